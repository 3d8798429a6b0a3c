import type { StatedBasis } from "@basisbook/calc";
import { policySpace, segmentsOf } from "../segments/policy-space.js";
import { type BasisSection, basisSections } from "./basis-sections.js";
import type { LastChanges } from "./diff.js";
import { cellsFor, sayTheSame } from "./diff-section.js";
import { sameRate } from "./figures.js";
import { ruleGrids, settingsOf } from "./rates-of.js";

type History = readonly { readonly number: number; readonly basis: StatedBasis }[];

function settingChanges(history: History): LastChanges["settings"] {
  let latest = new Map<string, { value: string; version: number }>();
  for (const { number, basis } of history) {
    const earlier = latest;
    latest = new Map(
      settingsOf(basis).map(({ address, value }) => {
        const was = earlier.get(address);
        return [address, was?.value === value ? was : { value, version: number }];
      }),
    );
  }
  return [...latest].map(([address, { version }]) => ({ address, version }));
}

function rateChanges(history: History, { section, rulesOf }: BasisSection): LastChanges["grids"] {
  const lists = history.map(({ basis }) => rulesOf(basis));
  const last = lists.at(-1)!;
  const grids = ruleGrids(section, last).map((grid) => ({
    ...grid,
    versions: grid.kind
      .cells(last[grid.position]!, grid.frame)
      .map((rate) => (rate === null ? null : history[0]!.number)),
  }));
  history.slice(1).forEach(({ number }, step) => {
    const compared = [lists[step]!, lists[step + 1]!, last];
    for (const { positions } of segmentsOf(policySpace(...compared), compared)) {
      const [was, is] = positions.map((position, list) => compared[list]![position]);
      if (sayTheSame(was, is)) continue;
      for (const { kind, frame, versions } of grids.filter(({ position }) => position === positions[2])) {
        const [from, to] = [cellsFor(section, kind, was, frame), cellsFor(section, kind, is, frame)];
        versions.forEach((version, cell) => {
          if (version !== null && !sameRate(from[cell]!, to[cell]!)) versions[cell] = number;
        });
      }
    }
  });
  return grids.map(({ frame, versions }) => ({ address: frame.address, versions }));
}

/**
 * For each setting and rate of the last version in `history` (oldest first), the version that last changed
 * it. Rates are followed by policy, not by rule, so a rule that is split or renamed keeps its history. Where
 * one rule now holds policies with different histories, the latest change to any of them counts.
 */
export function lastChanges(history: History): LastChanges {
  const last = history.at(-1);
  return {
    settings: settingChanges(history),
    grids: last ? basisSections(last.basis).flatMap((section) => rateChanges(history, section)) : [],
  };
}
