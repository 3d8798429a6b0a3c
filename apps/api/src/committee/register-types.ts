import type { Judgement, SignOff } from "@basisbook/db";
import type { PeriodicReview } from "@basisbook/governance";
import type { RiskTier } from "@basisbook/review";
import { Field, ID, Int, ObjectType } from "type-graphql";
import { RiskTierEnum } from "../proposals/declaration-inputs.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { SubjectKind } from "../versions/version-types.js";

@ObjectType({ description: "Something about one section of a basis, or one table." })
abstract class AboutAssumption {
  @Field(() => SubjectKind, { description: "BASIS or TABLE." })
  kind!: string;

  @Field(() => String, { description: "The key of the basis or table." })
  key!: string;

  @Field(() => String, { nullable: true, description: "Such as `mortality`. Null for a table." })
  section!: string | null;
}

@ObjectType("SignOff", { description: "A periodic review that found nothing to change." })
export class SignOffType {
  @Field(() => SubjectKind, { description: "BASIS or TABLE." })
  kind!: string;

  @Field(() => Int, { description: "The number of the version that was reviewed." })
  version!: number;

  @Field(() => [String], { description: "The sections that were reviewed. Empty where it was the whole." })
  sections!: string[];

  @Field(() => String, { description: "What was reviewed, and why it still holds." })
  comment!: string;

  @Field(() => String, { description: "Who reviewed it." })
  reviewerName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;
}

@ObjectType("PeriodicReview", { description: "A sign-off, or a proposal that declared itself the review." })
class PeriodicReviewType {
  @Field(() => DateTimeScalar, { description: "When it was signed off or approved." })
  at!: Date;

  @Field(() => SignOffType, { nullable: true, description: "Null for a proposal." })
  signOff!: SignOff | null;

  @Field(() => ID, { nullable: true, description: "Null for a sign-off." })
  proposalId!: string | null;
}

@ObjectType("Judgement", { description: "An expert judgement on an assumption. It never changes." })
export class JudgementType extends AboutAssumption {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => Int, { description: "The version of the basis or table that it was made on." })
  version!: number;

  @Field(() => String, { description: "What was judged." })
  decision!: string;

  @Field(() => String, { description: "Why." })
  reason!: string;

  @Field(() => String, { description: "Who recorded it." })
  authorName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;
}

@ObjectType("RegisterEntry", { description: "One assumption: a section that a basis states, or a table." })
export class RegisterEntryType extends AboutAssumption {
  @Field(() => Int, { nullable: true, description: "The version in force. Null until there is one." })
  version!: number | null;

  @Field(() => String, { description: "Who answers for it. A section with no owner has its basis's." })
  owner!: string;

  @Field(() => RiskTierEnum, { nullable: true, description: "Null until a proposal states it." })
  riskTier!: RiskTier | null;

  @Field(() => String, { nullable: true, description: "Where it comes from." })
  source!: string | null;

  @Field(() => String, { nullable: true, description: "What it should not be relied on for." })
  limitations!: string | null;

  @Field(() => Int, { description: "How often it is due for review." })
  reviewEveryMonths!: number;

  @Field(() => [String], { description: "The keys of the derived bases that take this section." })
  inheritedBy!: string[];

  @Field(() => DateTimeScalar, { nullable: true, description: "Null if it has never been reviewed." })
  lastReviewedAt!: Date | null;

  @Field(() => DateScalar, { description: "When the next review is due." })
  nextReviewOn!: string;

  @Field(() => Boolean, { description: "Whether that date has passed." })
  overdue!: boolean;

  @Field(() => [PeriodicReviewType], { description: "Newest first." })
  reviews!: PeriodicReview[];

  @Field(() => [JudgementType], { description: "Newest first." })
  judgements!: Judgement[];
}

@ObjectType("Declaration", { description: "What a proposal says of one assumption in the register." })
export class DeclarationType extends AboutAssumption {
  @Field(() => Boolean, { description: "Whether the proposal is its periodic review." })
  review!: boolean;

  @Field(() => String, { nullable: true, description: "Its new owner." })
  owner?: string;

  @Field(() => RiskTierEnum, { nullable: true, description: "Its new risk tier." })
  riskTier?: RiskTier;

  @Field(() => String, { nullable: true, description: "Its new source." })
  source?: string;

  @Field(() => String, { nullable: true, description: "Its new limitations. Empty where it clears them." })
  limitations?: string;

  @Field(() => Int, { nullable: true, description: "Its new interval between reviews." })
  reviewEveryMonths?: number;

  @Field(() => [String], { description: "All of that in words, with what the register said before." })
  sentences!: string[];
}
