/** Checks that a pack's inputs and results are the ones that its events measured, approved and accepted. */
import { contentHash, Unsound } from "@basisbook/ledger";
import { citedFileIds, describeQuorum, judgeQuorum, nameOf, sameSubject } from "@basisbook/review";
import { findAreas } from "../impacts/areas.js";
import { versionsUnder } from "../impacts/comparisons.js";
import type { ImpactInputs } from "../impacts/inputs.js";
import type { ImpactResult } from "../impacts/result.js";
import type { ValuationInputs } from "../valuations/requesting.js";
import { datedSnapshots } from "../versions/approving.js";
import type { Dependencies } from "./evidence.js";
import type { OpenPack } from "./open-pack.js";
import { PATHS } from "./pack-format.js";
import { approvalOf, eventAbout, eventsOf, type ProposalStory, proposalStory } from "./story.js";

export async function checkProposalTies(
  pack: OpenPack,
  inputs: ImpactInputs,
  result: ImpactResult,
): Promise<ProposalStory> {
  const story = proposalStory(pack.events, pack.manifest.subject.id);
  if (!story) throw new Unsound("No event in it approves the proposal.");
  checkMeasured(pack, story.approval);
  const made = story.approval.details.versions;
  const measured = datedSnapshots(inputs);
  const isMeasured = made.every((version) =>
    measured.some(
      (change) =>
        sameSubject(change, version) &&
        (["effectiveFrom", "contentHash", "resolvedHash"] as const).every(
          (part) => change[part] === version[part],
        ),
    ),
  );
  const [ended, toEnd] = [story.approval.details.endings, inputs.endings].map((endings = []) =>
    endings.map(({ action, kind, key }) => `${action} ${kind} ${key}`).join("\n"),
  );
  if (!isMeasured || made.length !== measured.length || ended !== toEnd) {
    throw new Unsound(
      "The versions that were made are not the ones that were measured.",
      story.approval.sequence,
    );
  }
  checkApprovals(story, result);
  checkDeclarations(story, inputs);
  checkConfirmations(pack, inputs);
  checkModelSteps(pack, inputs);
  for (const { details } of eventsOf(story.events, "evidence.attached"))
    requireFile(pack, details.fileId, "an attachment");
  await checkDependencies(pack, {
    versions: [...versionsUnder(inputs), ...made],
    portfolios: inputs.portfolios,
  });
  await checkAreas(pack, inputs);
  return story;
}

export async function checkValuationTies(
  pack: OpenPack,
  { versions, portfolio }: ValuationInputs,
): Promise<void> {
  const finished = eventAbout(pack.events, "valuation.finished", pack.manifest.subject.id);
  if (!finished) throw new Unsound("No event in it records the valuation.");
  checkMeasured(pack, finished);
  await checkDependencies(pack, { versions, portfolios: [portfolio] });
}

/** The quorum is recomputed from the areas that the inputs name, so those must be all that the change touches. */
async function checkAreas(pack: OpenPack, inputs: ImpactInputs): Promise<void> {
  const missed = (await findAreas(pack, inputs)).find((name) => !inputs.areas?.includes(name));
  if (missed) throw new Unsound(`The change touches the area ${missed}, which its quorum leaves out.`);
}

function checkDeclarations({ approval }: ProposalStory, inputs: ImpactInputs): void {
  const shown = (inputs.register ?? []).map(({ before: _was, contentHash: _hash, ...declared }) => declared);
  if (contentHash(shown) !== contentHash(approval.details.register ?? []))
    throw new Unsound("What it entered in the register is not what was approved.", approval.sequence);
}

function checkModelSteps(pack: OpenPack, { timeline }: ImpactInputs): void {
  for (const { proposalId, versions, resultHash } of timeline?.modelSteps ?? []) {
    if (approvalOf(pack.events, versions[0]!)?.details.resultHash !== resultHash)
      throw new Unsound(`No event in it approves the figures that it gives for proposal ${proposalId}.`);
    requireFile(pack, resultHash, `the figures of proposal ${proposalId}`);
  }
}

