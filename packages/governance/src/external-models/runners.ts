/** All that a runner can do: say what code it has, claim a run, keep its lease, and report. */
import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { ModelRun, RunLease, Transaction } from "@basisbook/db";
import type { ZipFile } from "@basisbook/formats";
import {
  type Actor,
  allow,
  type Commit,
  commit,
  dateOf,
  found,
  type Installation,
  loadContent,
  nameKey,
  Refusal,
  storable,
  storeContent,
} from "@basisbook/ledger";
import type { ExternalModel, RunInputs, RunResults } from "@basisbook/review";
import { filesOfRun } from "../model-runs/input-files.js";
import type { StepState } from "../model-runs/run-state.js";
import { offload } from "../offload.js";
import { historyAt, inForceOrFirst, takingEffectAfter, versionsOf } from "../versions/history.js";
import { measureAgain, openImpactsOf, resumeImpacts, wantedSteps } from "./open-impacts.js";

export const LEASE_SECONDS = 30;
const MAX_ATTEMPTS = 5;
const LOG_CHARACTERS = 8000;
const ERROR_CHARACTERS = 4000;

interface Runner {
  readonly model: string;
  readonly fingerprint: string;
}

const leaseEnd = (from: Date): Date => new Date(from.getTime() + LEASE_SECONDS * 1000);
const tailOf = (log: string): string => storable(log.slice(-LOG_CHARACTERS));

async function allowRunner(
  installation: Installation,
  actor: Actor,
  { model: key, fingerprint }: Runner,
): Promise<void> {
  allow(actor, "report runs");
  if (!/^[0-9a-f]{64}$/.test(fingerprint))
    throw InputError.at("fingerprint", "Give a SHA-256, as 64 hexadecimal digits in lower case.");
  const { db } = installation;
  const versions = versionsOf(await historyAt(installation), { kind: "external-model", key });
  found(versions[0], `approved model ${key}`);
  const today = dateOf(installation.now());
  for (const { resolvedHash } of [
    ...inForceOrFirst(versions, today),
    ...takingEffectAfter(versions, today),
  ]) {
    if (nameKey((await loadContent<ExternalModel>(db, resolvedHash)).runner ?? "") === nameKey(actor.name))
      return;
  }
  if ((await openImpactsOf(db, installation.now(), key, actor.name)).length > 0) return;
  throw new Refusal(
    "FORBIDDEN",
    `${actor.name} is not the runner of model ${key}. Only the account that the model names may report for it: propose the model with "runner: ${actor.name}".`,
  );
}

/** A runner says this as it starts, and whenever its files change. A new fingerprint reruns the open impacts. */
export async function announceRunner(
  installation: Installation,
  actor: Actor,
  announced: Runner,
): Promise<void> {
  await allowRunner(installation, actor, announced);
  const { model: modelKey, fingerprint } = announced;
  const name = { modelKey, runner: nameKey(actor.name) };
  await commit(installation, actor, async (tx) => {
    const where = { modelKey_runner: name };
    const previous = (await tx.db.modelRunner.findUnique({ where }))?.fingerprint ?? null;
    const seen = { fingerprint, lastSeenAt: tx.at };
    await tx.db.modelRunner.upsert({ where, create: { ...name, ...seen }, update: seen });
    if (previous === fingerprint) return;
    await tx.record({
      action: "fingerprint.changed",
      summary: `The code and data of model ${modelKey} now have the fingerprint ${fingerprint.slice(0, 12)}`,
      keys: [modelKey],
      details: { model: modelKey, fingerprint, previous },
    });
    for (const open of await openImpactsOf(tx.db, tx.at, modelKey, actor.name)) {
      if (open.model.required) await measureAgain(tx, open, `The code or data of model ${modelKey} changed.`);
    }
  });
}

/** Notes that the runner is alive, unless its fingerprint is no longer the model's. */
async function markSeen(
  db: Transaction,
  where: Pick<RunLease, "modelKey" | "runner" | "fingerprint">,
  now: Date,
): Promise<void> {
  const { modelKey, runner, fingerprint } = where;
  const { count } = await db.modelRunner.updateMany({
    where: { modelKey, runner, fingerprint },
    data: { lastSeenAt: now },
  });
  if (count === 0)
    throw new Refusal(
      "CONFLICT",
      `This is not the fingerprint that was last announced for model ${modelKey}, so its runs would not count.`,
    );
}

/** The next run that an open impact needs and nobody holds, if any. */
export async function claimRun(
  installation: Installation,
  actor: Actor,
  claiming: Runner,
): Promise<RunLease | undefined> {
  await allowRunner(installation, actor, claiming);
  const name = { modelKey: claiming.model, runner: nameKey(actor.name), fingerprint: claiming.fingerprint };
  async function next(db: Transaction, now: Date): Promise<StepState | undefined> {
    await markSeen(db, name, now);
    return wantedSteps(await openImpactsOf(db, now, name.modelKey, actor.name)).find(
      ({ status }) => status === "QUEUED",
    );
  }
  // Most calls find nothing, and need not wait for the lock.
  if (!(await next(installation.db, installation.now()))) return undefined;
  return commit(installation, actor, async (tx) => {
    for (let step; (step = await next(tx.db, tx.at));) {
      const { inputsHash, lease: lost } = step;
      if (lost && lost.attempts >= MAX_ATTEMPTS) {
        await recordRun(tx, actor, lost, {
          error: `Its runner stopped answering ${lost.attempts} times while running it, perhaps for want of memory.`,
        });
        continue;
      }
      await tx.db.runLease.deleteMany({ where: { ...name, inputsHash } });
      const attempts = (lost?.attempts ?? 0) + 1;
      return tx.db.runLease.create({
        data: {
          ...name,
          id: randomUUID(),
          inputsHash,
          attempts,
          log: "",
          startedAt: tx.at,
          expiresAt: leaseEnd(tx.at),
        },
      });
    }
  });
}

