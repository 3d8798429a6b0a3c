import type { Transaction } from "@basisbook/db";
import type { ZipFile } from "@basisbook/formats";
import { type Actor, contentHash, type Installation, loadContent, Unsound } from "@basisbook/ledger";
import type { CloseInputs, OpeningBalances, Signed } from "../closes/inputs.js";
import { finishedRun } from "../closes/queries.js";
import {
  contentFile,
  type Dependencies,
  dependencyFiles,
  type Evidence,
  gatherEvents,
  plainName,
  uploadedFile,
} from "./evidence.js";
import { closeMemo } from "./memo/close-memo.js";
import type { OpenPack } from "./open-pack.js";
import { PATHS } from "./pack-format.js";
import { closeStory, eventAbout, eventsOf } from "./story.js";
import { checkDependencies, checkMeasured, requireFile } from "./ties.js";

export function dependenciesOf({ opening, steps, closing }: CloseInputs): Dependencies {
  const versions = [opening, ...steps, closing].flatMap((each) => each.versions);
  return {
    versions: [...new Map(versions.map((one) => [`${one.kind} ${one.key} ${one.number}`, one])).values()],
    portfolios: [opening.portfolio, closing.portfolio],
  };
}

async function* signedFiles(db: Transaction, folder: string, signed: Signed): AsyncGenerator<ZipFile> {
  yield await contentFile(db, `${folder}/inputs.json`, signed.inputsHash);
  yield await contentFile(db, `${folder}/results.json`, signed.resultHash);
}

export async function closeEvidence(installation: Installation, actor: Actor, id: string): Promise<Evidence> {
  const { db } = installation;
  const run = await finishedRun(installation, actor, id);
  const { close, inputs, result } = run;
  const dependencies = dependenciesOf(inputs);
  const subjectIds = [
    close.id,
    ...close.runs.map((each) => each.id),
    ...(close.previousId ? [close.previousId] : []),
  ];
  const approvalsOf = inputs.steps.map(({ proposalId }) => proposalId);
  const events = await gatherEvents(db, { subjectIds, approvalsOf }, dependencies);
  const story = closeStory(events, run.id)!;

  return {
    subject: { kind: "close", id: run.id },
    name: `close-${plainName(close.portfolioName)}-${close.closingDate}-${run.id.slice(0, 8)}`,
    events,
    memo: closeMemo({ story, state: run.state, events, inputs, result, dependencies }),
    async *files() {
      yield await contentFile(db, PATHS.inputs, run.inputsHash);
      yield await contentFile(db, PATHS.results, story.finished.details.resultHash);
      if (inputs.previous) yield* signedFiles(db, "previous-close", inputs.previous);
      for (const { proposalId, impact } of inputs.steps)
        yield* signedFiles(db, `impacts/${plainName(proposalId)}`, impact);
      if (inputs.balancesHash) {
        yield await contentFile(db, "deferred-costs/balances.json", inputs.balancesHash);
        const { fileId } = await loadContent<OpeningBalances>(db, inputs.balancesHash);
        yield await uploadedFile(db, "deferred-costs", fileId);
      }
      yield* dependencyFiles(db, dependencies, events);
    },
  };
}

const isSame = (one: Signed, other: Signed | undefined): boolean =>
  one.inputsHash === other?.inputsHash && one.resultHash === other.resultHash;

/** Checks a close's inputs against its events. Gives whoever signed these figures. */
export async function checkCloseTies(pack: OpenPack, inputs: CloseInputs): Promise<string[]> {
  const story = closeStory(pack.events, pack.manifest.subject.id);
  if (!story) throw new Unsound("No event in it records the close.");
  const { prepared, finished, signature } = story;
  checkMeasured(pack, finished);
  if (signature) checkMeasured(pack, signature);
  if (signature?.actorId === prepared.actorId)
    throw new Unsound(`${signature.actorName} signed a close that they prepared.`, signature.sequence);

  const { opening, closing, previous, balancesHash, steps } = inputs;
  const asked = prepared.details;
  const isAsked =
    [opening, closing].every(({ portfolio }) => portfolio.name === asked.portfolioName) &&
    opening.portfolio.date === asked.openingDate &&
    closing.portfolio.date === asked.closingDate &&
    (previous?.closeId ?? null) === asked.previousId &&
    balancesHash === asked.balancesHash;
  if (!isAsked)
    throw new Unsound("Its inputs are not those of the close that was prepared.", prepared.sequence);
  if (balancesHash)
    requireFile(pack, (await pack.load<OpeningBalances>(balancesHash)).fileId, "its deferred costs");

  if (previous) {
    const signed = eventAbout(pack.events, "close.signed", previous.closeId)?.details;
    const { closing: carried } = await pack.load<CloseInputs>(previous.inputsHash);
    if (!isSame(previous, signed) || contentHash(carried) !== contentHash(opening))
      throw new Unsound("It does not open from what the previous close signed.");
  }
  for (const step of steps) {
    const approval = eventsOf(pack.events, "proposal.approved").find(
      (event) => event.proposalId === step.proposalId,
    );
    const named = ({
      title,
      effectiveFrom,
      approvedBy,
    }: Pick<typeof step, "title" | "effectiveFrom" | "approvedBy">): string =>
      contentHash([title, effectiveFrom, approvedBy]);
    if (!approval || !isSame(step.impact, approval.details) || named(step) !== named(approval.details))
      throw new Unsound(`No event in it approves proposal ${step.proposalId} as the close describes it.`);
  }
  await checkDependencies(pack, dependenciesOf(inputs));
  return signature ? [signature.actorName] : [];
}
