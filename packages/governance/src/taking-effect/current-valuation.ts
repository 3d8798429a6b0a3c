import { type Actor, allow, contentHash, dateOf, type Installation } from "@basisbook/ledger";
import { newestAccepted, pinPortfolio } from "../portfolios/portfolio.js";
import { catchUp } from "./follow-through.js";
import { historyAt } from "../versions/history.js";
import { inputsOn, latestProForma } from "../valuations/requesting.js";
import { completeValuation, type Valuation } from "../valuations/valuation.js";

/** Pro forma: the newest accepted portfolio of this name, on the versions in force today. */
export async function currentValuation(
  installation: Installation,
  actor: Actor,
  name: string,
): Promise<Valuation | null> {
  allow(actor, "read approved figures");
  const { db } = installation;
  const [portfolio] = await newestAccepted(db, name);
  if (!portfolio) return null;
  const today = dateOf(installation.now());
  const due = await inputsOn(db, await historyAt(installation), await pinPortfolio(db, portfolio), today);
  let latest = await latestProForma(db, portfolio.id);
  if (latest?.inputsHash !== contentHash(due)) {
    // Just after midnight, a version can be in force before the job for that day has run.
    await catchUp(installation);
    latest = await latestProForma(db, portfolio.id);
  }
  return latest && completeValuation(db, latest);
}
