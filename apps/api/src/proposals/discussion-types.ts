import { Field, ID, Int, ObjectType, registerEnumType } from "type-graphql";
import { DateTimeScalar } from "../scalars.js";

export const DecisionEnum = {
  APPROVE: "APPROVE",
  REQUEST_CHANGES: "REQUEST_CHANGES",
  REJECT: "REJECT",
} as const;
registerEnumType(DecisionEnum, {
  name: "Decision",
  description: "What a reviewer decides.",
  valuesConfig: {
    APPROVE: { description: "Agree to one finished impact." },
    REQUEST_CHANGES: { description: "Send the proposal back to its authors." },
    REJECT: { description: "Close the proposal for good." },
  },
});

@ObjectType("Review", { description: "One reviewer's decision." })
export class ReviewType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => DecisionEnum, { description: "What they decided." })
  decision!: string;

  @Field(() => String, { nullable: true, description: "What they said." })
  comment!: string | null;

  @Field(() => Int, { description: "The revision that they reviewed." })
  revision!: number;

  @Field(() => ID, { nullable: true, description: "The impact that was current." })
  impactId!: string | null;

  @Field(() => Boolean, {
    description: "Whether this is an approval of an impact that has since been replaced.",
  })
  lapsed!: boolean;

  @Field(() => Boolean, {
    description:
      "Whether this is an approval that does not count, since its giver is disabled or can no longer review.",
  })
  suspended!: boolean;

  @Field(() => Boolean, {
    description: "Whether this is a request for changes that its author has taken back.",
  })
  lifted!: boolean;

  @Field(() => String, { nullable: true, description: "What they said in taking it back." })
  liftComment!: string | null;

  @Field(() => String, { description: "Who decided." })
  reviewerName!: string;

  @Field(() => Boolean, { description: "Whether they were a chief actuary then." })
  chiefActuary!: boolean;

  @Field(() => [String], { description: "The groups that they were in then." })
  groups!: string[];

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;
}

@ObjectType("Comment", { description: "One remark in the discussion of a proposal." })
export class CommentType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => ID, {
    nullable: true,
    description: "The first comment of its thread. Null if it is that comment.",
  })
  threadId!: string | null;

  @Field(() => String, { nullable: true, description: "The basis or product that its thread is about." })
  key!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The address, in the diff, of the rate that its thread is about.",
  })
  address!: string | null;

  @Field(() => String, { description: "Plain text." })
  body!: string;

  @Field(() => Int, { description: "The revision that was current." })
  revision!: number;

  @Field(() => String, { description: "Who wrote it." })
  authorName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;
}

@ObjectType("Attachment", { description: "A file kept with a proposal as evidence." })
export class AttachmentType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => ID, { description: "Download it from /files/ID." })
  fileId!: string;

  @Field(() => String, { description: "The name of the file." })
  name!: string;

  @Field(() => String, { nullable: true, description: "What it shows." })
  note!: string | null;

  @Field(() => String, { description: "Who attached it." })
  attachedByName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;
}
