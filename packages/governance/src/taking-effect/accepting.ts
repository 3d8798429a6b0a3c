import {
  type Actor,
  allow,
  commit,
  type Installation,
  objection,
  Refusal,
  secondAccountRefusal,
} from "@basisbook/ledger";
import { checkRemark } from "../input-fields.js";
import { retiredProductRefusal } from "../portfolios/slips.js";
import { confirmShrinkage } from "./confirming.js";
import { followThrough } from "./follow-through.js";
import { loadPortfolio, type Portfolio } from "../portfolios/portfolio.js";
import { reconcile } from "../portfolios/reconciliation.js";

/** Why the actor cannot accept this portfolio now, or nothing if they can. */
export function acceptanceRefusal(
  actor: Actor,
  { importedById, acceptance, job }: Portfolio,
): Refusal | undefined {
  const lacksRole = objection(actor, "review");
  if (lacksRole) return new Refusal("FORBIDDEN", lacksRole);
  if (importedById === actor.id) {
    return new Refusal("FORBIDDEN", "You imported this portfolio, so someone else has to accept it.");
  }
  if (acceptance)
    return new Refusal("CONFLICT", `${acceptance.acceptedByName} has already accepted this portfolio.`);
  if (job.status === "FAILED")
    return new Refusal("CONFLICT", "Its import failed. Fix the file and import it again.");
  return job.status === "SUCCEEDED" ? undefined : new Refusal("CONFLICT", "Its import has not finished.");
}

/** From here on it counts: it is valued, and impacts in review are measured again on it. */
export async function acceptPortfolio(
  installation: Installation,
  actor: Actor,
  input: { readonly id: string; readonly comment?: string | null },
): Promise<Portfolio> {
  allow(actor, "review");
  const { id } = input;
  const comment = checkRemark(input.comment, "comment");
  const outcome = await commit(installation, actor, async (tx) => {
    const portfolio = await loadPortfolio(tx.db, id);
    const label = `portfolio ${portfolio.name} at ${portfolio.date}`;
    const refusal =
      acceptanceRefusal(actor, portfolio) ??
      (await retiredProductRefusal(tx.db, portfolio)) ??
      (await secondAccountRefusal(tx.db, actor, [portfolio.importedById]));
    if (refusal) {
      await tx.record({
        action: "acceptance.refused",
        summary: `Refused an acceptance of ${label}. ${refusal.message}`,
        subjectId: id,
        details: { code: refusal.code, reason: refusal.message },
      });
      return refusal;
    }
    const { previous, total } = (await reconcile(tx.db, portfolio))!;
    const previousId = previous?.id ?? null;
    await tx.db.acceptance.create({
      data: {
        portfolioId: id,
        previousId,
        comment,
        acceptedById: actor.id,
        acceptedByName: actor.name,
        at: tx.at,
      },
    });
    const { contentHash } = await tx.db.result.findUniqueOrThrow({ where: { id } });
    await tx.record({
      action: "portfolio.accepted",
      summary: `Accepted ${label}`,
      subjectId: id,
      details: {
        name: portfolio.name,
        date: portfolio.date,
        contentHash,
        previousId,
        comment,
        reconciliation: total,
      },
    });
    if (actor.roles.includes("chief-actuary")) await confirmShrinkage(tx, actor, portfolio, comment);
    await followThrough(tx);
    return loadPortfolio(tx.db, id);
  });
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}
