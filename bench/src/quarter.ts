/** The life portfolio a quarter later. */
import { actualsText, cohortsOf, LIFE_MIX, POLICY_HEADING, policyWriter, writeCsv } from "./policies.js";
import { seeded } from "./random.js";

export const CLOSING_DATE = "2026-03-31";

const LEAVING = 0.0125;
/** A quarter's sales, at the rate of the fifteen years before it. */
const NEW_BUSINESS = 1 / 60;

const DAYS = Array.from({ length: 90 }, (_, day) =>
  new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10),
);

/** Those of the `rows` opening policies that stayed, under the same ids, and then the quarter's sales. */
export function writeClosingPolicies(path: string, rows: number): Promise<void> {
  const opening = policyWriter(seeded(1), LIFE_MIX);
  const sold = policyWriter(seeded(6), LIFE_MIX, DAYS);
  const random = seeded(7);
  return writeCsv(path, POLICY_HEADING, rows + Math.ceil(rows * NEW_BUSINESS), (id, row) => {
    if (row >= rows) return sold(id);
    const line = opening(id);
    return random.fraction() < LEAVING ? undefined : line;
  });
}

/** The opening actuals, and the quarter's, which hold the costs of its sales. */
export function closingActualsText(rows: number): string {
  const [heading, ...past] = actualsText(rows, LIFE_MIX).split("\n");
  const quarter = cohortsOf(rows, LIFE_MIX, 2026).map(({ product, issueYear, amountsIn }) => {
    const [premiums, benefits, inForce] = amountsIn(2026);
    const isNew = issueYear === 2026;
    const amounts = [premiums / 4, benefits / 4, isNew ? inForce / 4 : inForce, isNew ? premiums / 8 : 0];
    return [product, issueYear, "2026-02-15", ...amounts.map(Math.round)].join();
  });
  return [`${heading},acquisition_costs`, ...past.map((line) => `${line},0`), ...quarter].join("\n");
}

/** Each cohort's deferred acquisition costs at the opening. */
export function deferredCostsText(rows: number): string {
  const balances = cohortsOf(rows, LIFE_MIX).map(({ product, issueYear, amountsIn }) =>
    [product, issueYear, Math.round((amountsIn(issueYear)[0] / 2) * 0.9 ** (2025 - issueYear))].join(),
  );
  return ["product,issue_year,balance", ...balances].join("\n");
}
