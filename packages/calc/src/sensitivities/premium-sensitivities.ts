import type { Basis } from "../documents/model.js";
import { InputError } from "../base/input-error.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { withWorkspace } from "../cash-flows/workspace.js";
import { METHODS } from "../documents/methods.js";
import { standardPremiums } from "../quotes/premiums.js";
import type { QuoteRequest } from "../quotes/quote-types.js";
import { lapseRate } from "../rates/lapse.js";
import { parseScenarios, type Scenario, scenarioName, shockOf, STANDARD_SCENARIOS } from "./scenarios.js";
import { unpricedWarnings } from "../quotes/quote-warnings.js";

export interface PremiumSensitivity {
  readonly name: string;
  readonly scenario: Scenario;
  readonly netPremium: number;
  readonly grossPremium: number;
  /** As fractions of the premiums with no shock. From a premium of 0 there is none. */
  readonly netChange: number | null;
  readonly grossChange: number | null;
}

export interface PremiumSensitivities {
  /** With no shock. */
  readonly netPremium: number;
  readonly grossPremium: number;
  readonly scenarios: readonly PremiumSensitivity[];
  readonly warnings: readonly string[];
}

type Unshocked = Omit<QuoteRequest, "shock">;

/**
 * A mass lapse is a year of heavy lapses: of the policies that the year's usual lapses leave, that share goes
 * too. Any margin and shock are written into the rates first, so that they do not scale the mass lapse.
 */
function withMassLapse(request: Unshocked, scenario: Scenario): Basis {
  const { basis, policy } = request;
  const { massLapse = 0, massLapseYear = 1 } = scenario;
  const { cover, rules } = withWorkspace((workspace) => policyCell(request, policy, workspace));
  const rule = cover.lapseRule;
  const rates = Array.from({ length: Math.max(rule?.rates.length ?? 0, massLapseYear + 1) }, (_, year) => {
    const usual = lapseRate(rule, year, scenario, rules.lapseMargin);
    return year + 1 === massLapseYear ? 1 - (1 - usual) * (1 - massLapse) : usual;
  });
  return { ...basis, lapse: [{ rates }], margins: basis.margins?.map(({ lapse, ...others }) => others) };
}

function under(request: Unshocked, scenario: Scenario): QuoteRequest {
  if (!scenario.massLapse || METHODS[request.basis.method].termOnly)
    return { ...request, shock: shockOf(scenario) };
  const { mortality, interest } = scenario;
  return { ...request, basis: withMassLapse(request, scenario), shock: shockOf({ mortality, interest }) };
}

/** One policy's premiums under each scenario, each from the same start. */
export function premiumSensitivities(
  { basis, product, policy }: Unshocked,
  scenarios: readonly Scenario[] = STANDARD_SCENARIOS,
): PremiumSensitivities {
  const request = { basis, product, policy };
  const base = standardPremiums(request);
  const warnings = new Set([...unpricedWarnings(basis, base), ...base.warnings]);
  const rows = parseScenarios(scenarios).map((scenario, index): PremiumSensitivity => {
    const name = scenarioName(scenario);
    try {
      const { netPremium, grossPremium, warnings: raised } = standardPremiums(under(request, scenario));
      for (const warning of raised) warnings.add(warning);
      return {
        name,
        scenario,
        netPremium,
        grossPremium,
        netChange: base.netPremium ? netPremium / base.netPremium - 1 : null,
        grossChange: base.grossPremium ? grossPremium / base.grossPremium - 1 : null,
      };
    } catch (error) {
      throw error instanceof InputError
        ? InputError.at(`scenarios[${index}]`, `${name}: ${error.message}`)
        : error;
    }
  });
  return {
    netPremium: base.netPremium,
    grossPremium: base.grossPremium,
    scenarios: rows,
    warnings: [...warnings],
  };
}
