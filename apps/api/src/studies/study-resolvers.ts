import type { StudyResult } from "@basisbook/calc";
import {
  draftOfStudy,
  type Drift,
  driftOfBases,
  findStudy,
  type InventoryEntry,
  listStudies,
  type Proposal,
  proposalsCiting,
  proposeFromStudy,
  runStudy,
  type Study,
  type StudyComparison,
  studyComparisonsOf,
  type StudyDraft,
  studyIdsOf,
  viewStudy,
} from "@basisbook/governance";
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { InventoryEntryType } from "../committee/inventory-resolver.js";
import { connectionOf, type Page, page, PageArgs } from "../paging.js";
import { ProposalType } from "../proposals/proposal-types.js";
import { StudyComparisonType, StudyDraftType, StudyResultType } from "./result-types.js";
import {
  draftInputOf,
  groupingsOf,
  RevisionInputType,
  StudyDraftArgs,
  StudyInputType,
  StudyViewArgs,
  viewOf,
} from "./study-inputs.js";
import { DriftType, StudyType } from "./study-types.js";

const StudyConnection = connectionOf(StudyType, "Study");

const citedBy = batched(({ installation }, ids: readonly string[]) => proposalsCiting(installation, ids));

const driftOf = batched(async ({ installation, actor }, keys: readonly string[]) => {
  const drift = await driftOfBases(installation, actor);
  return keys.map((key) => drift.filter(({ basisKey }) => basisKey === key));
});

@Resolver(() => StudyType)
export class StudyResolver {
  @Query(() => StudyType, { nullable: true, description: "One experience study." })
  study(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The study." }) id: string,
  ): Promise<Study | null> {
    return findStudy(installation, actor, id);
  }

  @Query(() => StudyConnection, { description: "Experience studies, newest first." })
  studies(
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
    @Arg("basisKey", () => String, { nullable: true, description: "Only those run against this basis." })
    basisKey?: string | null,
  ): Promise<Page<Study>> {
    const { installation, actor } = context;
    return page(
      context,
      args,
      (window) => listStudies(installation, actor, { ...window, basisKey }),
      ({ id }) => id,
    );
  }

  @Mutation(() => StudyType, {
    description: "Queues a study. Whatever is wrong with the census fails it, with every problem.",
  })
  runStudy(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => StudyInputType, { description: "The census, the basis and what to measure." })
    input: StudyInputType,
  ): Promise<Study> {
    return runStudy(installation, actor, {
      ...input,
      censusOptions: input.censusOptions ?? undefined,
      basisVersion: input.basisVersion ?? undefined,
      by: groupingsOf(input.by),
    });
  }

  @Mutation(() => ProposalType, {
    description: "Drafts a proposal of the factors in `Study.draft`, which cites the study.",
  })
  proposeFromStudy(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The study." }) id: string,
    @Args(() => StudyDraftArgs) args: StudyDraftArgs,
    @Arg("into", () => RevisionInputType, {
      nullable: true,
      description:
        "An open proposal to add the factors and the study to, at its own effective date. Default: a new one.",
    })
    into?: RevisionInputType | null,
  ): Promise<Proposal> {
    return proposeFromStudy(installation, actor, { id, into, ...draftInputOf(args) });
  }

  @FieldResolver(() => StudyResultType, {
    nullable: true,
    description: "Regrouped and filtered. Null until it has succeeded.",
  })
  result(
    @Root() study: Study,
    @Ctx() { installation }: Context,
    @Args(() => StudyViewArgs) args: StudyViewArgs,
  ): Promise<StudyResult> | null {
    return study.summary && viewStudy(installation, study, viewOf(args));
  }

  @FieldResolver(() => StudyDraftType, {
    nullable: true,
    description: "What `proposeFromStudy` would propose. Null until it has succeeded.",
  })
  draft(
    @Root() study: Study,
    @Ctx() { installation }: Context,
    @Args(() => StudyDraftArgs) args: StudyDraftArgs,
  ): Promise<StudyDraft> | null {
    return study.summary && draftOfStudy(installation, study, draftInputOf(args));
  }

  @FieldResolver(() => [ProposalType], { description: "The proposals that cite it, newest first." })
  proposals(@Root() { id }: Study, @Ctx() context: Context): Promise<Proposal[]> {
    return citedBy(context, id);
  }
}

@Resolver(() => ProposalType)
export class CitedStudyResolver {
  @FieldResolver(() => StudyType, { nullable: true, description: "The first of its `studies`." })
  study(@Root() { latest }: Proposal, @Ctx() { installation, actor }: Context): Promise<Study | null> | null {
    return latest.studyId ? findStudy(installation, actor, latest.studyId) : null;
  }

  @FieldResolver(() => [StudyType], { description: "The experience studies that it cites." })
  studies(@Root() { latest }: Proposal, @Ctx() { installation, actor }: Context): Promise<(Study | null)[]> {
    return Promise.all(studyIdsOf(latest).map((id) => findStudy(installation, actor, id)));
  }

  @FieldResolver(() => [StudyComparisonType], {
    description: "A cited study's A/E on each basis that it changes, as it is and as proposed.",
  })
  studyComparisons(
    @Root() proposal: Proposal,
    @Ctx() { installation }: Context,
    @Args(() => StudyViewArgs) args: StudyViewArgs,
    @Arg("studyId", () => ID, { nullable: true, description: "Default: the first of its `studies`." })
    studyId?: string | null,
  ): Promise<StudyComparison[]> {
    return studyComparisonsOf(installation, proposal, viewOf(args), studyId ?? undefined);
  }
}

@Resolver(() => InventoryEntryType)
export class DriftResolver {
  @FieldResolver(() => [DriftType], {
    description: "Where its latest study of deaths, or of lapses, disagrees with it.",
  })
  drift(@Root() { key }: InventoryEntry, @Ctx() context: Context): Promise<Drift[]> {
    return driftOf(context, key);
  }
}