/** A shrunken portfolio makes every change material, unless someone other than its importer has confirmed it. */
function checkConfirmations({ events }: OpenPack, { concerns = [] }: ImpactInputs): void {
  for (const { id } of concerns.filter(({ confirmed }) => confirmed)) {
    const confirmation = eventAbout(events, "portfolio.confirmed", id);
    if (!confirmation) throw new Unsound("No event in it confirms a portfolio that had shrunk.");
    if (confirmation.actorId === eventAbout(events, "portfolio.submitted", id)?.actorId)
      throw new Unsound(
        `${confirmation.actorName} confirmed a portfolio that they imported.`,
        confirmation.sequence,
      );
  }
}

export function checkMeasured(
  { manifest }: OpenPack,
  { sequence, details }: { sequence: number; details: { inputsHash: string; resultHash: string } },
): void {
  for (const [path, hash] of [
    [PATHS.inputs, details.inputsHash],
    [PATHS.results, details.resultHash],
  ] as const) {
    if (manifest.files[path] !== hash)
      throw new Unsound(`${path} is not what event ${sequence} records.`, sequence);
  }
}

function checkApprovals(
  { events, revisions, approvals, objections, approval }: ProposalStory,
  { quorum }: ImpactResult,
): void {
  if (revisions.length !== approval.details.revision)
    throw new Unsound("It lacks a revision of the proposal.");
  const written = [...revisions, ...eventsOf(events, "results.entered")];
  const own = approvals.find((review) => written.some(({ actorId }) => actorId === review.actorId));
  if (own) throw new Unsound(`${own.actorName} approved a proposal that they wrote.`, own.sequence);
  const [objection] = objections;
  if (objection)
    throw new Unsound(
      `It was applied while an objection by ${objection.actorName} stood.`,
      objection.sequence,
    );

  const verdict = judgeQuorum(
    quorum,
    approvals.map(({ actorId, details }) => ({
      id: actorId,
      chiefActuary: details.chiefActuary,
      groups: details.groups,
    })),
    written.map(({ actorId }) => actorId),
  );
  if (!verdict.met) {
    throw new Unsound(
      `The quorum was not met. Approvals of these figures: ${describeQuorum(verdict)}.`,
      approval.sequence,
    );
  }
}

export async function checkDependencies(
  pack: OpenPack,
  { versions, portfolios }: Dependencies,
): Promise<void> {
  for (const version of versions) {
    const name = `version ${version.number} of ${nameOf(version)}`;
    if (!approvalOf(pack.events, version)) throw new Unsound(`No event in it approves ${name}.`);
    for (const hash of [version.contentHash, version.resolvedHash]) requireFile(pack, hash, name);
  }
  for (const id of await citedFileIds(pack.load, versions)) requireFile(pack, id, "a file of rates");

  for (const { id, name, contentHash } of portfolios) {
    const submitted = eventAbout(pack.events, "portfolio.submitted", id);
    const accepted = eventAbout(pack.events, "portfolio.accepted", id);
    if (!submitted || accepted?.details.contentHash !== contentHash) {
      throw new Unsound(`No event in it accepts these policies as portfolio ${name}.`);
    }
    if (accepted.actorId === submitted.actorId) {
      throw new Unsound(`${accepted.actorName} accepted a portfolio that they imported.`, accepted.sequence);
    }
    const { policiesFileId, actualsFileId } = submitted.details;
    for (const fileId of [policiesFileId, actualsFileId ?? policiesFileId])
      requireFile(pack, fileId, `an upload of portfolio ${name}`);
  }
}

export function requireFile(pack: OpenPack, hash: string, what: string): void {
  if (!pack.holds(hash)) throw new Unsound(`It lacks ${what}: no file in it has the hash ${hash}.`);
}
