/** A smaller portfolio makes every impact smaller, so a large fall counts against changes until it is confirmed. */
import { groupedBy, type PolicyGroup } from "@basisbook/calc";
import type { Confirmation, Transaction } from "@basisbook/db";
import { loadResult } from "@basisbook/ledger";
import type { Holdings } from "./portfolio.js";

export interface Shrinkage {
  /** The earlier portfolio of that name from which it has fallen furthest. */
  readonly fromId: string;
  readonly fromDate: string;
  /** Null for the whole portfolio. */
  readonly product: string | null;
  readonly measure: keyof typeof MEASURES;
  readonly before: number;
  readonly after: number;
}

const MEASURES = {
  count: "number of policies",
  sumAssured: "sum assured",
  policies: "number of rows",
} as const;

export function confirmationOf(db: Transaction, portfolioId: string): Promise<Confirmation | null> {
  return db.confirmation.findUnique({ where: { portfolioId } });
}

/**
 * Its largest fall, if that reaches the threshold. It is compared with each that was accepted under its name since the
 * last confirmed one, so neither shrinking by steps nor accepting the small file twice gets round this.
 */
export async function shrinkageOf(
  db: Transaction,
  id: string,
  threshold: number,
): Promise<Shrinkage | undefined> {
  const { name, acceptance } = await db.portfolio.findUniqueOrThrow({
    where: { id },
    include: { acceptance: true },
  });
  const earlier = await db.portfolio.findMany({
    where: { name, acceptance: acceptance ? { at: { lt: acceptance.at } } : { isNot: null } },
    orderBy: { acceptance: { at: "desc" } },
    select: { id: true, date: true, confirmation: true },
  });
  if (earlier.length === 0) return undefined;
  const last = earlier.findIndex(({ confirmation }) => confirmation !== null);
  const groupsOf = async (of: string): Promise<readonly PolicyGroup[]> =>
    (await loadResult<Holdings>(db, of))!.groups;
  const now = await groupsOf(id);
  const falls = await Promise.all(
    earlier
      .slice(0, last < 0 ? undefined : last + 1)
      .map(async ({ id: fromId, date: fromDate }) =>
        linesBetween(await groupsOf(fromId), now).map((line) => ({ fromId, fromDate, ...line })),
      ),
  );
  // The whole portfolio says it best, if it has fallen so far.
  return falls
    .flat()
    .filter((line) => line.before > 0 && fallOf(line) >= threshold)
    .sort(
      (one, other) =>
        Number(one.product !== null) - Number(other.product !== null) || fallOf(other) - fallOf(one),
    )[0];
}

const fallOf = ({ before, after }: Pick<Shrinkage, "before" | "after">): number => 1 - after / before;

function linesBetween(
  before: readonly PolicyGroup[],
  after: readonly PolicyGroup[],
): Omit<Shrinkage, "fromId" | "fromDate">[] {
  const [was, is] = [before, after].map(
    (groups) =>
      new Map<string | null, readonly PolicyGroup[]>([
        [null, groups],
        ...groupedBy(groups, ({ product }) => product),
      ]),
  );
  return [...was!.keys()].flatMap((product) =>
    (Object.keys(MEASURES) as Shrinkage["measure"][]).map((measure) => {
      const sum = (groups: readonly PolicyGroup[] = []): number =>
        groups.reduce((total, group) => total + group[measure], 0);
      return { product, measure, before: sum(was!.get(product)), after: sum(is!.get(product)) };
    }),
  );
}

/** Such as "its number of policies is 99% below that at 2025-12-31 (1 against 120)". */
export function shrinkageWords(shrinkage: Shrinkage): string {
  const { product, measure, before, after, fromDate } = shrinkage;
  const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
  return (
    `${product === null ? "its" : `${product}'s`} ${MEASURES[measure]} is ${Math.floor(100 * fallOf(shrinkage) + 1e-9)}% below that of ` +
    `the earlier portfolio at ${fromDate} (${whole(after)} against ${whole(before)})`
  );
}
