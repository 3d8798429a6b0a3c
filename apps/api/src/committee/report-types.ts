import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import { MeasurementOrigin } from "../impacts/measurement-types.js";
import { ProposalStatusEnum } from "../proposals/proposal-types.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { JudgementType, RegisterEntryType, SignOffType } from "./register-types.js";

@ObjectType("ReportedFigure", { description: "One figure of an approved impact." })
class ReportedFigureType {
  @Field(() => String, { description: "What it is of." })
  label!: string;

  @Field(() => MeasurementOrigin, { description: "Where it comes from." })
  origin!: string;

  @Field(() => Int, { description: "The decimal places worth showing." })
  decimals!: number;

  @Field(() => Float, { nullable: true, description: "Null where it could not be worked out." })
  before!: number | null;

  @Field(() => Float, { nullable: true, description: "Null where it could not be worked out." })
  after!: number | null;

  @Field(() => Float, { nullable: true, description: "Null where either of those is." })
  change!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "As a fraction of `before`. Null also for a move from 0.",
  })
  relativeChange!: number | null;
}

@ObjectType("ReportedApproval", { description: "An approval that counted." })
class ReportedApprovalType {
  @Field(() => String, { description: "Who gave it." })
  name!: string;

  @Field(() => Boolean, { description: "Whether they were a chief actuary." })
  chiefActuary!: boolean;

  @Field(() => [String], { description: "The areas that it counted for." })
  areas!: string[];

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;
}

@ObjectType({ description: "A proposal, as it was at the end of a report's period." })
abstract class ReportedProposal {
  @Field(() => ID, { description: "The proposal's number." })
  proposalId!: string;

  @Field(() => String, { description: "The change in a line." })
  title!: string;

  @Field(() => DateScalar, { description: "The date from which it applies." })
  effectiveFrom!: string;

  @Field(() => [String], { description: "Who wrote it." })
  authorNames!: string[];
}

@ObjectType("ReportedChange", { description: "A proposal that was approved in a report's period." })
class ReportedChangeType extends ReportedProposal {
  @Field(() => String, { description: "Why it was needed." })
  rationale!: string;

  @Field(() => DateTimeScalar, { description: "When its quorum was met." })
  approvedAt!: Date;

  @Field(() => Boolean, { description: "Whether it was material." })
  material!: boolean;

  @Field(() => [String], { description: "What changed. A long list is cut short, and says so." })
  sentences!: string[];

  @Field(() => [String], { description: "The name and date of each portfolio that it was measured on." })
  portfolios!: string[];

  @Field(() => [ReportedFigureType], {
    description: "The totals that were measured, and the premium that moved most.",
  })
  figures!: ReportedFigureType[];

  @Field(() => [String], { description: "What those figures leave out." })
  notMeasured!: string[];

  @Field(() => [ReportedApprovalType], { description: "Oldest first." })
  approvals!: ReportedApprovalType[];
}

@ObjectType("WaitingProposal", {
  description: "A proposal that had been submitted, and was still undecided.",
})
class WaitingProposalType extends ReportedProposal {
  @Field(() => ProposalStatusEnum, { description: "IN_REVIEW or CHANGES_REQUESTED." })
  status!: string;

  @Field(() => DateTimeScalar, { description: "When it came to have that status." })
  since!: Date;

  @Field(() => [String], { description: "Those whose approval stood." })
  approvedBy!: string[];

  @Field(() => [String], { description: "What it still needed, in words." })
  waitingFor!: string[];
}

@ObjectType("CommitteeReport", { description: "What happened in a period, and what was left at its end." })
export class CommitteeReportType {
  @Field(() => DateScalar, { description: "Its first day." })
  from!: string;

  @Field(() => DateScalar, { description: "Its last day." })
  to!: string;

  @Field(() => DateTimeScalar, { description: "Its last instant, or the present if it has not ended." })
  asAt!: Date;

  @Field(() => Boolean, { description: "Whether the period has ended." })
  ended!: boolean;

  @Field(() => [ReportedChangeType], {
    description: "Those approved in it, whatever their dates. Oldest first.",
  })
  changes!: ReportedChangeType[];

  @Field(() => [SignOffType], { description: "Those made in it, oldest first." })
  signOffs!: SignOffType[];

  @Field(() => [JudgementType], { description: "Those recorded in it, oldest first." })
  judgements!: JudgementType[];

  @Field(() => [RegisterEntryType], { description: "As at `asAt`. Longest overdue first." })
  overdue!: RegisterEntryType[];

  @Field(() => [WaitingProposalType], { description: "As at `asAt`. Drafts are left out." })
  waiting!: WaitingProposalType[];
}
