import { randomUUID } from "node:crypto";
import { ENGINE_VERSION } from "@basisbook/calc";
import type { Close as CloseRow, Transaction } from "@basisbook/db";
import { cancelJob, type Commit, contentHash, enqueue, loadContent, storeContent } from "@basisbook/ledger";
import type { ValuationInputs } from "../valuations/requesting.js";
import type { VersionHistory } from "../versions/history.js";
import { describeClose, FINAL, findCloses, loadClose, mainRunOf, PRELIMINARY } from "./close.js";
import type { CloseInputs, PinnedValuation } from "./inputs.js";
import { stepsBetween } from "./steps.js";

/** The latest reported valuation of the last import at this date that has been accepted. */
export async function reportedAt(
  db: Transaction,
  name: string,
  date: string,
): Promise<PinnedValuation | undefined> {
  const valuation = await db.valuation.findFirst({
    where: { kind: "REPORTED", portfolio: { name, date } },
    orderBy: [{ portfolio: { importedAt: "desc" } }, { createdAt: "desc" }],
  });
  if (!valuation) return undefined;
  const { portfolio, versions } = await loadContent<ValuationInputs>(db, valuation.inputsHash);
  return { valuationId: valuation.id, portfolio, versions };
}

type Ends = Pick<CloseInputs, "opening" | "closing" | "previous">;

/** A close opens from what the previous one signed, whatever has been corrected since. */
async function endsOf(db: Transaction, close: CloseRow): Promise<Ends> {
  const { portfolioName, openingDate, closingDate, previousId } = close;
  const closing = (await reportedAt(db, portfolioName, closingDate))!;
  if (!previousId)
    return { opening: (await reportedAt(db, portfolioName, openingDate))!, closing, previous: null };
  const { id, inputsHash } = mainRunOf(await loadClose(db, previousId));
  const { contentHash: resultHash } = await db.result.findUniqueOrThrow({ where: { id } });
  const opening = (await loadContent<CloseInputs>(db, inputsHash)).closing;
  return { opening, closing, previous: { closeId: previousId, inputsHash, resultHash } };
}

export async function inputsOf(tx: Commit, history: VersionHistory, close: CloseRow): Promise<CloseInputs> {
  const ends = await endsOf(tx.db, close);
  const steps = await stepsBetween(tx, history, ends.opening, close.closingDate);
  return { format: 1, engineVersion: ENGINE_VERSION, ...ends, steps, balancesHash: close.balancesHash };
}

/** What differs in the two valuations, as sentences. */
function changesIn(was: Ends, is: Ends): string[] {
  return (["opening", "closing"] as const)
    .filter((end) => was[end].valuationId !== is[end].valuationId)
    .map((end) =>
      was[end].portfolio.id === is[end].portfolio.id
        ? `A version in force on ${is[end].portfolio.date} was approved.`
        : `Another import at ${is[end].portfolio.date} was accepted.`,
    );
}

/** Redoes each preliminary close whose inputs have moved, and sets a restatement beside each final one. */
export async function refreshCloses(tx: Commit, history: VersionHistory): Promise<void> {
  for (const close of await findCloses(tx.db, { where: { OR: [PRELIMINARY, FINAL] } })) {
    const last = close.runs.at(-1)!;
    const was = await loadContent<CloseInputs>(tx.db, last.inputsHash);
    const changes = changesIn(was, await endsOf(tx.db, close));
    // A new engine restates nothing.
    if (close.state === "FINAL" && changes.length === 0) continue;
    const inputs = await inputsOf(tx, history, close);
    if (contentHash(inputs) === last.inputsHash) continue;
    const otherwise =
      was.engineVersion === inputs.engineVersion ? "The period's proposals changed." : "The engine changed.";
    await cancelJob(tx, last.id);
    await requestRun(tx, close, inputs, changes.join(" ") || otherwise, close.state === "FINAL");
  }
}

export async function requestRun(
  tx: Commit,
  close: CloseRow,
  inputs: CloseInputs,
  reason: string,
  restated = false,
): Promise<void> {
  const id = randomUUID();
  const run = { closeId: close.id, inputsHash: await storeContent(tx.db, inputs), reason };
  const size = inputs.opening.portfolio.policyCount + inputs.closing.portfolio.policyCount;
  await enqueue(tx, { id, kind: "close", size });
  await tx.db.closeRun.create({ data: { ...run, id, createdAt: tx.at } });
  await tx.record({
    action: "close.requested",
    summary: `Queued the ${restated ? "restated" : "preliminary"} ${describeClose(close)}. ${reason}`,
    subjectId: id,
    details: { ...run, restated },
  });
}
