import { Arg, Field, Float, ID, Int, ObjectType, registerEnumType, Root } from "type-graphql";
import { DateScalar } from "../scalars.js";

const CloseUnit = { MONEY: "money", YEARS: "years", RATE: "rate" } as const;
registerEnumType(CloseUnit, {
  name: "CloseUnit",
  description: "What a line is measured in.",
  valuesConfig: {
    MONEY: { description: "The portfolio's currency." },
    YEARS: { description: "Years." },
    RATE: { description: "A yearly rate, as a fraction." },
  },
});

@ObjectType("CloseLine", { description: "One line of a table of a close." })
class CloseLineType {
  @Field(() => String, { description: "Stable, for programs." })
  key!: string;

  @Field(() => String, { description: "For people." })
  label!: string;

  @Field(() => Float, { nullable: true, description: "Null where it could not be worked out." })
  amount?: number | null;

  @Field(() => CloseUnit, { description: "Of the amount." })
  unit!: string;

  @Field(() => Boolean, { description: "A balance or a total, rather than a movement." })
  isBalance!: boolean;
}

@ObjectType("CloseTable", { description: "One table of a close." })
export class CloseTableType {
  @Field(() => String, {
    description:
      "statutory, gaap, netPremiums, benefits, liability, income, deferredProfit, deferredCosts or disclosures.",
  })
  key!: string;

  @Field(() => String, { description: "For people." })
  title!: string;

  @Field(() => [CloseLineType], { description: "In order." })
  lines!: readonly CloseLineType[];
}

@ObjectType("CloseGroup", { description: "A portfolio, a product or a cohort, in a close." })
export class CloseGroupType {
  @Field(() => String, { nullable: true, description: "Null for the portfolio." })
  product?: string | null;

  @Field(() => Int, { nullable: true, description: "Of a cohort." })
  issueYear?: number | null;

  @Field(() => Float, { nullable: true, description: "Of a cohort that had policies at the opening." })
  openingNetPremiumRatio?: number | null;

  @Field(() => Float, { nullable: true, description: "Of a cohort, at the close." })
  netPremiumRatio?: number | null;
}

@ObjectType("CloseFigures", { description: "The movements over a period, or over the year to date." })
export class CloseFiguresType {
  @Field(() => DateScalar, { description: "They start after this." })
  openingDate!: string;

  @Field(() => DateScalar, { description: "Their last day." })
  closingDate!: string;

  @Field(() => CloseGroupType, { description: "Of the portfolio." })
  total!: CloseGroupType;

  @Field(() => [CloseGroupType], { description: "By code." })
  products!: readonly CloseGroupType[];

  declare allCohorts: readonly CloseGroupType[];

  @Field(() => [CloseGroupType], { description: "By product and year of issue." })
  cohorts(
    @Root() { allCohorts }: CloseFiguresType,
    @Arg("product", () => String, { nullable: true, description: "Only those of this code." })
    product?: string | null,
  ): readonly CloseGroupType[] {
    return allCohorts.filter((cohort) => cohort.product === (product ?? cohort.product));
  }
}

@ObjectType("ApprovedImpact", {
  description: "The change in this portfolio's totals that a proposal's reviewers approved.",
})
class ApprovedImpactType {
  @Field(() => DateScalar, { description: "Of the policies that it was measured on." })
  date!: string;

  @Field(() => Float, { description: "In the statutory reserve." })
  statutory!: number;

  @Field(() => Float, { description: "In the GAAP total, deferred profit included." })
  gaap!: number;
}

@ObjectType("CloseAttribution", {
  description: "One proposal's share of the assumptions lines, after those before it.",
})
export class CloseAttributionType {
  @Field(() => ID, { nullable: true, description: "Null for an amount that no proposal accounts for." })
  proposalId?: string | null;

  @Field(() => String, { description: "As it was approved." })
  title!: string;

  @Field(() => DateScalar, { nullable: true, description: "Its effective date." })
  effectiveFrom?: string | null;

  @Field(() => Boolean, {
    description: "It is effective before the period, but was approved after the opening valuation.",
  })
  backdated!: boolean;

  @Field(() => [String], { description: "Its reviewers." })
  approvedBy!: readonly string[];

  @Field(() => Float, { description: "Its share of the statutory line." })
  statutory!: number;

  @Field(() => Float, { description: "Its share of the line for benefits, less that for net premiums." })
  gaap!: number;

  @Field(() => ApprovedImpactType, {
    nullable: true,
    description: "Null if its impact was not measured on this portfolio.",
  })
  approved?: ApprovedImpactType | null;
}
