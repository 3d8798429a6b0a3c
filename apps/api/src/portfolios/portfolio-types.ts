import type { PortfolioInput } from "@basisbook/governance";
import { Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { ComputedByJob } from "../jobs/computed-by-job.js";
import { DateScalar, DateTimeScalar, JsonScalar } from "../scalars.js";
import { PolicyFileReadingType } from "./reading-types.js";

const KEPT = "Left out, the options of the last successful import of this name are tried first.";

@InputType("PortfolioInput", { description: "The policies of one block of business at a date." })
export class PortfolioInputType implements PortfolioInput {
  @Field(() => String, {
    nullable: true,
    defaultValue: "main",
    description: "The block of business. Later imports of a name replace earlier ones in impacts.",
  })
  name?: string | null;

  @Field(() => DateScalar, { description: "The date at which the policies are valued." })
  date!: string;

  @Field(() => ID, { description: "The upload that holds the policies." })
  policiesFileId!: string;

  @Field(() => ID, {
    nullable: true,
    description: "The upload that holds each GAAP cohort's past premiums and benefits.",
  })
  actualsFileId?: string | null;

  @Field(() => JsonScalar, {
    nullable: true,
    description: `How to read the policies, such as a column mapping and the rows to leave out. ${KEPT}`,
  })
  policiesOptions?: unknown;

  @Field(() => JsonScalar, { nullable: true, description: `How to read the actuals. ${KEPT}` })
  actualsOptions?: unknown;
}

@ObjectType("ImportOptions", { description: "How the files of an import were read." })
export class ImportOptionsType {
  @Field(() => JsonScalar, { description: "As `policiesOptions` takes them." })
  policies!: object;

  @Field(() => JsonScalar, { description: "As `actualsOptions` takes them." })
  actuals!: object;
}

@ObjectType("Portfolio", {
  description: "One import of a block of business. It counts once a second person accepts it.",
})
export class PortfolioType extends ComputedByJob {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "The block of business." })
  name!: string;

  @Field(() => DateScalar, { description: "The date at which its policies are valued." })
  date!: string;

  @Field(() => DateTimeScalar, { description: "When its import was asked for." })
  importedAt!: Date;
}

@ObjectType("PortfolioPapers", { description: "Where a portfolio came from, and who answered for it." })
export class PortfolioPapersType {
  @Field(() => String, { description: "Who imported it." })
  importedByName!: string;

  @Field(() => ID, { description: "The upload that holds the policies." })
  policiesFileId!: string;

  @Field(() => ID, { nullable: true, description: "The upload that holds the actuals." })
  actualsFileId!: string | null;

  @Field(() => [String], { description: "What the readers decided, such as the order of day and month." })
  notes!: readonly string[];

  @Field(() => PolicyFileReadingType, {
    nullable: true,
    description:
      "What was left out, and the mappings. Null until it has been read, or if release 1.0.0 read it.",
  })
  reading?: PolicyFileReadingType;

  @Field(() => String, { nullable: true, description: "Who accepted it." })
  acceptedByName?: string;

  @Field(() => String, { nullable: true, description: "What they said." })
  acceptanceComment?: string | null;
}

@ObjectType("HoldingSums", { description: "The policies in force on a portfolio's own date." })
class HoldingSumsType {
  @Field(() => Int, { description: "Rows of the policy file." })
  policies!: number;

  @Field(() => Float, { description: "The policies that those rows stand for." })
  count!: number;

  @Field(() => Float, { description: "For annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => Float, { description: "Of the policies whose row gives one." })
  annualPremium!: number;
}

@ObjectType("ReconciliationLine", { description: "One product, or all, in two portfolios." })
class ReconciliationLineType {
  @Field(() => String, { nullable: true, description: "Null for the total." })
  product!: string | null;

  @Field(() => HoldingSumsType, { description: "In the previous portfolio. Zero where there is none." })
  previous!: HoldingSumsType;

  @Field(() => HoldingSumsType, { description: "In this one." })
  current!: HoldingSumsType;
}

@ObjectType("Reconciliation", {
  description: "A portfolio's counts and sums, beside those of the one before it.",
})
export class ReconciliationType {
  @Field(() => PortfolioType, {
    nullable: true,
    description: "The accepted portfolio of the same name that it follows.",
  })
  previous!: PortfolioType | null;

  @Field(() => ReconciliationLineType, { description: "All products." })
  total!: ReconciliationLineType;

  @Field(() => [ReconciliationLineType], { description: "By code." })
  products!: ReconciliationLineType[];

  @Field(() => [String], {
    description: "What a reviewer should ask about, such as a product that has shrunk.",
  })
  warnings!: string[];
}
