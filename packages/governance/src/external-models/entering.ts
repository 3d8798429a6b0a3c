/** Results by hand, for a model with no runner. */
import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { MAX_RESULTS_BYTES, type ZipFile } from "@basisbook/formats";
import {
  type Actor,
  allow,
  bytesOf,
  commit,
  found,
  type Installation,
  loadContent,
  openFile,
  Refusal,
} from "@basisbook/ledger";
import type { PinnedModel } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import { filesOfRun } from "../model-runs/input-files.js";
import { labelOf, loadProposal, type Proposal, proposalFor } from "../proposal-state/proposal.js";
import { measureAgain, openImpactsOf } from "./open-impacts.js";
import { storeResults } from "./runners.js";

export type Side = "before" | "after";

interface ModelInImpact {
  readonly impactId: string;
  readonly model: string;
}

async function modelIn(
  db: Transaction,
  { impactId, model: key }: ModelInImpact,
): Promise<PinnedModel & { proposalId: string }> {
  const { proposalId, inputsHash } = found(
    await db.impact.findUnique({ where: { id: impactId } }),
    `impact ${impactId}`,
  );
  const { models } = await loadContent<ImpactInputs>(db, inputsHash);
  return {
    ...found(
      models?.find((model) => model.key === key),
      `model ${key} in this impact`,
    ),
    proposalId,
  };
}

const inputsOn = ({ steps }: PinnedModel, side: Side): string =>
  steps.at(side === "before" ? 0 : -1)!.inputsHash;

export async function inputsOfImpact(
  { db }: Installation,
  actor: Actor,
  wanted: ModelInImpact,
  side: Side,
): Promise<AsyncIterable<ZipFile>> {
  allow(actor, "read working papers");
  return filesOfRun(db, inputsOn(await modelIn(db, wanted), side));
}

interface EnteredResults extends ModelInImpact {
  readonly beforeFileId: string;
  readonly afterFileId: string;
}

/** Whoever enters them becomes an author. Entering them again replaces the impact, and voids its approvals. */
export async function enterResults(
  installation: Installation,
  actor: Actor,
  entered: EnteredResults,
): Promise<Proposal> {
  allow(actor, "propose");
  const { db } = installation;
  const model = await modelIn(db, entered);
  const { key: modelKey, proposalId } = model;
  if (model.runner !== null)
    throw new Refusal("FORBIDDEN", `Only ${model.runner} may report for model ${modelKey}.`);

  const sides: { fileId: string; inputsHash: string; resultHash: string }[] = [];
  for (const side of ["before", "after"] as const) {
    const [path, inputsHash] = [`${side}FileId` as const, inputsOn(model, side)];
    const source = await openFile(db, entered[path], path);
    const resultHash = await storeResults(
      db,
      inputsHash,
      source.name,
      await bytesOf(source, MAX_RESULTS_BYTES + 1),
    ).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.problems.map((problem) => ({ path, message: `${problem.path}: ${problem.message}` })),
      );
    });
    sides.push({ fileId: entered[path], inputsHash, resultHash });
  }

  return commit(installation, actor, async (tx) => {
    const { latest } = await proposalFor(tx.db, actor, { id: proposalId, action: "revise" });
    const open = (await openImpactsOf(tx.db, tx.at, modelKey)).find(
      ({ impact }) => impact.proposalId === proposalId,
    );
    // A later impact will do, if it would give the model the same files.
    if (
      open?.model.runner !== null ||
      open.model.steps.some(({ inputsHash }, at) => inputsHash !== sides[at]!.inputsHash)
    )
      throw new Refusal(
        "CONFLICT",
        "The model's inputs have changed since that impact. Download them again, and run both.",
      );
    const fingerprint = randomUUID();
    for (const [at, { fileId, ...hashes }] of sides.entries()) {
      const id = randomUUID();
      await tx.db.modelRun.create({
        data: {
          id,
          modelKey,
          ...hashes,
          fingerprint,
          proposalId,
          log: "",
          byId: actor.id,
          byName: actor.name,
          startedAt: tx.at,
          finishedAt: tx.at,
        },
      });
      await tx.record({
        action: "results.entered",
        summary: `Entered the results of model ${modelKey} ${at === 0 ? "before" : "after"} ${labelOf(latest)}`,
        proposalId,
        keys: [modelKey],
        subjectId: id,
        details: { model: modelKey, ...hashes, fileId },
      });
    }
    await measureAgain(tx, open, `Results were entered for model ${modelKey}.`);
    return loadProposal(tx.db, proposalId);
  });
}
