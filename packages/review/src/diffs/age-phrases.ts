import { type Band, counted, listed } from "@basisbook/calc";
import { bandWords } from "../segments/segment-words.js";
import type { GridChange } from "./diff.js";
import { relativeChange, sameRate, spread } from "./figures.js";
import { cellsOf } from "./section.js";

/** A rate by attained age. An ultimate rate's policy year is Infinity. */
interface Rate {
  readonly age: number;
  readonly policyYear: number;
  readonly before: number | null;
  readonly after: number | null;
}
type Known = Rate & { readonly before: number; readonly after: number };

/** After over before, by attained age, in a run of policy years. */
interface Ratios {
  readonly firstYear: number;
  lastYear: number;
  readonly byAge: Map<number, number>;
}

/** A change with more bands than this is summed up by its range. */
const MAX_BANDS = 4;

function ratiosByYear(rates: readonly Known[]): Ratios[] {
  const years = new Map<number, Map<number, number>>();
  for (const { age, policyYear, before, after } of rates) {
    const byAge = years.get(policyYear) ?? new Map<number, number>();
    years.set(policyYear, byAge);
    const last = byAge.get(age - 1);
    // Rates of 0 and 1 tell nothing of a factor, and nor does one that the cap at 1 has cut.
    if (before === after && (after === 0 || after === 1)) continue;
    const capped = last !== undefined && ((after === 1 && before * last >= 1) || (before === 1 && last < 1));
    byAge.set(age, capped ? last : after / before);
  }
  const runs: Ratios[] = [];
  for (const [year, byAge] of [...years].sort(([a], [b]) => a - b)) {
    const run = runs.at(-1);
    if (run && [...byAge].every(([age, ratio]) => sameRate(ratio, run.byAge.get(age) ?? ratio))) {
      run.lastYear = year;
      for (const [age, ratio] of byAge) run.byAge.set(age, ratio);
    } else runs.push({ firstYear: run ? run.lastYear + 1 : 1, lastYear: year, byAge });
  }
  return runs;
}

function bands(runs: readonly Ratios[]): string[] {
  return runs.flatMap((run, position) => {
    const ages = [...run.byAge.keys()].sort((a, b) => a - b);
    const stretches: { from: number; to: number; ratio: number }[] = [];
    for (const age of ages) {
      const [last, ratio] = [stretches.at(-1), run.byAge.get(age)!];
      if (last && sameRate(last.ratio, ratio)) last.to = age;
      else stretches.push({ from: age, to: age, ratio });
    }
    const years: Band = [run.firstYear, position === runs.length - 1 ? null : run.lastYear];
    const inYears = runs.length > 1 ? ` in ${bandWords("policy year", years)}` : "";
    return stretches
      .filter(({ ratio }) => !sameRate(ratio, 1))
      .map(({ from, to, ratio }) => {
        const [first, last] = [from === ages[0], to === ages.at(-1)];
        const band: Band =
          from === to && !(first && last) ? [from, to] : [first ? null : from, last ? null : to];
        const by = Number.isFinite(ratio) ? relativeChange(ratio) : "up from 0";
        return `${by} at ${bandWords("age", band)}${inYears}`;
      });
  });
}

function agesOf(rates: readonly Rate[]): string {
  const ages = [...new Set(rates.map(({ age }) => age))].sort((a, b) => a - b);
  return bandWords("age", [ages[0]!, ages.at(-1)!]);
}

/** Such as "+6% at ages 55–75": how a curve by age changed, with its select grid if it has one. */
export function changesByAge(grids: readonly GridChange[]): string[] {
  const rates = grids
    .flatMap(cellsOf)
    .map(({ row, column, before, after }): Rate =>
      column === undefined
        ? { age: row, policyYear: Infinity, before, after }
        : { age: row + column - 1, policyYear: column, before, after },
    );
  const known = rates.filter((rate): rate is Known => rate.before !== null && rate.after !== null);
  const moved = known.filter(({ before, after }) => !sameRate(before, after));
  const gained = rates.filter(({ before, after }) => before === null && after !== null);
  const lost = rates.filter(({ before, after }) => before !== null && after === null);
  const changes: string[] = [];
  if (moved.length > 0) {
    const said = bands(ratiosByYear(known));
    const ratios = moved.map(({ before, after }) => after / before).filter(Number.isFinite);
    const by = ratios.length > 0 ? `by ${spread(ratios, relativeChange)}` : "from 0";
    changes.push(
      said.length > 0 && said.length <= MAX_BANDS
        ? listed(said, "and")
        : `changes ${by} at ${agesOf(moved)} (${counted(moved.length, "rate")})`,
    );
  }
  if (gained.length > 0) changes.push(`gains ${counted(gained.length, "rate")} at ${agesOf(gained)}`);
  if (lost.length > 0) changes.push(`loses ${counted(lost.length, "rate")} at ${agesOf(lost)}`);
  return changes;
}
