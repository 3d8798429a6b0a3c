import type { ConflictChoice, ProposalInput } from "@basisbook/governance";
import type { Kind } from "@basisbook/review";
import { Field, ID, InputType, Int, registerEnumType } from "type-graphql";
import {
  BasisDocumentScalar,
  CurveDocumentScalar,
  DateScalar,
  ExternalModelDocumentScalar,
  ProductDocumentScalar,
} from "../scalars.js";
import { ApprovalPolicyDocumentScalar, SubjectKind } from "../versions/version-types.js";
import { DeclarationInputType } from "./declaration-inputs.js";
import { SubjectInputType, VersionInputType } from "./ending-types.js";
import { TableChangeInputType } from "./table-inputs.js";

const KEPT = "It stays as it was if this is left out.";

@InputType("BasisChangeInput", { description: "A new state for one basis." })
class BasisChangeInputType {
  @Field(() => String, { description: "A new key creates a basis." })
  key!: string;

  @Field(() => BasisDocumentScalar, { description: "The whole basis, as it should be." })
  document!: unknown;

  @Field(() => Int, {
    nullable: true,
    description: "The version that the author edited. Required unless the key is new.",
  })
  basedOn?: number | null;

  @Field(() => String, { nullable: true, description: `Who answers for the basis. ${KEPT}` })
  owner?: string | null;

  @Field(() => String, { nullable: true, description: `Where its assumptions come from. ${KEPT}` })
  source?: string | null;

  @Field(() => Int, { nullable: true, description: `How often it is due for review; at first, 12. ${KEPT}` })
  reviewEveryMonths?: number | null;
}

@InputType("ProductChangeInput", { description: "A new state for one product." })
class ProductChangeInputType {
  @Field(() => ProductDocumentScalar, {
    description: "The whole product, as it should be. A new code creates one.",
  })
  document!: unknown;

  @Field(() => Int, {
    nullable: true,
    description: "The version that the author edited. Required unless the code is new.",
  })
  basedOn?: number | null;
}

@InputType("ApprovalPolicyChangeInput", { description: "A new state for the approval policy." })
class ApprovalPolicyChangeInputType {
  @Field(() => ApprovalPolicyDocumentScalar, { description: "The whole policy, as it should be." })
  document!: unknown;

  @Field(() => Int, {
    nullable: true,
    description: "The version that the author edited. Required once there is one.",
  })
  basedOn?: number | null;
}

@InputType("ExternalModelChangeInput", { description: "A new state for one external model." })
class ExternalModelChangeInputType {
  @Field(() => String, { description: "A new key creates a model." })
  key!: string;

  @Field(() => Int, {
    nullable: true,
    description: "The version that the author edited. Required unless the key is new.",
  })
  basedOn?: number | null;

  @Field(() => ExternalModelDocumentScalar, { description: "The whole model, as it should be." })
  document!: unknown;
}

@InputType("CurveChangeInput", {
  description: "One day's curve. A second for the same day corrects the first.",
})
class CurveChangeInputType {
  @Field(() => String, { description: "A new key creates a curve." })
  key!: string;

  @Field(() => CurveDocumentScalar, { description: "Its date must be the proposal's effective date." })
  document!: unknown;
}

@InputType("ProposalInput", {
  description: "One revision of a proposal. Its changes apply together or not at all.",
})
export class ProposalInputType implements ProposalInput {
  @Field(() => String, { description: "The change in a line." })
  title!: string;

  @Field(() => String, { description: "Why it is needed." })
  rationale!: string;

  @Field(() => DateScalar, {
    description: "It applies from 00:00 UTC on this date. A date before today is material.",
  })
  effectiveFrom!: string;

  @Field(() => [BasisChangeInputType], { nullable: true, description: "The bases to change or create." })
  bases?: BasisChangeInputType[] | null;

  @Field(() => [ProductChangeInputType], { nullable: true, description: "The products to change or create." })
  products?: ProductChangeInputType[] | null;

  @Field(() => [TableChangeInputType], {
    nullable: true,
    description: "The assumption tables to change or create.",
  })
  tables?: TableChangeInputType[] | null;

