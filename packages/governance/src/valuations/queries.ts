import { ENGINE_VERSION, InputError, parseShock } from "@basisbook/calc";
import type { Valuation as ValuationRow } from "@basisbook/db";
import {
  type Actor,
  type Commit,
  allow,
  commit,
  contentHash,
  databaseArchive,
  found,
  type Installation,
  Refusal,
  settledAt,
} from "@basisbook/ledger";
import { type Portfolio } from "../portfolios/portfolio.js";
import { stillHolds, valuationRun } from "./corrections.js";
import { requestValuation, type ValuationInputs } from "./requesting.js";
import { completeValuation, type Valuation } from "./valuation.js";

export async function findValuation(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<Valuation | null> {
  allow(actor, "read approved figures");
  const row = await db.valuation.findUnique({ where: { id } });
  if (row?.kind === "STRESS") allow(actor, "read working papers");
  return row && completeValuation(db, row);
}

/** On the versions in force on the portfolio's own date, as known at that time. Null before it was accepted. */
export async function reportedValuation(
  installation: Installation,
  portfolio: Portfolio,
  knownAt?: Date | null,
): Promise<Valuation | null> {
  const settled = knownAt && (await settledAt(installation, knownAt));
  const valuations = await installation.db.portfolio
    .findUniqueOrThrow({ where: { id: portfolio.id } })
    .valuations({ where: { kind: "REPORTED" }, orderBy: { createdAt: "desc" } });
  const row = valuations.find(({ createdAt }) => !settled || createdAt <= settled);
  return row ? completeValuation(installation.db, row) : null;
}

/** Newest first. */
export async function valuationsOf(
  { db }: Installation,
  actor: Actor,
  { id }: Portfolio,
): Promise<Valuation[]> {
  allow(actor, "read working papers");
  const rows = await db.portfolio
    .findUniqueOrThrow({ where: { id } })
    .valuations({ orderBy: { createdAt: "desc" } });
  return Promise.all(rows.map((row) => completeValuation(db, row)));
}

interface StressInput {
  readonly valuationId: string;
  readonly shock?: object | null;
  readonly massLapse?: number | null;
}

/** Values the same policies on the same versions, under a shock. Asking again gives the same valuation. */
export async function stressValuation(
  installation: Installation,
  actor: Actor,
  input: StressInput,
): Promise<Valuation> {
  allow(actor, "run calculations");
  const shock = parseShock(
    Object.fromEntries(Object.entries(input.shock ?? {}).filter(([, value]) => value !== null)),
  );
  const massLapse = input.massLapse ?? undefined;
  if (massLapse !== undefined && !(massLapse > 0 && massLapse <= 1)) {
    throw InputError.at("massLapse", "Give the fraction of policies that lapse at once: write 0.4 for 40%.");
  }
  const stress = { shock: Object.keys(shock).length > 0 ? shock : undefined, massLapse };
  if (!stress.shock && !massLapse) throw InputError.at("shock", "Give a shock, a mass lapse, or both.");

  const row = await commit(installation, actor, (tx) => requestStress(tx, input.valuationId, { stress }));
  return completeValuation(installation.db, row);
}

/** Asking again gives the same valuation. */
export async function requestStress(
  tx: Commit,
  baseId: string,
  change: Pick<ValuationInputs, "stress" | "withoutMargin">,
): Promise<ValuationRow> {
  const base = found(await tx.db.valuation.findUnique({ where: { id: baseId } }), `valuation ${baseId}`);
  if (base.kind === "STRESS")
    throw new Refusal("CONFLICT", "This is a stress already. Combine the shocks in one stress.");
  const { inputs: was, result } = await completeValuation(tx.db, base);
  const inputs: ValuationInputs = { ...was, engineVersion: ENGINE_VERSION, ...change };
  // One that has not finished will be worked out by this engine.
  if (result && !(await stillHolds(valuationRun(databaseArchive(tx.db), was, result)))) {
    throw new Refusal(
      "CONFLICT",
      "The engine has changed in a way that moves this valuation. Stress the current pro forma one instead.",
    );
  }
  const same = await tx.db.valuation.findFirst({ where: { baseId, inputsHash: contentHash(inputs) } });
  return same ?? requestValuation(tx, "STRESS", inputs, baseId);
}
