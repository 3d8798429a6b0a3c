import type { Experience, StudyGroup, StudyResult } from "@basisbook/calc";
import { Refusal } from "@basisbook/ledger";
import { Field, Float, Int, InterfaceType, ObjectType, Root } from "type-graphql";
import { BasisDocumentScalar, JsonScalar } from "../scalars.js";
import { BasisVersionType } from "../versions/version-types.js";

/** Each group is some twenty fields to resolve, on the event loop. */
const MAX_GROUPS = 5000;

@ObjectType("ConfidenceInterval", { description: "The range that holds the true value 95 times in 100." })
class IntervalType {
  @Field(() => Float, { description: "Its lower end." })
  low!: number;

  @Field(() => Float, { description: "Its upper end." })
  high!: number;
}

@InterfaceType("Experience", {
  description: "Actual against expected. A ratio is null where it would divide by zero.",
})
abstract class ExperienceType implements Experience {
  @Field(() => Float, { description: "In policy years or, by amount, sum assured × years." })
  exposure!: number;

  @Field(() => Float, { description: "The exits with one of the study's statuses." })
  claims!: number;

  @Field(() => Float, { description: "Exposure × the basis's rate." })
  expectedClaims!: number;

  @Field(() => Float, { nullable: true, description: "Claims over exposure." })
  observedRate!: number | null;

  @Field(() => Float, { nullable: true, description: "Expected claims over exposure." })
  expectedRate!: number | null;

  @Field(() => Float, { nullable: true, description: "Claims over expected claims: 1 is as assumed." })
  actualToExpected!: number | null;

  @Field(() => IntervalType, { nullable: true, description: "Of `actualToExpected`." })
  interval!: Experience["interval"];

  @Field(() => Float, {
    description: "From 0 to 1: full where the observed rate is within 5% at 95% confidence.",
  })
  credibility!: number;
}

@ObjectType("AmountExperience", {
  implements: ExperienceType,
  description: "Experience weighted by sum assured.",
})
class AmountExperienceType extends ExperienceType {}

@ObjectType("StudyGroup", {
  implements: ExperienceType,
  description: "The experience of one group, by count.",
})
export class StudyGroupType extends ExperienceType implements StudyGroup {
  @Field(() => JsonScalar, {
    description:
      "Its value of each thing grouped by: a number, text, a band `[from, to]`, or null for a blank.",
  })
  by!: StudyGroup["by"];

  @Field(() => [String], { description: 'The same in words, in the order of the grouping: "40–49", "M".' })
  labels!: readonly string[];

  @Field(() => Boolean, { description: "It has fewer than 35 claims, and fewer than 35 were expected." })
  thin!: boolean;

  @Field(() => AmountExperienceType, {
    nullable: true,
    description: "Null if the census has no sums assured.",
  })
  byAmount!: Experience | null;
}

@ObjectType("StudyResult", { description: "A study's exposure against one basis, in groups." })
export class StudyResultType {
  @Field(() => [String], { description: "The names grouped by." })
  by!: readonly string[];

  @Field(() => StudyGroupType, { description: "All the groups together." })
  total!: StudyGroup;

  @Field(() => [StudyGroupType], {
    description: `In ascending order. Over ${MAX_GROUPS} is LIMIT_EXCEEDED.`,
  })
  groups(@Root() { groups }: StudyResult): readonly StudyGroup[] {
    if (groups.length <= MAX_GROUPS) return groups;
    throw new Refusal(
      "LIMIT_EXCEEDED",
      `This gives ${groups.length} groups, and an answer holds ${MAX_GROUPS}. Filter it, group by less, or download the study.`,
    );
  }

  @Field(() => [String], { description: "What to know before relying on it." })
  warnings!: readonly string[];
}

@ObjectType("DraftedFactor", { description: "What a draft does to one group's rates." })
class DraftedFactorType {
  @Field(() => StudyGroupType, { description: "Its experience on the version that the draft starts from." })
  group!: StudyGroup;

  @Field(() => Float, { description: "Z × A/E + 1 − Z, where Z is the credibility, to four places." })
  factor!: number;
}

@ObjectType("StudyDraft", {
  description: "Credibility-weighted factors, and the basis that they would make.",
})
export class StudyDraftType {
  @Field(() => BasisVersionType, { description: "The version that the factors multiply." })
  basedOn!: object;

  @Field(() => [String], { description: "The names grouped by." })
  by!: readonly string[];

  @Field(() => [DraftedFactorType], { description: "One for each group, in ascending order." })
  factors!: readonly DraftedFactorType[];

  @Field(() => BasisDocumentScalar, { description: "That version with the factors applied." })
  document!: object;
}

@ObjectType("StudyComparison", {
  description: "A study's experience against one basis that a proposal changes.",
})
export class StudyComparisonType {
  @Field(() => String, { description: "The basis." })
  basisKey!: string;

  @Field(() => Int, {
    nullable: true,
    description: "The version that the change starts from. Null for a new basis.",
  })
  currentVersion!: number | null;

  @Field(() => StudyResultType, { nullable: true, description: "Against that version." })
  current!: StudyResult | null;

  @Field(() => StudyResultType, {
    nullable: true,
    description: "Against the proposed basis, in the same groups.",
  })
  proposed!: StudyResult | null;

  @Field(() => [String], {
    description: "Why a side is null, where its basis has no rate for some of the census.",
  })
  problems!: readonly string[];
}
