import { listed, type PolicyGroup } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { nameOf } from "@basisbook/review";
import { inForceOn, inForceOrFirst, neededBy, readHistory } from "../versions/history.js";
import { isClosed } from "./closed-periods.js";
import { type Holdings, loadPortfolio, newestAccepted, type Portfolio } from "./portfolio.js";
import { slipWarnings } from "./slips.js";

/** The policies in force on a portfolio's own date. */
export interface HoldingSums {
  readonly policies: number;
  readonly count: number;
  readonly sumAssured: number;
  /** Of the policies whose file gives one. */
  readonly annualPremium: number;
}

export interface ReconciliationLine {
  /** Null for the total. */
  readonly product: string | null;
  readonly previous: HoldingSums;
  readonly current: HoldingSums;
}

export interface Reconciliation {
  readonly previous: Portfolio | null;
  readonly total: ReconciliationLine;
  readonly products: readonly ReconciliationLine[];
  readonly warnings: readonly string[];
}

/** A product whose count or sum assured moves by this fraction is pointed out. */
const NOTABLE_MOVE = 0.2;

/** Against the portfolio that it corrects or follows, as that was when it was accepted. Null until it has been read. */
export async function reconcile(db: Transaction, portfolio: Portfolio): Promise<Reconciliation | null> {
  const { holdings, acceptance, name, date } = portfolio;
  if (!holdings) return null;
  const [newest] = acceptance ? [] : await newestAccepted(db, name);
  const nearest =
    newest &&
    (await db.portfolio.findFirst({
      where: { name, date: { lte: date }, acceptance: { isNot: null } },
      orderBy: [{ date: "desc" }, { importedAt: "desc" }],
    }));
  const previousId = acceptance ? acceptance.previousId : (nearest ?? newest)?.id;
  const previous = previousId ? await loadPortfolio(db, previousId) : null;
  const before = previous?.holdings?.groups ?? [];
  const line = (product: string | null): ReconciliationLine => {
    const its = (group: PolicyGroup): boolean => product === null || group.product === product;
    return { product, previous: sumsOf(before.filter(its)), current: sumsOf(holdings.groups.filter(its)) };
  };
  const products = [...new Set([...before, ...holdings.groups].map(({ product }) => product))]
    .sort()
    .map(line);
  const total = line(null);
  const warnings = [
    ...(acceptance ? [] : await slipWarnings(db, portfolio, holdings)),
    ...(acceptance ? [] : await lateVersionWarnings(db, portfolio.date, holdings)),
    ...(newest && newest.date > date
      ? [`Its date is before ${newest.date}, so it is valued but does not replace that portfolio in impacts.`]
      : []),
    ...(!acceptance && (await isClosed(db, portfolio))
      ? [`The books are closed at ${date}. Its figures will stand beside the final ones, as a restatement.`]
      : []),
    ...(previous ? [...orderWarnings(portfolio, previous), ...products.flatMap(moveWarnings)] : []),
    ...leftOutWarnings(holdings),
    ...notInForceWarnings(holdings.policyCount - total.current.policies),
  ];
  return { previous, total, products, warnings };
}

/** A reported valuation is on the versions in force on the portfolio's own date, so it needs there to be some. */
async function lateVersionWarnings(db: Transaction, date: string, { chunks }: Holdings): Promise<string[]> {
  const history = await readHistory(db);
  const inForce = inForceOn(history, date);
  const codes = chunks.map(({ product }) => product);
  const needed = await neededBy(db, inForceOrFirst(history, date), codes);
  // Products before bases.
  const late = needed
    .filter((version) => !inForce.includes(version))
    .sort((one, other) => other.kind.localeCompare(one.kind))
    .map(nameOf);
  if (late.length === 0) return [];
  return [
    `No version of ${listed(late, "or")} is in force on ${date}, so its reported valuation will fail. ` +
      "First approve a proposal that puts them in force by that date.",
  ];
}

function leftOutWarnings({ reading, policyCount }: Holdings): string[] {
  if (!reading?.leftOut.length) return [];
  const [leftOut, rows] = [reading.rows - policyCount, reading.rows].map((count) =>
    count.toLocaleString("en-US"),
  );
  return [`The import left out ${leftOut} of the file's ${rows} rows. Check the reasons.`];
}

function notInForceWarnings(rows: number): string[] {
  if (rows === 0) return [];
  return [
    `${rows.toLocaleString("en-US")} of the file's rows ${rows === 1 ? "is" : "are"} issued after its date or past the end of cover, and so not counted or valued.`,
  ];
}

function sumsOf(groups: readonly PolicyGroup[]): HoldingSums {
  const sum = (field: keyof HoldingSums): number => groups.reduce((total, group) => total + group[field], 0);
  return {
    policies: sum("policies"),
    count: sum("count"),
    sumAssured: sum("sumAssured"),
    annualPremium: sum("annualPremium"),
  };
}

function orderWarnings(portfolio: Portfolio, previous: Portfolio): string[] {
  const warnings: string[] = [];
  if (portfolio.date === previous.date && portfolio.importedAt < previous.importedAt) {
    warnings.push(
      "It was imported before the portfolio that now counts, so it is valued but does not replace that one in impacts.",
    );
  }
  if (previous.holdings?.actuals.length && !portfolio.holdings?.actuals.length) {
    warnings.push(
      "It has no actuals, and the previous one had: its GAAP cohorts fall back to their at-issue ratios.",
    );
  }
  return warnings;
}

function moveWarnings({ product, previous, current }: ReconciliationLine): string[] {
  if (previous.count === 0) return [`${product} is new.`];
  if (current.count === 0) return [`${product} has no policies in force any more.`];
  return Object.entries({ count: "number of policies", sumAssured: "sum assured" }).flatMap(
    ([field, words]) => {
      const move = current[field as keyof HoldingSums] / previous[field as keyof HoldingSums] - 1;
      if (!(Math.abs(move) >= NOTABLE_MOVE && Number.isFinite(move))) return [];
      return `${product}'s ${words} ${move > 0 ? "rises" : "falls"} ${Math.abs(100 * move).toFixed(0)}%.`;
    },
  );
}
