import { Field, ID, Int, ObjectType, registerEnumType } from "type-graphql";
import { DiffType } from "../diffs/diff-types.js";
import { MergeConflictType } from "../diffs/merge-types.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { RequirementType } from "./requirement-types.js";
import { SubjectKind } from "../versions/version-types.js";

export const ProposalStatusEnum = {
  DRAFT: "DRAFT",
  IN_REVIEW: "IN_REVIEW",
  CHANGES_REQUESTED: "CHANGES_REQUESTED",
  APPROVED: "APPROVED",
  REJECTED: "REJECTED",
  WITHDRAWN: "WITHDRAWN",
} as const;
registerEnumType(ProposalStatusEnum, {
  name: "ProposalStatus",
  description: "Where a proposal stands.",
  valuesConfig: {
    DRAFT: { description: "Not yet submitted." },
    IN_REVIEW: { description: "Submitted, and waiting for its impact or its reviewers." },
    CHANGES_REQUESTED: { description: "Back with its authors." },
    APPROVED: { description: "It met its quorum, and its versions exist. Final." },
    REJECTED: { description: "A reviewer refused it. Final." },
    WITHDRAWN: { description: "An author took it back. Final." },
  },
});

const ProposalAction = {
  REVISE: "revise",
  ATTACH: "attach",
  SUBMIT: "submit",
  RETRY_IMPACT: "retryImpact",
  APPROVE: "approve",
  REQUEST_CHANGES: "requestChanges",
  REJECT: "reject",
  WITHDRAW: "withdraw",
} as const;
registerEnumType(ProposalAction, {
  name: "ProposalAction",
  description: "What people can do to a proposal.",
  valuesConfig: {
    REVISE: { description: "Make a new revision. Whoever does becomes an author." },
    ATTACH: { description: "Add a file as evidence." },
    SUBMIT: { description: "Ask for review." },
    RETRY_IMPACT: { description: "Run a failed impact again." },
    APPROVE: { description: "Approve the current impact." },
    REQUEST_CHANGES: { description: "Send it back to its authors." },
    REJECT: { description: "Close it, as a reviewer." },
    WITHDRAW: { description: "Close it, as an author." },
  },
});

@ObjectType({
  description: "Part of a proposal that concerns one basis, one product or the approval policy.",
})
abstract class AboutSubject {
  @Field(() => SubjectKind, { description: "What it is about." })
  kind!: string;

  @Field(() => String, { description: "The key of the basis, or the code of the product." })
  key!: string;
}

@ObjectType("Change", {
  description: "What a revision would make of one basis, one product or the approval policy.",
})
export class ChangeType extends AboutSubject {
  @Field(() => Int, {
    nullable: true,
    description: "The version that its author edited. Null for something new.",
  })
  basedOn!: number | null;

  @Field(() => String, { description: "The SHA-256 of the document's canonical JSON." })
  contentHash!: string;
}

@ObjectType("ChangeDiff", { description: "What changes in one basis, one product or the approval policy." })
export class ChangeDiffType extends AboutSubject {
  @Field(() => Int, {
    nullable: true,
    description: "The version, or revision, compared against. Null for something new.",
  })
  from!: number | null;

  @Field(() => DiffType, { description: "The differences." })
  diff!: DiffType;
}

@ObjectType("LaterDiff", { description: "What merging a change forward does to a later-dated version." })
export class LaterDiffType extends AboutSubject {
  @Field(() => DateScalar, { description: "The date of that version, and of the new one that replaces it." })
  effectiveFrom!: string;

  @Field(() => Int, { description: "The number of that version." })
  from!: number;

  @Field(() => DiffType, { description: "The differences." })
  diff!: DiffType;
}

@ObjectType("Conflict", {
  description: "A place that both a proposal and a version approved since, or dated later, have changed.",
})
export class ConflictType extends MergeConflictType {
  @Field(() => SubjectKind, { description: "What it is in." })
  kind!: string;

  @Field(() => String, { description: "The key of the basis, or the code of the product." })
  key!: string;

  @Field(() => Int, { description: "The number of the version that the proposal conflicts with." })
  version!: number;
}

@ObjectType("Revision", { description: "A proposal as it stood after one edit. It never changes." })
class RevisionType {
  @Field(() => Int, { description: "From 1." })
  number!: number;

  @Field(() => String, { description: "The change in a line." })
  title!: string;

  @Field(() => String, { description: "Why it is needed." })
  rationale!: string;

  @Field(() => DateScalar, { description: "The date from which it would apply." })
  effectiveFrom!: string;

  @Field(() => [ChangeType], { description: "As its author wrote them." })
  changes!: ChangeType[];

  @Field(() => String, { description: "Who wrote it." })
  authorName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  createdAt!: Date;
}

@ObjectType("Quorum", { description: "Who has approved the current impact, and who still has to." })
export class QuorumType {
  @Field(() => [String], { description: "Those whose approval stands." })
  approvedBy!: string[];

  @Field(() => Int, {
    description: "The fewest further approvals that could do, if each came from all the groups still wanted.",
  })
  approvalsNeeded!: number;

  @Field(() => Int, { description: "How many of those must be a chief actuary's." })
  chiefActuariesNeeded!: number;

  @Field(() => [String], { description: "Those who could give an approval that is still needed." })
  waitingFor!: string[];

  @Field(() => [RequirementType], {
    description: "The policy's own, and then one for each area that asks for approvals.",
  })
  requirements!: RequirementType[];
}

@ObjectType("AvailableAction", { description: "Whether the caller can do something to a proposal now." })
export class AvailableActionType {
  @Field(() => ProposalAction, { description: "The action." })
  action!: string;

  @Field(() => String, { nullable: true, description: "Why they cannot, as a sentence. Null if they can." })
  objection!: string | null;
}

@ObjectType("Proposal", { description: "A request to change bases, products or the approval policy." })
export class ProposalType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => [String], {
    description: "The areas of the approval policy that it touches. Empty until it is submitted.",
  })
  areas!: string[];

  @Field(() => Int, { description: "The number of its latest revision." })
  revision!: number;

  @Field(() => ProposalStatusEnum, { description: "Where it stands." })
  status!: string;

  @Field(() => [RevisionType], { description: "Oldest first." })
  revisions!: RevisionType[];

  @Field(() => DateTimeScalar, { description: "When it was drafted." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, { description: "When anything last happened to it." })
  updatedAt!: Date;
}

@ObjectType("ProposalPreview", { description: "What a proposal would do if it were submitted now." })
export class ProposalPreviewType {
  @Field(() => [ConflictType], {
    description: "Where it conflicts with versions approved since the ones edited.",
  })
  conflicts!: ConflictType[];
}
