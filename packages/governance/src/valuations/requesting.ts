import { randomUUID } from "node:crypto";
import { ENGINE_VERSION, type MarginName } from "@basisbook/calc";
import type { Transaction, Valuation } from "@basisbook/db";
import {
  cancelJob,
  type Commit,
  contentHash,
  databaseArchive,
  dateOf,
  enqueue,
  loadContent,
  storeContent,
} from "@basisbook/ledger";
import { KINDS, pinned, type PinnedVersion, sameSubject } from "@basisbook/review";
import { isClosed } from "../portfolios/closed-periods.js";
import { currentPortfolios, type PinnedPortfolio, pinPortfolio } from "../portfolios/portfolio.js";
import { inForceOn, neededBy, type VersionHistory } from "../versions/history.js";
import { historyAround } from "../versions/links.js";
import type { Stress } from "./chunk-work.js";

/**
 * Reported: on the versions in force on the portfolio's own date. Pro forma: on those in force today.
 * Stress: another valuation's inputs, with a shock.
 */
export type ValuationKind = "REPORTED" | "PRO_FORMA" | "STRESS";

/** All that a valuation depends on. */
export interface ValuationInputs {
  readonly format: 1;
  readonly engineVersion: string;
  readonly portfolio: PinnedPortfolio;
  readonly versions: readonly PinnedVersion[];
  readonly stress?: Stress;
  /** A stress that measures a margin by leaving it out. */
  readonly withoutMargin?: { readonly basis: string; readonly margin: MarginName };
}

export async function inputsOn(
  db: Transaction,
  history: VersionHistory,
  portfolio: PinnedPortfolio,
  date: string,
): Promise<ValuationInputs> {
  // Whatever day its assumptions are of, a valuation takes the market of its own date, if there was a curve by then.
  const observed = inForceOn(history, portfolio.date).filter(({ kind }) => KINDS[kind].observed);
  const others = inForceOn(history, date).filter((one) => !observed.some((curve) => sameSubject(curve, one)));
  const versions = pinned(await neededBy(db, [...others, ...observed], portfolio.products));
  return { format: 1, engineVersion: ENGINE_VERSION, portfolio, versions };
}

export function latestProForma(db: Transaction, portfolioId: string): Promise<Valuation | null> {
  return db.valuation.findFirst({
    where: { portfolioId, kind: "PRO_FORMA" },
    orderBy: { createdAt: "desc" },
  });
}

/** Starts each valuation that is missing, or whose versions have moved. */
export async function refreshValuations(tx: Commit, history: VersionHistory): Promise<void> {
  const inputsFor = async (portfolio: PinnedPortfolio, date: string): Promise<ValuationInputs> => {
    const products = portfolio.products.map((key) => ({ kind: "product", key }) as const);
    const near = await historyAround(databaseArchive(tx.db).load, history, products);
    return inputsOn(tx.db, near, portfolio, date);
  };
  const accepted = await tx.db.portfolio.findMany({
    where: { acceptance: { isNot: null } },
    orderBy: { importedAt: "asc" },
    include: { valuations: { where: { kind: "REPORTED" }, orderBy: { createdAt: "desc" }, take: 1 } },
  });
  for (const { valuations, ...portfolio } of accepted) {
    const [reported] = valuations;
    const was = reported && (await loadContent<ValuationInputs>(tx.db, reported.inputsHash));
    const inputs = await inputsFor(was?.portfolio ?? (await pinPortfolio(tx.db, portfolio)), portfolio.date);
    // Only a backdated version revises what was reported. A new engine does not.
    if (was && contentHash(was.versions) === contentHash(inputs.versions)) continue;
    await requestValuation(tx, "REPORTED", inputs, reported?.id);
  }

  for (const portfolio of await currentPortfolios(tx.db)) {
    const inputs = await inputsFor(portfolio, dateOf(tx.at));
    const last = await latestProForma(tx.db, portfolio.id);
    if (last?.inputsHash === contentHash(inputs)) continue;
    if (last) await cancelJob(tx, last.id);
    await requestValuation(tx, "PRO_FORMA", inputs);
  }
}

export function describeValuation(
  {
    kind,
    baseId,
    restated,
  }: Pick<Valuation, "kind" | "baseId"> & { readonly restated?: boolean | undefined },
  { name, date }: PinnedPortfolio,
): string {
  const words = {
    REPORTED: restated ? "restated" : baseId ? "revised" : "reported",
    PRO_FORMA: "pro forma",
    STRESS: "stressed",
  };
  return `${words[kind as ValuationKind]} valuation of ${name} at ${date}`;
}

export const describeWithout = ({ basis, margin }: NonNullable<ValuationInputs["withoutMargin"]>): string =>
  `without ${margin === "all" ? "the margins" : `the ${margin} margin`} of basis ${basis}`;

export async function requestValuation(
  tx: Commit,
  kind: ValuationKind,
  inputs: ValuationInputs,
  baseId: string | null = null,
): Promise<Valuation> {
  const { portfolio, versions } = inputs;
  const id = randomUUID();
  const valuation = {
    portfolioId: portfolio.id,
    kind,
    inputsHash: await storeContent(tx.db, inputs),
    baseId,
    // Only what was closed can be restated.
    restated: kind === "REPORTED" && (await isClosed(tx.db, portfolio)),
  };
  await enqueue(tx, { id, kind: "valuation", size: portfolio.policyCount });
  await tx.record({
    action: "valuation.requested",
    summary: `Queued the ${describeValuation(valuation, portfolio)}`,
    keys: versions.map(({ key }) => key),
    subjectId: id,
    details: valuation,
  });
  return tx.db.valuation.create({ data: { ...valuation, id, createdAt: tx.at } });
}