  @Field(() => ApprovalPolicyChangeInputType, {
    nullable: true,
    description: "A change to the approval policy.",
  })
  approvalPolicy?: ApprovalPolicyChangeInputType | null;

  @Field(() => [ExternalModelChangeInputType], {
    nullable: true,
    description: "The external models to change or create.",
  })
  externalModels?: ExternalModelChangeInputType[] | null;

  @Field(() => [CurveChangeInputType], { nullable: true, description: "The curves to load or correct." })
  curves?: CurveChangeInputType[] | null;

  @Field(() => [SubjectInputType], {
    nullable: true,
    description: `What to take out of use, from the effective date or from approval if that is later. ${KEPT}`,
  })
  retire?: SubjectInputType[] | null;

  @Field(() => [String], {
    nullable: true,
    description: `The names of portfolios that no longer count, from approval. ${KEPT}`,
  })
  retirePortfolios?: string[] | null;

  @Field(() => [VersionInputType], {
    nullable: true,
    description: `Versions that should never take effect. They must start on the effective date, which must be still to come. ${KEPT}`,
  })
  cancel?: VersionInputType[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: `True to end each change where a later-dated version starts. Otherwise it is merged into those too. ${KEPT}`,
  })
  untilNextVersion?: boolean | null;

  @Field(() => [DeclarationInputType], {
    nullable: true,
    description: `The assumptions that it is the review of, or whose entries in the register it changes. It may hold nothing else. ${KEPT}`,
  })
  register?: DeclarationInputType[] | null;

  @Field(() => ID, {
    nullable: true,
    description: `The experience study that the change rests on, if there is only one. ${KEPT}`,
  })
  studyId?: string | null;

  @Field(() => [ID], {
    nullable: true,
    description: `The experience studies that the change rests on. ${KEPT}`,
  })
  studyIds?: string[] | null;
}

const ConflictSide = { OURS: "ours", THEIRS: "theirs" } as const;
registerEnumType(ConflictSide, {
  name: "ConflictSide",
  description: "One side of a merge conflict.",
  valuesConfig: {
    OURS: { description: "What the proposal says." },
    THEIRS: { description: "What the version in force says." },
  },
});

@InputType("ConflictChoiceInput", { description: "Which side of one conflict to keep." })
export class ConflictChoiceInputType implements ConflictChoice {
  @Field(() => SubjectKind, { description: "As the conflict gives it." })
  kind!: Kind;

  @Field(() => String, { description: "As the conflict gives it." })
  key!: string;

  @Field(() => String, { description: "As the conflict gives it." })
  path!: string;

  @Field(() => ConflictSide, { description: "The side to keep." })
  side!: ConflictChoice["side"];
}

@InputType("RollbackInput", { description: "An earlier version to put back in force." })
export class RollbackInputType {
  @Field(() => SubjectKind, { description: "What to roll back." })
  kind!: Kind;

  @Field(() => String, { description: "The key of its versions." })
  key!: string;

  @Field(() => Int, { description: "The number of the version whose document should apply again." })
  toVersion!: number;

  @Field(() => DateScalar, { description: "From when it should." })
  effectiveFrom!: string;

  @Field(() => String, { description: "Why." })
  rationale!: string;
}

@InputType("CommentInput", { description: "A comment on a proposal, or on one rate that it changes." })
export class CommentInputType {
  @Field(() => ID, { description: "The proposal." })
  proposalId!: string;

  @Field(() => String, { description: "Plain text." })
  body!: string;

  @Field(() => ID, { nullable: true, description: "Any comment of the thread to answer." })
  replyTo?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "For a new thread about one rate: the basis or product.",
  })
  key?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "For a new thread about one rate: its address in the diff.",
  })
  address?: string | null;
}

@InputType("AttachmentInput", { description: "An upload to keep with a proposal as evidence." })
export class AttachmentInputType {
  @Field(() => ID, { description: "The proposal." })
  proposalId!: string;

  @Field(() => ID, { description: "The upload." })
  fileId!: string;

  @Field(() => String, {
    nullable: true,
    description: "Default: the name under which it was first uploaded.",
  })
  name?: string | null;

  @Field(() => String, { nullable: true, description: "What it shows." })
  note?: string | null;
}
