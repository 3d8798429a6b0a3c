import { InputError } from "@basisbook/calc";
import {
  type Actor,
  allow,
  cancelJob,
  type Commit,
  commit,
  databaseArchive,
  found,
  type Installation,
  loadContent,
  Refusal,
} from "@basisbook/ledger";
import { nameOf, sameSubject, type Subject } from "@basisbook/review";
import { cancelDraftImpacts } from "../impacts/drafted.js";
import { dropImpact, versionStoreOf, inputsNow, requestImpact } from "../impacts/requesting.js";
import { inForceOrFirst, historyAt, versionsOf } from "../versions/history.js";
import { citationsOf } from "./cited-studies.js";
import { keepingEndings, termsOf } from "./ending-input.js";
import { obstacleToReview } from "./preview.js";
import {
  about,
  type ConflictChoice,
  labelOf,
  loadProposal,
  type Proposal,
  proposalFor,
  type Revision,
  updateProposal,
} from "../proposal-state/proposal.js";
import { checkInput, inputChanging, type ProposalInput, storeChanges } from "./proposal-input.js";
import { describeConflicts, isLaterChoice, rebase } from "../proposal-state/rebase.js";
import { WORKFLOW } from "../proposal-state/workflow.js";

type Content = Omit<Revision, "proposalId" | "number" | "authorId" | "authorName" | "createdAt">;

/** A proposal, at the revision that the caller last saw. */
export interface Seen {
  readonly id: string;
  readonly revision: number;
}

export async function createProposal(
  installation: Installation,
  actor: Actor,
  input: ProposalInput,
): Promise<Proposal> {
  allow(actor, "propose");
  const checked = await checkInput(installation.db, await historyAt(installation), input, { wording: true });
  const changes = await storeChanges(databaseArchive(installation.db), checked);
  return commit(installation, actor, async (tx) => {
    const id = String((await tx.db.proposal.count()) + 1);
    await tx.db.proposal.create({
      data: { id, status: "DRAFT", revision: 1, createdAt: tx.at, updatedAt: tx.at },
    });
    await addRevision(tx, actor, { id, revision: 1 }, contentOf(input, changes));
    return loadProposal(tx.db, id);
  });
}

export async function reviseProposal(
  installation: Installation,
  actor: Actor,
  { input: given, ...seen }: Seen & { readonly input: ProposalInput },
): Promise<Proposal> {
  allow(actor, "propose");
  const proposal = await proposalFor(installation.db, actor, { ...seen, action: "revise" });
  const input = keepingEndings(given, proposal.latest);
  const checked = await checkInput(installation.db, await historyAt(installation), input, { wording: true });
  const changes = await storeChanges(databaseArchive(installation.db), checked);
  return revise(installation, actor, proposal, contentOf(input, changes, proposal.latest));
}

/** A proposal in review stays there, with a new impact, unless the revision could not be submitted: then it is a draft. */
export async function revise(
  installation: Installation,
  actor: Actor,
  { id, revision, status, latest }: Proposal,
  written: Content,
): Promise<Proposal> {
  const seen = { id, revision };
  const isAsItWas = (subject: Subject): boolean => {
    const [was, is] = [latest, written].map(({ changes }) =>
      changes.find((one) => sameSubject(one, subject)),
    );
    return was?.contentHash === is?.contentHash;
  };
  // A side was chosen for one change, and is asked for again once that has been edited.
  const content = { ...written, laterChoices: latest.laterChoices?.filter(isAsItWas) };
  const fit = status === "IN_REVIEW" && !(await obstacleToReview(installation, content));
  return commit(installation, actor, async (tx) => {
    await proposalFor(tx.db, actor, { ...seen, action: "revise" });
    await addRevision(tx, actor, { id: seen.id, revision: seen.revision + 1 }, content);
    const revised = await loadProposal(tx.db, seen.id);
    const now =
      fit && revised.status === "IN_REVIEW" && (await inputsNow(tx, await versionStoreOf(tx), revised));
    if (now && "inputs" in now) await requestImpact(tx, revised, now.inputs, "It was revised.");
    else await takeOutOfReview(tx, revised);
    return loadProposal(tx.db, seen.id);
  });
}

/** Writes a revision that is merged with the versions in force, taking the chosen side of each conflict. */
export function resolveConflicts(
  installation: Installation,
  actor: Actor,
  { choices, ...seen }: Seen & { readonly choices: readonly ConflictChoice[] },
): Promise<Proposal> {
  allow(actor, "propose");
  return commit(installation, actor, async (tx) => {
    const { latest } = await proposalFor(tx.db, actor, { ...seen, action: "revise" });
    const store = await versionStoreOf(tx);
    const { conflicts: seenConflicts } = await rebase(store, latest);
    if (seenConflicts.length === 0) {
      throw new Refusal("CONFLICT", "This proposal has no conflict to resolve.");
    }
    const { changes, conflicts } = await rebase(store, latest, choices);
    // Settling one version's conflicts can bring up the next one's, which its author has yet to see.
    const open = conflicts.filter((conflict) =>
      seenConflicts.some((one) => sameSubject(one, conflict) && one.version === conflict.version),
    );
    if (open.length > 0) {
      throw new InputError(
        open.map(({ path, label }) => ({ path, message: `Choose a side for: ${label}.` })),
      );
    }
    const laterChoices = [...(latest.laterChoices ?? []), ...choices.filter(isLaterChoice)].map(
      ({ kind, key, path, side }) => ({ kind, key, path, side }),
    );
    await addRevision(
      tx,
      actor,
      { id: seen.id, revision: seen.revision + 1 },
      { ...latest, changes, laterChoices },
    );
    await takeOutOfReview(tx, await loadProposal(tx.db, seen.id));
    return loadProposal(tx.db, seen.id);
  });
}

