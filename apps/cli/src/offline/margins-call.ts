import * as calc from "@basisbook/calc";
import { marginGrids, type Margins } from "@basisbook/review";
import type { Place } from "./place.js";
import { openValuation } from "./portfolio-calls.js";
import type { Progress } from "./progress-bar.js";

/** The key may be left out where only one basis has margins. */
function keyIn({ bases }: calc.Model, given: string | undefined): string {
  const keys = Object.keys(bases).filter((key) => calc.marginsOf(bases[key]!).length > 0);
  const key = given ?? (keys.length === 1 ? keys[0] : undefined);
  if (key !== undefined && keys.includes(key)) return key;
  if (keys.length === 0)
    throw calc.InputError.at("bases", "No basis in this document has margins. Add some to one.");
  throw calc.InputError.at("basis", `Name a basis that has margins: ${calc.listed(keys, "or")}.`);
}

export async function marginsOfDocument(
  given: unknown,
  start: Place,
  basis?: string,
  progress?: Progress,
): Promise<Margins> {
  const { request, run, warned } = await openValuation(given, start, progress);
  const key = keyIn(request.model, basis);
  const own = calc.basisNamed(request.model, key);
  const { valuation, worth } = run((each) => calc.marginWorth(each, key));
  const isUsed = valuation.products.some(({ product }) =>
    Object.values(calc.productIn(request.model, product).bases).includes(key),
  );
  const unused = isUsed
    ? []
    : [`No product in this portfolio uses basis ${key}, so its margins are worth nothing here.`];
  return warned({
    basis: key,
    derivedFrom: own.derivedFrom ?? null,
    rates: marginGrids(own),
    worth,
    warnings: [...unused, ...valuation.warnings],
  });
}
