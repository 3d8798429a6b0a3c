import { type Actor, allow, type Installation } from "@basisbook/ledger";
import { type ImportOptions, keptOptions } from "./importing.js";
import { loadPortfolio, newestAccepted, type Portfolio } from "./portfolio.js";
import { reconcile, type Reconciliation } from "./reconciliation.js";

/** A reader may know of an accepted portfolio, as the way to its reported valuation. */
export async function findPortfolio(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<Portfolio | null> {
  allow(actor, "read approved figures");
  const portfolio = (await db.portfolio.findUnique({ where: { id } })) && (await loadPortfolio(db, id));
  if (portfolio && !portfolio.acceptance) allow(actor, "read working papers");
  return portfolio;
}

interface PortfolioFilter {
  readonly name?: string | null;
  /** True for those that are accepted, false for those that are not. */
  readonly accepted?: boolean | null;
}

/** Newest first. */
export async function listPortfolios(
  { db }: Installation,
  actor: Actor,
  { name, accepted, take, after }: PortfolioFilter & { take: number; after?: string },
): Promise<Portfolio[]> {
  allow(actor, accepted ? "read approved figures" : "read working papers");
  const rows = await db.portfolio.findMany({
    where: {
      name: name ?? undefined,
      ...(accepted == null ? {} : { acceptance: accepted ? { isNot: null } : { is: null } }),
    },
    orderBy: { importedAt: "desc" },
    select: { id: true },
    take,
    ...(after ? { cursor: { id: after }, skip: 1 } : {}),
  });
  return Promise.all(rows.map(({ id }) => loadPortfolio(db, id)));
}

/** Those that count in impacts: the newest accepted of each name. */
export async function listCurrentPortfolios({ db }: Installation, actor: Actor): Promise<Portfolio[]> {
  allow(actor, "read approved figures");
  return Promise.all((await newestAccepted(db)).map(({ id }) => loadPortfolio(db, id)));
}

export function reconciliationOf(
  { db }: Installation,
  actor: Actor,
  portfolio: Portfolio,
): Promise<Reconciliation | null> {
  allow(actor, "read working papers");
  return reconcile(db, portfolio);
}

export function lastImportOptions(
  { db }: Installation,
  actor: Actor,
  name: string,
): Promise<ImportOptions | undefined> {
  allow(actor, "read working papers");
  return keptOptions(db, name);
}
