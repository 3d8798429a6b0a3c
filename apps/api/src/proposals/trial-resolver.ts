import {
  type CombinedImpact,
  combinedImpactsOf,
  type DraftImpact,
  draftImpactOf,
  measureDraft,
  overlapsOf,
  type Proposal,
} from "@basisbook/governance";
import { Args, Ctx, Field, FieldResolver, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { CombinedImpactType, DraftImpactType, SharedSubjectType } from "../impacts/trial-types.js";
import { ProposalType } from "./proposal-types.js";
import { SeenArgs } from "./workflow-resolver.js";

@ObjectType("Overlap", { description: "Another open proposal that touches some of the same things." })
class OverlapType {
  @Field(() => ProposalType, { description: "The other proposal." })
  proposal!: Proposal;

  @Field(() => [SharedSubjectType], { description: "What both touch." })
  subjects!: SharedSubjectType[];
}

const overlaps = batched(
  ({ installation }, proposals: readonly Proposal[]) => overlapsOf(installation, proposals),
  ({ id }) => id,
);

const combinedImpacts = batched(({ installation }, ids: readonly string[]) =>
  combinedImpactsOf(installation, ids),
);

/** What can be learnt of a proposal before anyone is asked to review it. */
@Resolver(() => ProposalType)
export class TrialResolver {
  @Mutation(() => ProposalType, {
    description:
      "Queues the `draftImpact` of a proposal that is with its authors, without submitting it. A failed check is BAD_USER_INPUT.",
  })
  measureDraft(
    @Ctx() { installation, actor }: Context,
    @Args(() => SeenArgs) seen: SeenArgs,
  ): Promise<Proposal> {
    return measureDraft(installation, actor, seen);
  }

  @FieldResolver(() => DraftImpactType, {
    nullable: true,
    description: "The last one that was asked for. Null while it is in review, and once it is closed.",
  })
  draftImpact(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<DraftImpact | null> {
    return draftImpactOf(installation, proposal);
  }

  @FieldResolver(() => [CombinedImpactType], {
    description: "The last of each set of proposals that it was measured with, newest first.",
  })
  combinedImpacts(@Root() { id }: Proposal, @Ctx() context: Context): Promise<CombinedImpact[]> {
    return combinedImpacts(context, id);
  }

  @FieldResolver(() => [OverlapType], {
    description:
      "The other open proposals that touch the same subjects, newest first. None once it is closed.",
  })
  async overlaps(@Root() own: Proposal, @Ctx() context: Context): Promise<OverlapType[]> {
    return (await overlaps(context, own)).map(({ proposal, subjects }) => ({
      proposal,
      subjects: subjects.map((one) => ({ ...one, kind: one.kind === "portfolio" ? null : one.kind })),
    }));
  }
}