/** Submitting a revision that is already in review changes nothing. */
export async function submitProposal(
  installation: Installation,
  actor: Actor,
  seen: Seen,
): Promise<Proposal> {
  allow(actor, "propose");
  const { latest } = await proposalFor(installation.db, actor, { ...seen, action: "submit" });
  const obstacle = await obstacleToReview(installation, latest);
  if (obstacle) throw obstacle;
  return commit(installation, actor, async (tx) => {
    const proposal = await proposalFor(tx.db, actor, { ...seen, action: "submit" });
    if (proposal.status === "IN_REVIEW") return proposal;
    const now = await inputsNow(tx, await versionStoreOf(tx), proposal);
    if ("conflicts" in now) throw new Refusal("CONFLICT", describeConflicts(now.conflicts));
    await updateProposal(tx, seen.id, { status: WORKFLOW.submit.to });
    await tx.record({
      ...about(latest),
      action: "proposal.submitted",
      summary: `Submitted ${labelOf(latest)} for review`,
      details: { revision: seen.revision, title: latest.title, effectiveFrom: latest.effectiveFrom },
    });
    await cancelDraftImpacts(tx, seen.id);
    await requestImpact(tx, proposal, now.inputs, "It was submitted.");
    return loadProposal(tx.db, seen.id);
  });
}

export function withdrawProposal(installation: Installation, actor: Actor, id: string): Promise<Proposal> {
  allow(actor, "propose");
  return commit(installation, actor, async (tx) => {
    const { latest, impactId } = await proposalFor(tx.db, actor, { id, action: "withdraw" });
    if (impactId) await cancelJob(tx, impactId);
    await cancelDraftImpacts(tx, id);
    await updateProposal(tx, id, { status: WORKFLOW.withdraw.to });
    await tx.record({
      ...about(latest),
      action: "proposal.withdrawn",
      summary: `Withdrew ${labelOf(latest)}`,
    });
    return loadProposal(tx.db, id);
  });
}

interface Rollback extends Subject {
  readonly toVersion: number;
  readonly effectiveFrom: string;
  readonly rationale: string;
}

/** Drafts a proposal to put an earlier version's document back in force. */
export async function proposeRollback(
  installation: Installation,
  actor: Actor,
  rollback: Rollback,
): Promise<Proposal> {
  allow(actor, "propose");
  const { kind, key, toVersion, effectiveFrom, rationale } = rollback;
  const history = await historyAt(installation);
  const target = found(
    versionsOf(history, rollback)[toVersion - 1],
    `version ${toVersion} of ${nameOf(rollback)}`,
  );
  const current = inForceOrFirst(history, effectiveFrom).find((version) => sameSubject(version, rollback));
  if (current?.contentHash === target.contentHash) {
    throw InputError.at(
      "toVersion",
      `What version ${toVersion} says is already in force on ${effectiveFrom}.`,
    );
  }
  const change = {
    document: await loadContent(installation.db, target.contentHash),
    // A retired subject has no version in force, and this brings it back.
    basedOn: (current ?? target).number,
  };
  return createProposal(installation, actor, {
    title: `Roll ${nameOf(rollback)} back to version ${toVersion}`,
    rationale,
    effectiveFrom,
    ...inputChanging(kind, { key, ...change }),
  });
}

function contentOf(input: ProposalInput, changes: Content["changes"], before?: Revision): Content {
  return {
    title: input.title.trim(),
    rationale: input.rationale.trim(),
    ...termsOf(input),
    changes,
    ...citationsOf(input, before),
  };
}

async function addRevision(
  tx: Commit,
  actor: Actor,
  { id, revision }: Seen,
  content: Content,
): Promise<void> {
  const { title, rationale, effectiveFrom, changes, studyId, endings, untilNextVersion, laterChoices } =
    content;
  const said = {
    ...{ title, rationale, effectiveFrom, changes, studyId },
    ...(content.otherStudyIds?.length && { otherStudyIds: [...content.otherStudyIds] }),
    ...(endings?.length && { endings }),
    ...(untilNextVersion && { untilNextVersion }),
    ...(laterChoices?.length && { laterChoices }),
    ...(content.register?.length && { register: content.register }),
  };
  const row = {
    proposalId: id,
    number: revision,
    authorId: actor.id,
    authorName: actor.name,
    createdAt: tx.at,
  };
  await tx.db.revision.create({
    data: {
      ...row,
      ...said,
      changes: changes as object,
      endings: said.endings as object,
      laterChoices: said.laterChoices as object,
      register: said.register as object,
    },
  });
  await updateProposal(tx, id, { revision });
  await tx.record({
    ...about({ ...row, ...content }),
    action: revision === 1 ? "proposal.created" : "proposal.revised",
    summary: `${revision === 1 ? "Drafted" : `Wrote revision ${revision} of`} ${labelOf({ ...row, ...content })}`,
    details: { revision, ...said },
  });
}

async function takeOutOfReview(tx: Commit, proposal: Proposal): Promise<void> {
  await dropImpact(tx, proposal);
  if (proposal.status === "IN_REVIEW") await updateProposal(tx, proposal.id, { status: "DRAFT" });
}
