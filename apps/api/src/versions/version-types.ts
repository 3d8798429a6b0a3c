import type { Kind, Version } from "@basisbook/review";
import { Field, ID, Int, InterfaceType, ObjectType, registerEnumType } from "type-graphql";
import { DateScalar, DateTimeScalar, jsonScalar } from "../scalars.js";

/** Each kind's value in the enum, and the type of its versions. */
const KIND_TYPES: Readonly<Record<Kind, { value: string; versionType: string; description: string }>> = {
  basis: {
    value: "BASIS",
    versionType: "BasisVersion",
    description: "A set of assumptions, named by its key.",
  },
  product: {
    value: "PRODUCT",
    versionType: "ProductVersion",
    description: "A product's terms and the bases that it uses, named by its code.",
  },
  table: {
    value: "TABLE",
    versionType: "AssumptionTableVersion",
    description: "A table that any model may read, named by its key.",
  },
  "approval-policy": {
    value: "APPROVAL_POLICY",
    versionType: "ApprovalPolicyVersion",
    description: "The thresholds of materiality, and the quorum.",
  },
  curve: {
    value: "CURVE",
    versionType: "CurveVersion",
    description: "An interest curve, with a version for each day on which it was observed.",
  },
  "external-model": {
    value: "EXTERNAL_MODEL",
    versionType: "ExternalModelVersion",
    description: "A model that runs outside Basisbook, named by its key.",
  },
};

export const SubjectKind = Object.fromEntries(
  Object.entries(KIND_TYPES).map(([kind, { value }]) => [value, kind]),
);
registerEnumType(SubjectKind, {
  name: "SubjectKind",
  description: "The things that change only by proposal.",
  valuesConfig: Object.fromEntries(
    Object.values(KIND_TYPES).map(({ value, description }) => [value, { description }]),
  ),
});

export const ApprovalPolicyDocumentScalar = jsonScalar(
  "ApprovalPolicyDocument",
  "The quorum and the thresholds of materiality: reviewers, materialReviewers, materialChiefActuaries, " +
    "totalThreshold, productThreshold and premiumThreshold, and optionally portfolioShrinkThreshold and portfolioAgeMonths.",
);

@ObjectType("ApprovedEnding", { description: "An approved retirement or cancellation." })
export class ApprovedEndingType {
  @Field(() => DateScalar, { description: "What it ends is not in force from this date." })
  effectiveFrom!: string;

  @Field(() => DateTimeScalar, { description: "When its proposal met the quorum." })
  approvedAt!: Date;

  @Field(() => ID, { description: "The proposal that asked for it." })
  proposalId!: string;
}

@InterfaceType("Version", {
  description: "An approved state of a basis, a product or the approval policy. It never changes.",
  resolveType: ({ kind }: Version) => KIND_TYPES[kind].versionType,
})
export abstract class VersionType {
  @Field(() => SubjectKind, { description: "What it is a version of." })
  kind!: string;

  @Field(() => String, { description: "The key of the basis, or the code of the product." })
  key!: string;

  @Field(() => Int, { description: "From 1, in the order of approval." })
  number!: number;

  @Field(() => String, { description: "The SHA-256 of the document's canonical JSON (RFC 8785)." })
  contentHash!: string;

  @Field(() => DateScalar, { description: "It applies from 00:00 UTC on this date." })
  effectiveFrom!: string;

  @Field(() => DateTimeScalar, { description: "When its proposal met the quorum." })
  approvedAt!: Date;

  @Field(() => ID, { description: "The proposal that made it." })
  proposalId!: string;
}

@ObjectType("BasisVersion", { implements: VersionType, description: "An approved state of a basis." })
export class BasisVersionType extends VersionType {}

@ObjectType("ProductVersion", { implements: VersionType, description: "An approved state of a product." })
export class ProductVersionType extends VersionType {}

@ObjectType("ApprovalPolicyVersion", {
  implements: VersionType,
  description: "An approved state of the approval policy.",
})
export class ApprovalPolicyVersionType extends VersionType {}
