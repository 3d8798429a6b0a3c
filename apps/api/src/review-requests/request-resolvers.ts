import {
  type Askable,
  askableFor,
  cancelRefusal,
  cancelReviewRequest,
  type Proposal,
  requestReview,
  requestsFor,
  type ReviewRequest,
  reviewsAskedOf,
} from "@basisbook/governance";
import { dateOf } from "@basisbook/ledger";
import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { ProposalType } from "../proposals/proposal-types.js";
import { AskableType, ReviewRequestInputType, ReviewRequestType } from "./request-types.js";

@Resolver(() => ReviewRequestType)
export class ReviewRequestResolver {
  @Query(() => [ReviewRequestType], {
    description: "The requests that wait for the caller's review, by due date.",
  })
  reviewsAskedOfMe(@Ctx() { installation, actor }: Context): Promise<ReviewRequest[]> {
    return reviewsAskedOf(installation, actor);
  }

  @Mutation(() => ReviewRequestType, {
    description: "Asks a person or a group for a review. Asking them again replaces the earlier request.",
  })
  requestReview(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => ReviewRequestInputType, { description: "The request." })
    input: ReviewRequestInputType,
  ): Promise<ReviewRequest> {
    return requestReview(installation, actor, input);
  }

  @Mutation(() => ReviewRequestType, {
    description: "Takes a request back. For whoever asked, and the proposal's authors.",
  })
  cancelReviewRequest(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The request." }) id: string,
  ): Promise<ReviewRequest> {
    return cancelReviewRequest(installation, actor, id);
  }

  @FieldResolver(() => [String], {
    description: "Those asked who can review, and have yet to. Empty once it is over.",
  })
  waitingFor(@Root() { waitingFor }: ReviewRequest): string[] {
    return waitingFor.map(({ name }) => name);
  }

  @FieldResolver(() => Boolean, { description: "Whether it is still waiting after its due date." })
  overdue(@Root() { status, dueOn }: ReviewRequest, @Ctx() { installation }: Context): boolean {
    return status === "WAITING" && dueOn < dateOf(installation.now());
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "Why the caller cannot cancel it. Null if they can.",
  })
  cancelObjection(@Root() request: ReviewRequest, @Ctx() { actor }: Context): string | null {
    return cancelRefusal(actor, request)?.message ?? null;
  }
}

const loadRequests = batched(({ installation }, ids: readonly string[]) => requestsFor(installation, ids));
const loadAskable = batched(({ installation }, proposals: readonly Proposal[]) =>
  askableFor(installation, proposals),
);

@Resolver(() => ProposalType)
export class ProposalRequestsResolver {
  @FieldResolver(() => [ReviewRequestType], { description: "Every request to review it, by due date." })
  reviewRequests(@Root() { id }: Proposal, @Ctx() context: Context): Promise<ReviewRequest[]> {
    return loadRequests(context, id);
  }

  @FieldResolver(() => AskableType, {
    description: "Who can be asked to review it. Nobody, unless it is in review.",
  })
  askable(@Root() proposal: Proposal, @Ctx() context: Context): Promise<Askable> {
    return loadAskable(context, proposal);
  }
}
