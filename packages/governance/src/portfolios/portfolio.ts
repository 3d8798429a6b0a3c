import type { Actual, PolicyGroup } from "@basisbook/calc";
import type { Acceptance, Ending, Job, Portfolio as PortfolioRow, Transaction } from "@basisbook/db";
import type { FileReading } from "@basisbook/formats";
import { found, loadContent, loadResult } from "@basisbook/ledger";

export interface Portfolio extends PortfolioRow {
  readonly job: Job;
  /** Null until its import has succeeded. */
  readonly holdings: Holdings | null;
  readonly acceptance: Acceptance | null;
}

/** Some of one product's policies: the unit of storage and of work. */
export interface ChunkEntry {
  readonly hash: string;
  readonly product: string;
  readonly policyCount: number;
  /** How many of its policies were issued in each year. */
  readonly issueYears: Readonly<Record<string, number>>;
}

/** What an import read. */
export interface Holdings {
  readonly format: 1;
  /** Rows of the policy file, less those that were left out. Some may be past their term, or not yet issued. */
  readonly policyCount: number;
  /** In the order in which their sums are added. */
  readonly chunks: readonly ChunkEntry[];
  /** The policies in force on the portfolio's date. */
  readonly groups: readonly PolicyGroup[];
  readonly actuals: readonly Actual[];
  /** What the readers decided, such as a date format. */
  readonly notes: readonly string[];
  /** What was left out of the policy file, and the columns and codes that were read. Release 1.0.0 kept none. */
  readonly reading?: FileReading;
  /** The other columns that its chunks hold, since rules named them. Any more are read from the upload when needed. */
  readonly attributes?: readonly string[];
}

/** What an impact or a valuation records of a portfolio that it rests on. */
export interface PinnedPortfolio {
  readonly id: string;
  readonly name: string;
  readonly date: string;
  readonly policyCount: number;
  readonly products: readonly string[];
  /** The hash of its holdings. */
  readonly contentHash: string;
}

/** Prisma gathers these look-ups by id into one query each, however many portfolios a list holds. */
export async function loadPortfolio(db: Transaction, id: string): Promise<Portfolio> {
  const row = found(await db.portfolio.findUnique({ where: { id } }), `portfolio ${id}`);
  const acceptance = await db.acceptance.findUnique({ where: { portfolioId: id } });
  const job = await db.job.findUniqueOrThrow({ where: { id } });
  const holdings = job.status === "SUCCEEDED" ? await loadResult<Holdings>(db, id) : null;
  return { ...row, job, holdings, acceptance };
}

/** For a portfolio whose import has succeeded. */
export async function pinPortfolio(
  db: Transaction,
  { id, name, date }: PortfolioRow,
): Promise<PinnedPortfolio> {
  const { contentHash } = await db.result.findUniqueOrThrow({ where: { id } });
  const { policyCount, chunks } = await loadContent<Holdings>(db, contentHash);
  return {
    id,
    name,
    date,
    policyCount,
    products: [...new Set(chunks.map(({ product }) => product))],
    contentHash,
  };
}

export async function readingOf(
  db: Transaction,
  { contentHash }: PinnedPortfolio,
): Promise<FileReading | undefined> {
  return (await loadContent<Holdings>(db, contentHash)).reading;
}

/** When each retired name was retired, oldest first. Portfolios of that name that were accepted by then no longer count. */
export function portfolioRetirements(db: Transaction, name?: string): Promise<Ending[]> {
  return db.ending.findMany({ where: { kind: "portfolio", key: name }, orderBy: { serial: "asc" } });
}

/** Of each name, the accepted portfolio with the latest date, and then the latest import, that is not retired. In order of name. */
export async function newestAccepted(db: Transaction, name?: string): Promise<PortfolioRow[]> {
  const retired = (await portfolioRetirements(db, name)).map(({ key, approvedAt }) => ({
    name: key,
    acceptance: { at: { lt: approvedAt } },
  }));
  return db.portfolio.findMany({
    where: { name, acceptance: { isNot: null }, NOT: retired },
    distinct: ["name"],
    orderBy: [{ name: "asc" }, { date: "desc" }, { importedAt: "desc" }],
  });
}

/** Retired or not. */
export async function acceptedNames(db: Transaction): Promise<string[]> {
  const rows = await db.portfolio.findMany({
    where: { acceptance: { isNot: null } },
    distinct: ["name"],
    select: { name: true },
  });
  return rows.map(({ name }) => name);
}

/** The retirement after which an accepted portfolio no longer counts, if there is one. */
export async function retirementOf(
  db: Transaction,
  { name, acceptance }: Portfolio,
): Promise<Ending | undefined> {
  return (await portfolioRetirements(db, name)).find(
    ({ approvedAt }) => acceptance && acceptance.at < approvedAt,
  );
}

/** The portfolios that count in an impact. */
export async function currentPortfolios(db: Transaction): Promise<PinnedPortfolio[]> {
  const portfolios: PinnedPortfolio[] = [];
  for (const portfolio of await newestAccepted(db)) portfolios.push(await pinPortfolio(db, portfolio));
  return portfolios;
}
