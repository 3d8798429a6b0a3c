import type { ProposalDate, ProposalStatus } from "@basisbook/governance";
import { ArgsType, Field, registerEnumType } from "type-graphql";
import { PageArgs } from "../paging.js";
import { DateScalar } from "../scalars.js";
import { ProposalStatusEnum } from "./proposal-types.js";

const ProposalDateEnum: { [Date in ProposalDate]: Date } = {
  CREATED: "CREATED",
  EFFECTIVE: "EFFECTIVE",
  APPROVED: "APPROVED",
};
registerEnumType(ProposalDateEnum, {
  name: "ProposalDate",
  description: "One of a proposal's dates, in UTC.",
  valuesConfig: {
    CREATED: { description: "The day of its first draft." },
    EFFECTIVE: { description: "The effective date of its latest revision." },
    APPROVED: { description: "The day on which it met its quorum, if it has." },
  },
});

@ArgsType()
export class ProposalListArgs extends PageArgs {
  @Field(() => [ProposalStatusEnum], { nullable: true, description: "Only those that stand so." })
  statuses?: ProposalStatus[] | null;

  @Field(() => String, { nullable: true, description: "Only those that change this basis or product." })
  key?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Only those that the caller has yet to review, or to submit.",
  })
  waitingForMe?: boolean | null;

  @Field(() => String, {
    nullable: true,
    description: "Only those with this name among their authors, in any case.",
  })
  author?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Only those that touch this area of the approval policy. A draft has no areas yet.",
  })
  area?: string | null;

  @Field(() => ProposalDateEnum, {
    nullable: true,
    description: "The date that `from` and `to` bound. Default: CREATED.",
  })
  dated?: ProposalDate | null;

  @Field(() => DateScalar, { nullable: true, description: "Only those dated on or after this day." })
  from?: string | null;

  @Field(() => DateScalar, { nullable: true, description: "Only those dated on or before this day." })
  to?: string | null;
}
