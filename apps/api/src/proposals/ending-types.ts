import type { Kind } from "@basisbook/review";
import { Field, InputType, Int, ObjectType, registerEnumType } from "type-graphql";
import { SubjectKind } from "../versions/version-types.js";

@InputType("SubjectInput", { description: "Something that has versions, such as a basis or a product." })
export class SubjectInputType {
  @Field(() => SubjectKind, { description: "What it is." })
  kind!: Kind;

  @Field(() => String, { description: "The key of its versions." })
  key!: string;
}

@InputType("VersionInput", { description: "One approved version." })
export class VersionInputType extends SubjectInputType {
  @Field(() => Int, { description: "Its number." })
  number!: number;
}

const EndingAction = { RETIRE: "retire", CANCEL: "cancel" } as const;
registerEnumType(EndingAction, {
  name: "EndingAction",
  description: "How something is taken out of use. Its history is kept.",
  valuesConfig: {
    RETIRE: { description: "A subject, or a portfolio's name, no longer counts." },
    CANCEL: { description: "A version with a future date never takes effect." },
  },
});

@ObjectType("Ending", { description: "A retirement or a cancellation that a proposal asks for." })
export class EndingType {
  @Field(() => EndingAction, { description: "Which it is." })
  action!: string;

  @Field(() => SubjectKind, { nullable: true, description: "What it ends. Null for a portfolio." })
  kind!: string | null;

  @Field(() => String, { description: "The subject's key, or the portfolio's name." })
  key!: string;

  @Field(() => Int, { nullable: true, description: "The version that is cancelled." })
  number?: number;

  @Field(() => String, { description: "What approving it does, as a sentence." })
  description!: string;
}
