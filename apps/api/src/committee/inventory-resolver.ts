import type { SignOff } from "@basisbook/db";
import { inventory, type InventoryEntry, signOff } from "@basisbook/governance";
import type { Subject } from "@basisbook/review";
import { Arg, Ctx, Field, FieldResolver, Int, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { BasisType } from "../versions/subject-resolvers.js";
import { AssumptionTableType } from "../assumption-tables/table-types.js";
import { SignOffType } from "./register-types.js";

@ObjectType("InventoryEntry", { description: "The `register`, summed up for one basis or table." })
export class InventoryEntryType {
  @Field(() => String, {
    description: "Who answers for it. Where no proposal has said: the author of its first version.",
  })
  owner!: string;

  @Field(() => String, { nullable: true, description: "Where its assumptions come from." })
  source!: string | null;

  @Field(() => [String], { description: "The codes of the products that use it." })
  products!: string[];

  @Field(() => Int, { description: "How often it is due for review." })
  reviewEveryMonths!: number;

  @Field(() => DateTimeScalar, {
    description:
      "The last review of its assumption that is due first or, with none, when that was first approved.",
  })
  lastReviewedAt!: Date;

  @Field(() => DateScalar, {
    description: "The earliest date on which one of its assumptions is due, inherited ones included.",
  })
  nextReviewOn!: string;

  @Field(() => Boolean, { description: "Whether that date has passed." })
  overdue!: boolean;

  @Field(() => [SignOffType], { description: "Newest first." })
  signOffs!: SignOff[];
}

const entriesOf = (
  kind: "basis" | "table",
): ((context: Context, key: string) => Promise<InventoryEntry | undefined>) =>
  batched(async ({ installation, actor }, keys: readonly string[]) => {
    const entries = new Map((await inventory(installation, actor, kind)).map((entry) => [entry.key, entry]));
    return keys.map((key) => entries.get(key));
  });
const [entryOf, tableEntryOf] = [entriesOf("basis"), entriesOf("table")];

@Resolver(() => BasisType)
export class InventoryResolver {
  @FieldResolver(() => InventoryEntryType, {
    nullable: true,
    description: "Its owner, use and reviews. Not for readers.",
  })
  inventory(@Root() { key }: Subject, @Ctx() context: Context): Promise<InventoryEntry | undefined> {
    return entryOf(context, key);
  }

  @Mutation(() => BasisType, {
    description:
      "Records that the version in force was reviewed and needs no change. By a reviewer who did not write it.",
  })
  async signOffBasis(
    @Ctx() { installation, actor }: Context,
    @Arg("key", () => String, { description: "The basis." }) key: string,
    @Arg("version", () => Int, {
      description: "The version that was reviewed. Any but the one in force is a CONFLICT.",
    })
    version: number,
    @Arg("comment", () => String, { description: "Why it still holds." }) comment: string,
    @Arg("sections", () => [String], {
      nullable: true,
      description: "Those that were reviewed, such as `mortality`. Default: all that the version states.",
    })
    sections?: string[] | null,
  ): Promise<Subject> {
    await signOff(installation, actor, { key, version, comment, sections });
    return { kind: "basis", key };
  }
}

@Resolver(() => AssumptionTableType)
export class TableInventoryResolver {
  @FieldResolver(() => InventoryEntryType, {
    nullable: true,
    description: "Its owner and reviews. Not for readers.",
  })
  inventory(@Root() { key }: Subject, @Ctx() context: Context): Promise<InventoryEntry | undefined> {
    return tableEntryOf(context, key);
  }

  @Mutation(() => AssumptionTableType, { description: "As `signOffBasis`, for an assumption table." })
  async signOffTable(
    @Ctx() { installation, actor }: Context,
    @Arg("key", () => String, { description: "The table." }) key: string,
    @Arg("version", () => Int, { description: "The version that was reviewed, which must be in force." })
    version: number,
    @Arg("comment", () => String, { description: "Why it still holds." }) comment: string,
  ): Promise<Subject> {
    await signOff(installation, actor, { kind: "table", key, version, comment });
    return { kind: "table", key };
  }
}
