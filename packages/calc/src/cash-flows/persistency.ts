import type { LapseRule } from "../documents/model.js";
import type { Conventions } from "../rates/conventions.js";
import { lapseRate, monthlyEquivalent, shockLapseRate, type Stress } from "../rates/lapse.js";
import { MAX_YEARS } from "../rates/mortality.js";
import type { Discounting } from "./discounting.js";
import { type Payment, YearWeights } from "./year-weights.js";

/** 64 MB of lapse rates and weights. Past it they are all forgotten, and worked out again as they are needed. */
const MAX_NUMBERS_KEPT = 8_000_000;

/** A pattern of lapses. It does not depend on the life, so it and the weights on it serve every cell that has it. */
export class Persistency {
  private readonly weights = new WeakMap<Discounting, YearWeights[]>();

  /** The chance that a life who survives each policy month lapses at its end. */
  constructor(readonly lapses: Float64Array) {
    countKept(lapses.length);
  }

  weightsOf(payment: Payment, discounting: Discounting): YearWeights {
    let onCurve = this.weights.get(discounting);
    if (!onCurve) this.weights.set(discounting, (onCurve = []));
    for (const weights of onCurve) if (weights.payment === payment) return weights;
    return onCurve[onCurve.push(new YearWeights(payment, this.lapses, discounting, countKept)) - 1]!;
  }
}

interface Known {
  readonly stress: Stress | undefined;
  readonly margin: number | undefined;
  readonly timing: Conventions["lapses"];
  readonly levelYears: number;
  readonly lastMonth: number;
  readonly persistency: Persistency;
}

const MAX_KNOWN_FOR_A_RULE = 256;
const NO_RULE = {};

let numbersKept = 0;
let byRule = new WeakMap<object, Known[]>();
const byContent = new Map<string, Persistency>();

function countKept(numbers: number): void {
  numbersKept += numbers;
  if (numbersKept <= MAX_NUMBERS_KEPT) return;
  numbersKept = 0;
  byRule = new WeakMap();
  byContent.clear();
}

const lapsesAlike = (a: Stress | undefined, b: Stress | undefined): boolean =>
  a === b || (a?.lapse === b?.lapse && a?.lapseShift === b?.lapseShift && a?.lapseStress === b?.lapseStress);

/** A shock lapse ends `levelYears`, unless that is 0. No policy lapses after `lastMonth`. */
export function persistencyOf(
  rule: LapseRule | undefined,
  stress: Stress | undefined,
  margin: number | undefined,
  timing: Conventions["lapses"],
  levelYears: number,
  lastMonth: number,
): Persistency {
  let known = byRule.get(rule ?? NO_RULE);
  if (!known || known.length > MAX_KNOWN_FOR_A_RULE) byRule.set(rule ?? NO_RULE, (known = []));
  for (const each of known) {
    const sameTerms = each.lastMonth === lastMonth && each.levelYears === levelYears;
    if (sameTerms && each.margin === margin && each.timing === timing && lapsesAlike(each.stress, stress))
      return each.persistency;
  }
  const yearly = Array.from({ length: rule?.rates.length || 1 }, (_, year) =>
    lapseRate(rule, year, stress, margin),
  );
  const shockLapse = levelYears && shockLapseRate(rule, stress, margin);
  const content = [timing, levelYears, lastMonth, shockLapse, ...yearly].join();
  let persistency = byContent.get(content);
  if (!persistency) {
    const lapses = monthlyLapses(yearly, timing).fill(0, lastMonth);
    const last = 12 * levelYears - 1;
    if (shockLapse) lapses[last] = 1 - (1 - lapses[last]!) * (1 - shockLapse);
    byContent.set(content, (persistency = new Persistency(lapses)));
  }
  known.push({ stress, margin, timing, levelYears, lastMonth, persistency });
  return persistency;
}

/** The last yearly rate goes on for ever. */
function monthlyLapses(yearly: readonly number[], timing: Conventions["lapses"]): Float64Array {
  const lapses = new Float64Array(12 * (MAX_YEARS + 1));
  const rates = timing === "monthly" ? yearly.map(monthlyEquivalent) : yearly;
  for (let year = 0; year <= MAX_YEARS; year++) {
    const first = 12 * year + (timing === "monthly" ? 0 : 11);
    lapses.fill(rates[Math.min(year, rates.length - 1)]!, first, 12 * year + 12);
  }
  return lapses;
}
