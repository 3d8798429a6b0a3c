import type { RequestStatus } from "@basisbook/governance";
import { Field, ID, InputType, ObjectType, registerEnumType } from "type-graphql";
import { ProposalType } from "../proposals/proposal-types.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";

const STATUSES: Record<RequestStatus, { description: string }> = {
  WAITING: { description: "Someone who was asked has yet to review." },
  PAUSED: {
    description: "The proposal is back with its authors. Nobody is reminded until it is submitted again.",
  },
  ANSWERED: { description: "Someone who was asked has reviewed, and it waits for nobody else." },
  CANCELLED: { description: "It was taken back, or replaced by a later request." },
  ENDED: {
    description: "Nobody who was asked has reviewed, and either the proposal is closed or none of them can.",
  },
};
const StatusEnum = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, status]));
registerEnumType(StatusEnum, {
  name: "ReviewRequestStatus",
  description: "Where a request for a review stands.",
  valuesConfig: STATUSES,
});

@ObjectType("ReviewRequest", {
  description: "A request that a person or a group review a proposal. It changes no quorum.",
})
export class ReviewRequestType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => ProposalType, { description: "What is to be reviewed." })
  proposal!: ProposalType;

  @Field(() => String, {
    name: "person",
    nullable: true,
    description: "The account that was asked, or null for a group.",
  })
  accountName!: string | null;

  @Field(() => String, {
    name: "group",
    nullable: true,
    description: "The group that was asked, or null for a person.",
  })
  groupName!: string | null;

  @Field(() => DateScalar, { description: "The last day for the review, in UTC." })
  dueOn!: string;

  @Field(() => String, { nullable: true, description: "What the reviewer should know." })
  note!: string | null;

  @Field(() => StatusEnum, { description: "Where it stands." })
  status!: RequestStatus;

  @Field(() => String, { description: "Who asked." })
  askedByName!: string;

  @Field(() => DateTimeScalar, { description: "When they asked." })
  at!: Date;
}

@ObjectType("Askable", { description: "Who can be asked to review a proposal now." })
export class AskableType {
  @Field(() => [String], {
    description: "Reviewers who are not its authors, and have not approved its impact.",
  })
  people!: string[];

  @Field(() => [String], { description: "Groups that have such a member." })
  groups!: string[];
}

@InputType("ReviewRequestInput", {
  description: "Whom to ask for a review, and by when. Give a person or a group.",
})
export class ReviewRequestInputType {
  @Field(() => ID, { description: "A proposal that is in review." })
  proposalId!: string;

  @Field(() => String, { nullable: true, description: "The name of an account." })
  person?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The name of a group. Each member who can review is asked.",
  })
  group?: string | null;

  @Field(() => DateScalar, { description: "The last day for the review: today in UTC, or later." })
  dueOn!: string;

  @Field(() => String, { nullable: true, description: "What the reviewer should know. It is not emailed." })
  note?: string | null;
}
