import type { Attachment, Comment } from "@basisbook/db";
import {
  actionsOf,
  attachmentsOf,
  type Change,
  type ChangeConflict,
  type ChangeDiff,
  checksOf,
  commentsOf,
  conflictsOf,
  derivedDiffsOf,
  diffRevisions,
  diffsOf,
  type Impact,
  impactOf,
  impactsOf,
  listAreaNames,
  listAuthorNames,
  listProposals,
  listVersions,
  mergedChangesOf,
  type Proposal,
  type Quorum,
  quorumOf,
  type Review,
  reviewsOf,
} from "@basisbook/governance";
import type { CheckResult, Version } from "@basisbook/review";
import { Arg, Args, Ctx, FieldResolver, ID, Int, Query, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { CheckType } from "../diffs/check-types.js";
import { ImpactType } from "../impacts/impact-types.js";
import { connectionOf, type Page, page } from "../paging.js";
import { DateScalar } from "../scalars.js";
import { VersionType } from "../versions/version-types.js";
import { AttachmentType, CommentType, ReviewType } from "./discussion-types.js";
import { ProposalListArgs } from "./list-args.js";
import { proposalById } from "./proposal-loader.js";
import {
  AvailableActionType,
  ChangeDiffType,
  ChangeType,
  ConflictType,
  ProposalType,
  QuorumType,
} from "./proposal-types.js";

const ProposalConnection = connectionOf(ProposalType, "Proposal");

const versionsMadeBy = batched(async ({ installation, actor }, ids: readonly string[]) => {
  const history = await listVersions(installation, actor);
  return ids.map((id) => history.filter(({ proposalId }) => proposalId === id));
});

@Resolver(() => ProposalType)
export class ProposalResolver {
  @Query(() => ProposalType, {
    nullable: true,
    description: "One proposal, or null if there is none with this id.",
  })
  proposal(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "The proposal's number." }) id: string,
  ): Promise<Proposal | null> {
    return proposalById(context, id);
  }

  @Query(() => ProposalConnection, { description: "Newest first." })
  proposals(
    @Ctx() context: Context,
    @Args(() => ProposalListArgs) args: ProposalListArgs,
  ): Promise<Page<Proposal>> {
    const { installation, actor } = context;
    return page(
      context,
      args,
      (window) => listProposals(installation, actor, { ...args, ...window }),
      ({ id }) => id,
    );
  }

  @Query(() => [String], { description: "Everyone who is an author of some proposal, in order of name." })
  proposalAuthorNames(@Ctx() { installation, actor }: Context): Promise<string[]> {
    return listAuthorNames(installation, actor);
  }

  @Query(() => [String], { description: "Every area of the approval policy that some proposal touches." })
  proposalAreaNames(@Ctx() { installation, actor }: Context): Promise<string[]> {
    return listAreaNames(installation, actor);
  }

  @FieldResolver(() => String, { description: "The change in a line." })
  title(@Root() { latest }: Proposal): string {
    return latest.title;
  }

  @FieldResolver(() => String, { description: "Why it is needed." })
  rationale(@Root() { latest }: Proposal): string {
    return latest.rationale;
  }

  @FieldResolver(() => DateScalar, { description: "The date from which it applies." })
  effectiveFrom(@Root() { latest }: Proposal): string {
    return latest.effectiveFrom;
  }

  @FieldResolver(() => [ChangeType], { description: "Those of its latest revision, as written." })
  changes(@Root() { latest }: Proposal): readonly Change[] {
    return latest.changes;
  }

  @FieldResolver(() => [ChangeType], {
    nullable: true,
    description:
      "Its `changes`, merged with the versions now in force on its date. One in conflict is as written. Null once it is closed.",
  })
  mergedChanges(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<Change[] | null> {
    return mergedChangesOf(installation, proposal);
  }

  @FieldResolver(() => [String], {
    description: "Everyone who wrote or revised it. None of them can review it.",
  })
  authorNames(@Root() { authorNames }: Proposal): readonly string[] {
    return authorNames;
  }

  @FieldResolver(() => [ChangeDiffType], {
    description: "Against the versions that it starts from, after any merge.",
  })
  diffs(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<ChangeDiff[]> {
    return diffsOf(installation, proposal);
  }

  @FieldResolver(() => [ChangeDiffType], {
    description:
      "What it does to each derived basis that it reaches, with the sections that that basis inherits.",
  })
  derivedDiffs(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<ChangeDiff[]> {
    return derivedDiffsOf(installation, proposal);
  }

  @FieldResolver(() => [ChangeDiffType], { description: "What changed between two of its revisions." })
  revisionDiffs(
    @Root() proposal: Proposal,
    @Ctx() { installation }: Context,
    @Arg("from", () => Int, { description: "The revision to compare with." }) from: number,
    @Arg("to", () => Int, { description: "The revision to show." }) to: number,
  ): Promise<ChangeDiff[]> {
    return diffRevisions(installation, proposal, from, to);
  }

  @FieldResolver(() => [ConflictType], {
    description: "What its author has to resolve before it can be submitted.",
  })
  conflicts(
    @Root() proposal: Proposal,
    @Ctx() { installation }: Context,
  ): Promise<readonly ChangeConflict[]> {
    return conflictsOf(installation, proposal);
  }

  @FieldResolver(() => [CheckType], {
    description: "A failed check blocks submission. Warnings are for the reviewer.",
  })
  checks(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<readonly CheckResult[]> {
    return checksOf(installation, proposal);
  }

  @FieldResolver(() => ImpactType, {
    nullable: true,
    description:
      "The current impact. Null until it is submitted, and for a moment after an approval that voids over ten impacts.",
  })
  impact(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<Impact | null> {
    return impactOf(installation, proposal);
  }

  @FieldResolver(() => [ImpactType], { description: "Every impact that it has had, oldest first." })
  impacts(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<Impact[]> {
    return impactsOf(installation, proposal);
  }

  @FieldResolver(() => Int, { nullable: true, description: "Known once the impact is." })
  async approvalsRequired(
    @Root() proposal: Proposal,
    @Ctx() { installation }: Context,
  ): Promise<number | undefined> {
    return (await impactOf(installation, proposal))?.result?.materiality.approvalsRequired;
  }

  @FieldResolver(() => QuorumType, { nullable: true, description: "Known once the impact is." })
  quorum(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<Quorum | null> {
    return quorumOf(installation, proposal);
  }

  @FieldResolver(() => [AvailableActionType], {
    description: "Each action, and whether the caller can take it now.",
  })
  actions(
    @Root() proposal: Proposal,
    @Ctx() { installation, actor }: Context,
  ): Promise<AvailableActionType[]> {
    return actionsOf(installation, actor, proposal);
  }

  @FieldResolver(() => [ReviewType], { description: "Oldest first." })
  reviews(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<readonly Review[]> {
    return reviewsOf(installation, proposal);
  }

  @FieldResolver(() => [CommentType], { description: "Oldest first." })
  comments(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<Comment[]> {
    return commentsOf(installation, proposal);
  }

  @FieldResolver(() => [AttachmentType], { description: "Oldest first." })
  attachments(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<Attachment[]> {
    return attachmentsOf(installation, proposal);
  }

  @FieldResolver(() => [VersionType], { description: "The versions that its approval made." })
  versions(@Root() { id }: Proposal, @Ctx() context: Context): Promise<Version[]> {
    return versionsMadeBy(context, id);
  }
}
