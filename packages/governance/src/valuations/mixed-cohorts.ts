/** Where release 1.0.0 deferred a whole cohort's profit because some of its policies were limited-pay. */
import { decodeChunk, mixedIssueYears, SECTION_KEYS } from "@basisbook/calc";
import { assembleModel, overlay, sameSubject, type Snapshot } from "@basisbook/review";
import type { Holdings, PinnedPortfolio } from "../portfolios/portfolio.js";
import type { Archive } from "@basisbook/ledger";

interface Run {
  readonly versions: readonly Snapshot[];
  readonly portfolios: readonly PinnedPortfolio[];
  readonly recorded: object;
  readonly archive: Pick<Archive, "load" | "loadChunk">;
}

interface Row {
  readonly product?: string;
  readonly issueYear?: number;
}

async function findMixed({ versions, portfolios, archive }: Run): Promise<Row[]> {
  // An impact lists each changed subject twice: as it was, and then as it is proposed.
  const before = versions.filter(
    (one, index) => versions.findIndex((other) => sameSubject(one, other)) === index,
  );
  const changes = versions.filter((one) => !before.includes(one));
  const mixed: Row[] = [];
  for (const side of changes.length ? [before, overlay(before, changes)] : [before]) {
    const model = await assembleModel(side, archive.load);
    for (const { contentHash, products, date } of portfolios) {
      const { chunks } = await archive.load<Holdings>(contentHash);
      for (const product of products) {
        const own = chunks.filter((chunk) => chunk.product === product);
        const decoded = await Promise.all(
          own.map(async ({ hash }) => decodeChunk(await archive.loadChunk(hash))),
        );
        mixed.push(...mixedIssueYears(decoded, model, date).map((issueYear) => ({ product, issueYear })));
      }
    }
  }
  return mixed;
}

const known = new WeakMap<Run, Promise<Row[]>>();

function mixedIn(run: Run): Promise<Row[]> {
  if (!known.has(run)) known.set(run, findMixed(run));
  return known.get(run)!;
}

export const hasMixedCohort = async (run: Run): Promise<boolean> => (await mixedIn(run)).length > 0;

/** Whether the figure at a path is of a mixed cohort, of its product, or of more. */
export async function isOfMixedCohort(path: string, run: Run): Promise<boolean> {
  const steps = path
    .slice(0, path.lastIndexOf("]") + 1)
    .split(/[.[\]]+/)
    .filter(Boolean);
  const row = steps.reduce(
    (part: object, step) => (part as Record<string, object>)[step]!,
    run.recorded,
  ) as Row;
  return (await mixedIn(run)).some(
    ({ product, issueYear }) =>
      product === (row.product ?? product) && issueYear === (row.issueYear ?? issueYear),
  );
}

const each = (...lists: readonly (readonly string[])[]): string[] =>
  lists.reduce<string[]>((paths, list) => paths.flatMap((path) => list.map((part) => path + part)), [""]);

/** Deferred profit, the totals that hold it, and the materiality that an impact drew from those. */
export const DEFERRED_PROFIT_FIGURES = [
  ...each(
    ["figures.gaap.", "figures.gaap.cohorts[].", "figures.products[].gaap."],
    ["deferredProfit", "total", "balanceSheet"],
  ),
  ...each(
    ["reserves.", "reserves.products[].", "reserves.cohorts[]."],
    ["gaap.", "gaapBalanceSheet."],
    ["before", "after", ...[...SECTION_KEYS, "products"].map((section) => `attribution.${section}`)],
  ),
  ...each(["materiality."], ["material", "approvalsRequired", "chiefActuariesRequired"]),
];
