import type { Conflict } from "@basisbook/review";
import { Field, ObjectType } from "type-graphql";
import { JsonScalar } from "../scalars.js";

@ObjectType("MergeConflict", {
  description: "A place that a proposal and the version now in force changed in ways that cannot both hold.",
})
export class MergeConflictType implements Conflict {
  @Field(() => String, { description: "Such as `lapse/product=WL/rates/policyYear=5`. A choice names it." })
  path!: string;

  @Field(() => String, { description: 'Such as "Lapse rule for WL: rates: policy year 5".' })
  label!: string;

  @Field(() => JsonScalar, {
    nullable: true,
    description: "That part of the version that the author edited.",
  })
  base!: unknown;

  @Field(() => JsonScalar, { nullable: true, description: "That part of the proposal. Null if it has none." })
  ours!: unknown;

  @Field(() => JsonScalar, {
    nullable: true,
    description: "That part of the version in force. Null if it has none.",
  })
  theirs!: unknown;
}
