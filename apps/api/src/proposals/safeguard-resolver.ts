import {
  approvalWouldApply,
  type LaterDiff,
  laterDiffsOf,
  liftObjection,
  objectionsOf,
  type Proposal,
  type Review,
} from "@basisbook/governance";
import { endingSentence } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { ReviewType } from "./discussion-types.js";
import { EndingType } from "./ending-types.js";
import { LaterDiffType, ProposalType } from "./proposal-types.js";

/** What a proposal does beyond its own date and documents, and what holds it back. */
@Resolver(() => ProposalType)
export class SafeguardResolver {
  @FieldResolver(() => [EndingType], { description: "What its latest revision retires or cancels." })
  endings(@Root() { latest }: Proposal): EndingType[] {
    return (latest.endings ?? []).map((ending) => ({
      ...ending,
      kind: ending.kind === "portfolio" ? null : ending.kind,
      description: endingSentence(ending, latest.effectiveFrom),
    }));
  }

  @FieldResolver(() => Boolean, { description: "Whether its changes end where later-dated versions start." })
  untilNextVersion(@Root() { latest }: Proposal): boolean {
    return latest.untilNextVersion ?? false;
  }

  @FieldResolver(() => [LaterDiffType], {
    description: "The later-dated versions that its changes are merged into.",
  })
  laterDiffs(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<LaterDiff[]> {
    return laterDiffsOf(installation, proposal);
  }

  @FieldResolver(() => [ReviewType], {
    description: "The requests for changes that stand. It cannot take effect while there are any.",
  })
  objections(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<readonly Review[]> {
    return objectionsOf(installation, proposal);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether the caller's approval would be the one that applies it.",
  })
  approvalWouldApply(@Root() proposal: Proposal, @Ctx() { installation, actor }: Context): Promise<boolean> {
    return approvalWouldApply(installation, actor, proposal);
  }

  @Mutation(() => ProposalType, {
    description: "Takes back the caller's own request for changes, without approving.",
  })
  liftObjection(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The proposal." }) id: string,
    @Arg("comment", () => String, { nullable: true, description: "Why." }) comment?: string | null,
  ): Promise<Proposal> {
    return liftObjection(installation, actor, { id, comment });
  }
}
