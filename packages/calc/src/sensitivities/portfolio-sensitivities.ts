import { InputError, placed } from "../base/input-error.js";
import { parseWith } from "../documents/parse-with.js";
import { type Total, TOTAL_KEYS, TOTALS } from "../valuation/figures.js";
import type { Valuation } from "../valuation/valuation-types.js";
import { value } from "../valuation/value.js";
import {
  parseScenarios,
  type Scenario,
  scenarioName,
  scenarioSchema,
  shockOf,
  STANDARD_SCENARIOS,
} from "./scenarios.js";

type Unshocked = Omit<Parameters<typeof value>[0], "shock" | "massLapse">;

/** The total of each book. */
type Totals = Readonly<Record<Exclude<Total, "solvency">, number>> & { readonly solvency?: number };

export interface PortfolioSensitivity extends Totals {
  readonly name: string;
  readonly scenario: Scenario;
  /** To the policies that left in a mass lapse. The totals are of those that stayed. */
  readonly cashValuesPaid?: number;
}

/** Its own totals are those with no shock. */
export interface PortfolioSensitivities extends Totals {
  readonly date: string;
  readonly scenarios: readonly PortfolioSensitivity[];
  readonly warnings: readonly string[];
}

function totalsOf(valuation: Valuation): Totals {
  const totals = TOTAL_KEYS.map((key) => [key, TOTALS[key].of(valuation)] as const);
  return Object.fromEntries(totals.filter(([, amount]) => amount !== undefined)) as Totals;
}

/** A scenario as a valuation takes it. */
export function parseStress(
  given: unknown,
  path: string,
): Pick<Parameters<typeof value>[0], "shock" | "massLapse"> {
  const scenario = placed(
    () => path,
    () => parseWith(scenarioSchema, given ?? {}),
  );
  if (scenario.massLapseYear === undefined)
    return { shock: shockOf(scenario), massLapse: scenario.massLapse };
  throw InputError.at(
    `${path}.massLapseYear`,
    "A portfolio's mass lapse falls on its valuation date. Leave this out.",
  );
}

/** A whole valuation for each scenario, each from the same start. */
export function portfolioSensitivities(
  request: Unshocked,
  given: readonly Scenario[] = STANDARD_SCENARIOS,
): PortfolioSensitivities {
  const scenarios = parseScenarios(given);
  const stresses = [{}, ...scenarios.map((scenario, index) => parseStress(scenario, `scenarios[${index}]`))];
  const [base, ...stressed] = stresses.map((stress, run) =>
    value({
      ...request,
      ...stress,
      onProgress: (done, total) => request.onProgress?.(run * total + done, stresses.length * total),
    }),
  ) as [Valuation, ...Valuation[]];
  return {
    date: base.date,
    ...totalsOf(base),
    scenarios: stressed.map((valuation, index) => ({
      name: scenarioName(scenarios[index]!),
      scenario: scenarios[index]!,
      ...totalsOf(valuation),
      ...(valuation.massLapse && { cashValuesPaid: valuation.massLapse.cashValuesPaid }),
    })),
    warnings: [...new Set([base, ...stressed].flatMap(({ warnings }) => warnings))],
  };
}
