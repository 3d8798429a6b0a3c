import type { Ending } from "@basisbook/review";
import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import { ComputedByJob } from "../jobs/computed-by-job.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { SubjectKind } from "../versions/version-types.js";
import { CheckType } from "../diffs/check-types.js";
import { ImpactType } from "./impact-types.js";
import { MeasurementRowType } from "./measurement-types.js";

@ObjectType("DraftImpact", {
  description: "What a draft would do. It cannot be approved, but submitting reuses it while it holds.",
})
export class DraftImpactType {
  @Field(() => ImpactType, { description: "Its job and its figures." })
  impact!: ImpactType;

  @Field(() => [String], {
    description: "What it says nothing of, as sentences. See also `impact.unmeasured`.",
  })
  notMeasured!: string[];

  @Field(() => [CheckType], {
    description: "Every check, with those that need a valuation. Empty until it has succeeded.",
  })
  checks!: CheckType[];
}

@ObjectType("CombinedProposal", { description: "A proposal, as it was when it was measured with others." })
export class CombinedProposalType {
  @Field(() => ID, { description: "The proposal." })
  proposalId!: string;

  @Field(() => Int, { description: "The revision that was measured." })
  revision!: number;

  @Field(() => String, { description: "The title of that revision." })
  title!: string;

  @Field(() => DateScalar, { description: "Its own effective date." })
  effectiveFrom!: string;
}

@ObjectType("CombinedConflict", { description: "A place where some proposals cannot all have their way." })
export class CombinedConflictType {
  @Field(() => [ID], { description: "Those in conflict. One alone conflicts with an approved version." })
  proposalIds!: readonly string[];

  @Field(() => SubjectKind, { description: "What it is in." })
  kind!: string;

  @Field(() => String, { description: "The key or code of that." })
  key!: string;

  @Field(() => String, { description: "Such as `lapse/product=WL/rates/policyYear=5`." })
  path!: string;

  @Field(() => String, { description: 'Such as "Lapse rule for WL: rates: policy year 5".' })
  label!: string;
}

@ObjectType("ProposalShare", { description: "What one proposal adds to a combined move." })
class ProposalShareType {
  @Field(() => ID, { description: "The proposal." })
  proposalId!: string;

  @Field(() => Float, {
    nullable: true,
    description: "The move if it were the only one approved. Null where that is not measured.",
  })
  alone!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "That, and a part of the interaction in proportion to its size. These add up to the move, in any order.",
  })
  amount!: number | null;
}

@ObjectType("SharedFigure", {
  description: "One reserve before and after several proposals, with their shares.",
})
export class SharedFigureType extends MeasurementRowType {
  @Field(() => [ProposalShareType], { description: "In the order of `proposals`." })
  shares!: readonly ProposalShareType[];

  @Field(() => Float, {
    nullable: true,
    description: "The move together, less the moves alone. Null if a proposal cannot be measured alone.",
  })
  interaction!: number | null;
}

@ObjectType("CombinedImpact", {
  description: "What several open proposals would do together. Each is still approved on its own impact.",
})
export class CombinedImpactType extends ComputedByJob {
  @Field(() => ID, { description: "Its page is `/combined-impacts/ID`." })
  id!: string;

  @Field(() => String, { description: "Who asked for it." })
  requestedByName!: string;

  @Field(() => DateTimeScalar, { description: "When it was queued." })
  createdAt!: Date;
}

@ObjectType("SharedSubject", {
  description: "Something that two open proposals both change, retire, cancel or review.",
})
export class SharedSubjectType {
  @Field(() => SubjectKind, { nullable: true, description: "What it is. Null for a portfolio." })
  kind!: Ending["kind"] | null;

  @Field(() => String, { description: "Its key, code or name." })
  key!: string;

  @Field(() => [String], {
    nullable: true,
    description:
      "The sections of a basis that both touch, which may be none. Null where that cannot be told.",
  })
  sections!: readonly string[] | null;
}
