import { Refusal } from "@basisbook/ledger";
import type { Context } from "../context.js";

/** A projection, explanation or rate card is thousands of values, which the cost of a query cannot foresee. */
const MAX_TABLES = 50;
const tablesGiven = new WeakMap<Context, number>();

export function countTable(context: Context): void {
  const count = (tablesGiven.get(context) ?? 0) + 1;
  tablesGiven.set(context, count);
  if (count <= MAX_TABLES) return;
  throw new Refusal(
    "LIMIT_EXCEEDED",
    `A request may ask for at most ${MAX_TABLES} projections, explanations, sensitivities and rate cards. Send it in parts.`,
  );
}
