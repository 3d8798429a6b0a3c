import type { ImpactRow, Unmeasured } from "@basisbook/review";
import { Field, Float, ID, ObjectType } from "type-graphql";
import { Book } from "../premiums/book.js";
import { DateScalar } from "../scalars.js";
import { SubjectKind } from "../versions/version-types.js";
import { MeasurementRowType } from "./measurement-types.js";

@ObjectType("PartImpact", { description: "What a change does to one part of a book's total." })
export class PartImpactType {
  @Field(() => Book, { description: "The GAAP parts add up to the balance sheet." })
  book!: string;

  @Field(() => String, { description: "Its name for programs, such as `deficiency`." })
  part!: string;

  @Field(() => String, { description: "Its name for people." })
  label!: string;

  @Field(() => Float, { description: "Before." })
  before!: number;

  @Field(() => Float, { description: "After." })
  after!: number;

  @Field(() => Float, {
    nullable: true,
    description: "Its share of the book's change. Null where the book does not move.",
  })
  share!: number | null;
}

@ObjectType("UnmeasuredChange", { description: "Something that changes and reaches no measured figure." })
export class UnmeasuredChangeType {
  @Field(() => SubjectKind, { description: "What it is a part of." })
  kind!: string;

  @Field(() => String, { description: "The key or code of that." })
  key!: string;

  @Field(() => String, { description: "Which rates or terms, as it reads within a sentence." })
  what!: string;

  @Field(() => Float, {
    nullable: true,
    description:
      "Its largest move, as a fraction of where it started. Null for what is new, gone or not a number.",
  })
  size!: number | null;

  @Field(() => Boolean, { description: "Whether its size makes the change material." })
  material!: boolean;
}

@ObjectType("DatedImpact", {
  description: "What a change does on a later date, on which a related version starts.",
})
export class DatedImpactType {
  @Field(() => DateScalar, { description: "The versions are those in force on this date." })
  date!: string;

  @Field(() => [MeasurementRowType], {
    description: "Every total, and the other figures that move, each where it moves most.",
  })
  rows!: readonly ImpactRow[];

  @Field(() => [UnmeasuredChangeType], { description: "What these figures leave out, largest first." })
  unmeasured!: readonly Unmeasured[];

  @Field(() => [String], { description: "Why this move is material, as sentences. Empty if it is not." })
  reasons!: readonly string[];
}

@ObjectType("CumulativeImpact", {
  description: "The move from before some earlier steps to after this change.",
})
export class CumulativeImpactType extends DatedImpactType {
  @Field(() => [ID], { description: "The proposals of those steps, in the order of approval." })
  steps!: readonly string[];

  @Field(() => DateScalar, {
    nullable: true,
    description:
      "Where the move is from the day before this date, with all that will be in force by then. Otherwise it is from before the first step was approved.",
  })
  eveOf?: string;
}

@ObjectType("RoutineStep", { description: "An approved change that no material quorum has seen." })
export class RoutineStepType {
  @Field(() => ID, { description: "Its proposal." })
  proposalId!: string;

  @Field(() => String, { description: "The title of that." })
  title!: string;

  @Field(() => DateScalar, { description: "When it takes effect." })
  effectiveFrom!: string;
}
