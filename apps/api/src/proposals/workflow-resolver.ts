import type { Attachment, Comment } from "@basisbook/db";
import {
  addComment,
  attachEvidence,
  createProposal,
  type Decision,
  type Proposal,
  proposeRollback,
  resolveConflicts,
  retryImpact,
  reviewProposal,
  reviseProposal,
  submitProposal,
  withdrawProposal,
} from "@basisbook/governance";
import { Arg, Args, ArgsType, Ctx, Field, ID, Int, Mutation, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { AttachmentType, CommentType, DecisionEnum } from "./discussion-types.js";
import {
  AttachmentInputType,
  CommentInputType,
  ConflictChoiceInputType,
  ProposalInputType,
  RollbackInputType,
} from "./proposal-inputs.js";
import { ProposalType } from "./proposal-types.js";

@ArgsType()
export class SeenArgs {
  @Field(() => ID, { description: "The proposal." })
  id!: string;

  @Field(() => Int, { description: "The revision that the caller last saw. Any other is a CONFLICT." })
  revision!: number;
}

@ArgsType()
class ReviewArgs {
  @Field(() => ID, { description: "The proposal." })
  id!: string;

  @Field(() => ID, {
    nullable: true,
    description: "To approve: its current, finished impact. Any other is a CONFLICT.",
  })
  impactId?: string | null;

  @Field(() => DecisionEnum, { description: "What the reviewer decides." })
  decision!: Decision;

  @Field(() => String, { nullable: true, description: "Why." })
  comment?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "False makes an approval a CONFLICT if it would be the one that applies the proposal.",
  })
  mayTakeEffect?: boolean | null;
}

@Resolver()
export class WorkflowResolver {
  @Mutation(() => ProposalType, { description: "Drafts a proposal." })
  createProposal(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => ProposalInputType, { description: "The whole proposal." }) input: ProposalInputType,
  ): Promise<Proposal> {
    return createProposal(installation, actor, input);
  }

  @Mutation(() => ProposalType, {
    description: "Drafts a proposal to put an earlier version's document back in force.",
  })
  proposeRollback(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => RollbackInputType, { description: "The version to go back to, when and why." })
    input: RollbackInputType,
  ): Promise<Proposal> {
    return proposeRollback(installation, actor, input);
  }

  @Mutation(() => ProposalType, {
    description:
      "Writes a new revision, and makes the caller an author. Approvals are voided. A proposal in review stays there " +
      "with a new impact, unless the revision fails a check or conflicts: then it is a draft again.",
  })
  reviseProposal(
    @Ctx() { installation, actor }: Context,
    @Args(() => SeenArgs) seen: SeenArgs,
    @Arg("input", () => ProposalInputType, { description: "The whole proposal." }) input: ProposalInputType,
  ): Promise<Proposal> {
    return reviseProposal(installation, actor, { ...seen, input });
  }

  @Mutation(() => ProposalType, {
    description: "Writes a revision that keeps the chosen side of every conflict.",
  })
  resolveConflicts(
    @Ctx() { installation, actor }: Context,
    @Args(() => SeenArgs) seen: SeenArgs,
    @Arg("choices", () => [ConflictChoiceInputType], { description: "A side for each conflict." })
    choices: ConflictChoiceInputType[],
  ): Promise<Proposal> {
    return resolveConflicts(installation, actor, { ...seen, choices });
  }

  @Mutation(() => ProposalType, {
    description: "Sends a proposal for review and queues its impact. A failed check is BAD_USER_INPUT.",
  })
  submitProposal(
    @Ctx() { installation, actor }: Context,
    @Args(() => SeenArgs) seen: SeenArgs,
  ): Promise<Proposal> {
    return submitProposal(installation, actor, seen);
  }

  @Mutation(() => ProposalType, { description: "Closes a proposal for good. By one of its authors." })
  withdrawProposal(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The proposal." }) id: string,
  ): Promise<Proposal> {
    return withdrawProposal(installation, actor, id);
  }

  @Mutation(() => ProposalType, {
    description:
      "By a reviewer who neither wrote nor revised it. The approval that meets the quorum applies it.",
  })
  reviewProposal(
    @Ctx() { installation, actor }: Context,
    @Args(() => ReviewArgs) review: ReviewArgs,
  ): Promise<Proposal> {
    return reviewProposal(installation, actor, review);
  }

  @Mutation(() => ProposalType, { description: "Queues a new impact in place of one that failed." })
  retryImpact(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The proposal." }) id: string,
  ): Promise<Proposal> {
    return retryImpact(installation, actor, id);
  }

  @Mutation(() => CommentType, { description: "Starts or answers a thread on a proposal." })
  addComment(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => CommentInputType, { description: "The comment, and what it is about." })
    input: CommentInputType,
  ): Promise<Comment> {
    return addComment(installation, actor, input);
  }

  @Mutation(() => AttachmentType, {
    description: "Keeps an upload with an open proposal. By one of its authors.",
  })
  attachEvidence(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => AttachmentInputType, { description: "The proposal and the upload." })
    input: AttachmentInputType,
  ): Promise<Attachment> {
    return attachEvidence(installation, actor, input);
  }
}
