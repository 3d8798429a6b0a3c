import {
  type Basis,
  type Curve,
  type FileRates,
  spotRate,
  type StatedBasis,
  type Table,
  tableLookup,
} from "@basisbook/calc";
import { found, type Installation, loadContent } from "@basisbook/ledger";
import { nameOf, type Version } from "@basisbook/review";

type Without<T, Key extends PropertyKey> = T extends unknown ? Omit<T, Key> : never;
type TableRates = Without<FileRates, "source"> & Partial<Pick<FileRates, "source">>;

type RatesOf = (basis: StatedBasis, index: number) => TableRates | undefined;

/** Null for a section that has no table to download. */
const RATES_OF: Record<string, RatesOf | null> = {
  derivedFrom: null,
  inherited: null,
  margins: null,
  method: null,
  conventions: null,
  expenses: null,
  pricing: null,
  riskMargin: null,
  mortality: ({ mortality }, index) => byIssueAge(mortality?.[index]?.table),
  improvement: ({ mortality }, index) => mortality?.[index]?.improvement?.table,
  morbidity: ({ morbidity }, index) => byIssueAge(morbidity?.[index]?.incidence),
  lapse: ({ lapse }, index) => lapse?.[index] && { rates: lapse[index].rates, source: lapse[index].source },
  interest: ({ interest }, index) => spotOf(interest?.[index]),
  currentInterest: ({ currentInterest }, index) => (index === 0 ? spotOf(currentInterest) : undefined),
} satisfies Record<keyof Basis | "improvement", RatesOf | null>;

/** The table of one rule (from 1) of a section, before any multiplier or adjustment. */
export async function tableOf(
  { db }: Installation,
  version: Version,
  section: string,
  rule: number,
): Promise<TableRates> {
  const basis = await loadContent<StatedBasis>(db, version.resolvedHash);
  const rates = Object.hasOwn(RATES_OF, section) ? RATES_OF[section]?.(basis, rule - 1) : undefined;
  return found(
    rates,
    `table in rule ${rule} of ${section} in version ${version.number} of ${nameOf(version)}`,
  );
}

function spotOf(curve: Curve | undefined): TableRates | undefined {
  if (curve?.curve !== undefined) return undefined;
  return curve && { spot: curve.spot ?? { 1: spotRate(curve, 1) }, source: curve.source };
}

/** Formulas and gaps are written out, and select rows go by issue age, so that the file needs no option to be read. */
function byIssueAge(table: Table | undefined): TableRates | undefined {
  if (!table) return undefined;
  const { firstAge, lastAge, selectYears, ultimate, rate } = tableLookup(table);
  const ages = Array.from({ length: lastAge - firstAge + 1 }, (_, offset) => firstAge + offset);
  const selectRow = (issueAge: string): (number | null)[] =>
    Array.from({ length: selectYears }, (_, year) => rate(Number(issueAge), year) ?? null);
  const select =
    table.select && table.selectRows === "attained-age"
      ? Object.fromEntries(Object.keys(table.select).map((issueAge) => [issueAge, selectRow(issueAge)]))
      : table.select;
  const given = ages.flatMap((age) => (ultimate(age) === undefined ? [] : [[age, ultimate(age)!] as const]));
  return { ultimate: given.length > 0 ? Object.fromEntries(given) : undefined, select, source: table.source };
}