async function ownLease(db: Transaction, actor: Actor, id: string): Promise<RunLease> {
  allow(actor, "report runs");
  const lease = await db.runLease.findUnique({ where: { id } });
  if (!lease)
    throw new Refusal("CONFLICT", "This lease is not held: the run has ended, or has been given out again.");
  if (lease.runner !== nameKey(actor.name))
    throw new Refusal("FORBIDDEN", "Another account claimed this run.");
  return lease;
}

async function checkWanted(db: Transaction, lease: RunLease, now: Date): Promise<void> {
  await markSeen(db, lease, now);
  const wanted = wantedSteps(await openImpactsOf(db, now, lease.modelKey, lease.runner));
  if (!wanted.some(({ inputsHash }) => inputsHash === lease.inputsHash))
    throw new Refusal("CONFLICT", "No open impact needs this run any more.");
}

/** A lease that has expired can be renewed until someone else claims the run, so an outage need not cost hours. */
export async function renewRun(
  installation: Installation,
  actor: Actor,
  { id, log }: { id: string; log?: string | null },
): Promise<RunLease> {
  const [db, now] = [installation.db, installation.now()];
  await checkWanted(db, await ownLease(db, actor, id), now);
  await db.runLease.updateMany({
    where: { id },
    data: { expiresAt: leaseEnd(now), ...(log != null && { log: tailOf(log) }) },
  });
  return ownLease(db, actor, id);
}

/** For a runner that is told to stop. The run is given out again at once. */
export async function abandonRun({ db }: Installation, actor: Actor, id: string): Promise<void> {
  await ownLease(db, actor, id);
  await db.runLease.deleteMany({ where: { id } });
}

export async function inputsOfLease(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<AsyncIterable<ZipFile>> {
  return filesOfRun(db, (await ownLease(db, actor, id)).inputsHash);
}

interface RunReport {
  readonly id: string;
  /** As it was when the command had ended. */
  readonly fingerprint: string;
  /** The text of the results file, or else why there is none. */
  readonly results?: string | null;
  readonly failure?: string | null;
  readonly log?: string | null;
}

type Outcome = { readonly resultHash: string } | { readonly error: string };

export async function storeResults(
  db: Transaction,
  inputsHash: string,
  name: string,
  bytes: Uint8Array,
): Promise<string> {
  const { measures } = await loadContent<RunInputs>(db, inputsHash);
  return storeContent(db, {
    format: 1,
    figures: await offload("readResultBytes", name, bytes, measures),
  } satisfies RunResults);
}

/** Results that cannot be read fail the run. A report that is sent twice is recorded once. */
export async function finishRun(
  installation: Installation,
  actor: Actor,
  report: RunReport,
): Promise<ModelRun> {
  allow(actor, "report runs");
  const { id, fingerprint, results, failure, log } = report;
  if ((results == null) === (failure == null))
    throw InputError.at("results", "Give either results or a failure.");
  const recorded = await installation.db.modelRun.findFirst({ where: { id, byId: actor.id } });
  if (recorded) return recorded;

  const { inputsHash } = await ownLease(installation.db, actor, id);
  const outcome: Outcome =
    results == null
      ? { error: failure! }
      : await storeResults(installation.db, inputsHash, "results.csv", Buffer.from(results)).then(
          (resultHash) => ({ resultHash }),
          (error: unknown) => {
            if (error instanceof InputError) return { error: error.message };
            throw error;
          },
        );
  return commit(installation, actor, async (tx) => {
    const lease = await ownLease(tx.db, actor, id);
    if (lease.expiresAt <= tx.at)
      throw new Refusal("CONFLICT", "This lease has expired, so the result is too late.");
    if (lease.fingerprint !== fingerprint)
      throw new Refusal(
        "CONFLICT",
        "The run was claimed under another fingerprint, so this result is of other code or data.",
      );
    await checkWanted(tx.db, lease, tx.at);
    return recordRun(tx, actor, { ...lease, log: log == null ? lease.log : tailOf(log) }, outcome);
  });
}

async function recordRun(tx: Commit, actor: Actor, lease: RunLease, outcome: Outcome): Promise<ModelRun> {
  const { id, modelKey, runner, fingerprint, inputsHash, log, startedAt } = lease;
  const ended =
    "error" in outcome
      ? { error: storable(outcome.error.slice(0, ERROR_CHARACTERS)).trim() || "The runner gave no reason." }
      : outcome;
  await tx.db.runLease.deleteMany({ where: { id } });
  const run = await tx.db.modelRun.create({
    data: {
      id,
      modelKey,
      runner,
      fingerprint,
      inputsHash,
      log,
      startedAt,
      ...ended,
      byId: actor.id,
      byName: actor.name,
      finishedAt: tx.at,
    },
  });
  const [about, details] = [
    { keys: [modelKey], subjectId: id },
    { model: modelKey, inputsHash, fingerprint },
  ];
  await tx.record(
    "error" in ended
      ? { ...about, action: "run.failed", summary: `A run of model ${modelKey} failed`, details }
      : {
          ...about,
          action: "run.succeeded",
          summary: `Reported a run of model ${modelKey}`,
          details: { ...details, ...ended },
        },
  );
  await resumeImpacts(tx, modelKey);
  return run;
}
