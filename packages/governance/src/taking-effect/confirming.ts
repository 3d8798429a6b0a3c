import type { Transaction } from "@basisbook/db";
import {
  type Actor,
  allow,
  type Commit,
  commit,
  databaseArchive,
  dateOf,
  type Installation,
  Refusal,
  secondAccountRefusal,
} from "@basisbook/ledger";
import { withDefaults } from "@basisbook/review";
import { approvalPolicyOn } from "../impacts/inputs.js";
import { checkRemark } from "../input-fields.js";
import { loadPortfolio, type Portfolio } from "../portfolios/portfolio.js";
import { confirmationOf, type Shrinkage, shrinkageOf, shrinkageWords } from "../portfolios/shrinkage.js";
import { readHistory } from "../versions/history.js";
import { followThrough } from "./follow-through.js";

export interface PortfolioShrinkage {
  readonly description: string;
  readonly confirmedByName: string | null;
  readonly confirmedAt: Date | null;
  /** Why the actor cannot confirm it now. */
  readonly objection: string | null;
}

/** By today's approval policy. */
async function shrinkageOn(db: Transaction, id: string, at: Date): Promise<Shrinkage | undefined> {
  const policy = await approvalPolicyOn(databaseArchive(db), await readHistory(db), dateOf(at));
  return shrinkageOf(db, id, withDefaults(policy).portfolioShrinkThreshold);
}

function refusalOf(
  actor: Actor,
  { importedById, acceptance }: Portfolio,
  confirmedBy: string | undefined,
): Refusal | undefined {
  if (!actor.roles.includes("chief-actuary"))
    return new Refusal("FORBIDDEN", "Only a chief actuary can confirm a portfolio that has shrunk.");
  if (importedById === actor.id)
    return new Refusal(
      "FORBIDDEN",
      "You imported this portfolio, so another chief actuary has to confirm it.",
    );
  if (!acceptance)
    return new Refusal(
      "CONFLICT",
      "It has not been accepted. A chief actuary's acceptance also confirms it.",
    );
  return confirmedBy
    ? new Refusal("CONFLICT", `${confirmedBy} has already confirmed this portfolio.`)
    : undefined;
}

/** Null unless it is much smaller than an earlier portfolio of its name. */
export async function portfolioShrinkage(
  installation: Installation,
  actor: Actor,
  portfolio: Portfolio,
): Promise<PortfolioShrinkage | null> {
  allow(actor, "read working papers");
  const { db } = installation;
  const shrinkage = portfolio.holdings && (await shrinkageOn(db, portfolio.id, installation.now()));
  if (!shrinkage) return null;
  const confirmation = await confirmationOf(db, portfolio.id);
  return {
    description: `It is much smaller than one before it: ${shrinkageWords(shrinkage)}.`,
    confirmedByName: confirmation?.confirmedByName ?? null,
    confirmedAt: confirmation?.at ?? null,
    objection: refusalOf(actor, portfolio, confirmation?.confirmedByName)?.message ?? null,
  };
}

/** Records the confirmation, if there is a shrinkage to confirm. */
export async function confirmShrinkage(
  tx: Commit,
  actor: Actor,
  { id, name, date }: Portfolio,
  comment: string | null,
): Promise<boolean> {
  const shrinkage = await shrinkageOn(tx.db, id, tx.at);
  if (!shrinkage) return false;
  await tx.db.confirmation.create({
    data: { portfolioId: id, comment, confirmedById: actor.id, confirmedByName: actor.name, at: tx.at },
  });
  await tx.record({
    action: "portfolio.confirmed",
    summary: `Confirmed portfolio ${name} at ${date}, although ${shrinkageWords(shrinkage)}`,
    subjectId: id,
    details: { name, date, comment, shrinkage },
  });
  return true;
}

/** A chief actuary says that a portfolio is rightly so much smaller. Changes are then judged on their figures again. */
export async function confirmPortfolio(
  installation: Installation,
  actor: Actor,
  input: { readonly id: string; readonly comment?: string | null },
): Promise<Portfolio> {
  allow(actor, "review");
  const comment = checkRemark(input.comment, "comment");
  return commit(installation, actor, async (tx) => {
    const portfolio = await loadPortfolio(tx.db, input.id);
    const refusal =
      refusalOf(actor, portfolio, (await confirmationOf(tx.db, portfolio.id))?.confirmedByName) ??
      (await secondAccountRefusal(tx.db, actor, [portfolio.importedById]));
    if (refusal) throw refusal;
    if (!(await confirmShrinkage(tx, actor, portfolio, comment)))
      throw new Refusal("CONFLICT", "This portfolio has not shrunk, so there is nothing to confirm.");
    await followThrough(tx);
    return portfolio;
  });
}
