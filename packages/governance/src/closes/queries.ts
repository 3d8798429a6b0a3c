import { type Close as Figures, yearToDate } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow, type Installation, Refusal } from "@basisbook/ledger";
import { completeValuation } from "../valuations/valuation.js";
import { type Close, type CloseRun, completeRun, FINAL, findCloses, loadClose } from "./close.js";
import type { CloseResult } from "./closing.js";

export async function findClose({ db }: Installation, actor: Actor, id: string): Promise<Close | null> {
  allow(actor, "read working papers");
  return (await findCloses(db, { where: { id } }))[0] ?? null;
}

/** Latest period first. */
export function listCloses(
  { db }: Installation,
  actor: Actor,
  { portfolio, take, after }: { portfolio?: string | null; take: number; after?: string },
): Promise<Close[]> {
  allow(actor, "read working papers");
  const where = { portfolioName: portfolio ?? undefined };
  return findCloses(db, { where, take, ...(after ? { cursor: { id: after }, skip: 1 } : {}) });
}

/** A run that has succeeded, by its own id or, for a close's signed or latest run, by the close's. */
export async function finishedRun(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<CloseRun & { readonly result: CloseResult }> {
  allow(actor, "read working papers");
  const row = await db.closeRun.findUnique({ where: { id } });
  const close = await loadClose(db, row?.closeId ?? id);
  const run = await completeRun(db, close, row ?? undefined);
  if (!run.result) throw new Refusal("CONFLICT", "This close has not been worked out, so it has no figures.");
  return { ...run, result: run.result };
}

/** A run, added to the signed closes before it that end in the same calendar year. */
export async function yearToDateOf(db: Transaction, { close, result }: CloseRun): Promise<Figures | null> {
  if (!result) return null;
  const { portfolioName, openingDate, closingDate } = close;
  const earlier = await findCloses(db, {
    where: {
      portfolioName,
      ...FINAL,
      closingDate: { gte: `${closingDate.slice(0, 4)}-01-01`, lte: openingDate },
    },
  });
  // A close that was withdrawn may have opened elsewhere.
  const runs = await Promise.all(
    (close.previousId ? earlier : []).reverse().map((one) => completeRun(db, one)),
  );
  return yearToDate([...runs.map((run) => run.result!.figures), result.figures]);
}

/** Its own warnings, after any about a valuation that an earlier engine struck otherwise. */
export async function warningsOf(db: Transaction, { inputs, result }: CloseRun): Promise<string[]> {
  if (!result) return [];
  const { statutory, gaap, warnings } = result.figures;
  const balances = {
    opening: [statutory.opening, gaap.openingLiability + gaap.deferredProfit.opening],
    closing: [statutory.closing, gaap.liability + gaap.deferredProfit.closing],
  };
  const breaks: string[] = [];
  for (const end of ["opening", "closing"] as const) {
    const row = await db.valuation.findUniqueOrThrow({ where: { id: inputs[end].valuationId } });
    const valuation = await completeValuation(db, row);
    const { engineVersion } = valuation.inputs;
    const figures = engineVersion === inputs.engineVersion ? undefined : valuation.result?.figures;
    const struck = figures ? [figures.statutory.total, figures.gaap.balanceSheet] : [];
    if (struck.some((amount, book) => Math.abs(amount - balances[end][book]!) >= 0.005)) {
      breaks.push(
        `The ${end} balances differ from the ${end} valuation, which engine ${engineVersion} made. These are by engine ${inputs.engineVersion}.`,
      );
    }
  }
  return [...breaks, ...warnings];
}
