import { intersectWhen, type Rule } from "@basisbook/calc";
import { sameData } from "../same-data.js";
import { NO_RULE, type PolicySpace, policySpace, segmentsOf, whenAddress } from "../segments/policy-space.js";
import { capitalised, segmentLabel, segmentWords, sentenceAbout } from "../segments/segment-words.js";
import type { Cells, Diff, GridChange, GridFrame, Sentence } from "./diff.js";
import { sameRate } from "./figures.js";
import { fill, type GridKind, type Phrase, type Section } from "./section.js";
import { changedRules, ruleWords } from "./settings.js";

/** Whether two rules say the same, to whichever policies they apply. */
export function sayTheSame(a: Rule | undefined, b: Rule | undefined): boolean {
  return a === b || sameData(a && { ...a, when: null }, b && { ...b, when: null });
}

/** The frame of each grid that any of `rules` gives to the policies at `points`. */
export function framesOf<R extends Rule>(
  section: Section<R>,
  rules: readonly R[],
  space: PolicySpace,
  points: readonly number[],
): [GridFrame, GridKind<R>][] {
  const address = `${section.key}/${whenAddress(intersectWhen(rules[0]?.when, rules[1]?.when))}`;
  const segment = capitalised(segmentLabel(segmentWords(space, points)));
  return section.grids.flatMap((kind): [GridFrame, GridKind<R>][] => {
    const { measure, title, unit, rowAxis } = kind;
    const axes = kind.axes(rules);
    const frame = {
      address: `${address}/${measure}`,
      section: section.key,
      measure,
      title,
      segment,
      unit,
      rowAxis,
    };
    return axes ? [[{ ...frame, ...axes }, kind]] : [];
  });
}

/** Policies that no rule matches have rates of zero or none at all, as the section has it. */
export function cellsFor<R extends Rule>(
  section: Section<R>,
  kind: GridKind<R>,
  rule: R | undefined,
  frame: GridFrame,
  isFirstVersion = false,
): Cells {
  if (rule) return kind.cells(rule, frame);
  return fill(frame, () => (section.zeroWithoutRule && !isFirstVersion ? 0 : undefined));
}

function phrasesOf<R extends Rule>(
  section: Section<R>,
  grids: readonly GridChange[],
  [before, after]: readonly (R | undefined)[],
  isFirstVersion: boolean,
): Phrase[] {
  const { subject } = section;
  if (isFirstVersion || !section.zeroWithoutRule) {
    if (!after) return [{ subject, change: "no longer has a rule" }];
    if (!before) return [{ subject, change: `is set to ${ruleWords(section, after)}` }];
  }
  const [was, is] = [section.terms(before), section.terms(after)];
  const terms = [...new Map([...was, ...is].map((term) => [term.key, term])).values()].flatMap(
    ({ key, subject }) => {
      const [from, to] = [was, is].map((side) => side.find((term) => term.key === key)?.value ?? "none");
      return subject && from !== to ? [{ subject, change: `${from} → ${to}` }] : [];
    },
  );
  return [...terms, ...section.phrases(grids, before, after)];
}

/**
 * Compares a section twice: the rules as written, and the final rates of each segment of policies that the
 * two lists tell apart. Sentences come from the second, and a change that segments share is said once.
 * `before` is `null` for a document's first version.
 */
export function diffSection<R extends Rule>(
  section: Section<R>,
  before: readonly R[] | null,
  after: readonly R[],
): Diff {
  const lists = [before ?? [], after] as const;
  if (sameData(...lists)) return { sentences: [], settings: [], grids: [] };
  const space = policySpace(...lists);
  const grids: GridChange[] = [];
  const said = new Map<string, Phrase & { points: (readonly number[])[]; addresses: string[] }>();
  let unmatched = new Set<number>();
  for (const { positions, points } of segmentsOf(space, lists)) {
    if (positions.every((position) => position === NO_RULE) && !section.zeroWithoutRule)
      unmatched = new Set(points);
    const [was, is] = positions.map((position, side) => lists[side]![position]);
    if (sayTheSame(was, is)) continue;
    const present = [was, is].filter((rule) => rule !== undefined);
    const compared = framesOf(section, present, space, points).map(([frame, kind]): GridChange => {
      const [from, to] = [was, is].map((rule) => cellsFor(section, kind, rule, frame, before === null)) as [
        Cells,
        Cells,
      ];
      const changedCells = from.filter((value, i) => !sameRate(value, to[i] ?? null)).length;
      return { ...frame, before: from, after: to, changedCells };
    });
    const changed = compared.filter(({ changedCells }) => changedCells > 0);
    grids.push(...changed);
    for (const phrase of phrasesOf(section, compared, [was, is], before === null)) {
      const key = `${phrase.subject}\n${phrase.change}`;
      const entry = said.get(key) ?? { ...phrase, points: [], addresses: [] };
      entry.points.push(points);
      entry.addresses.push(...changed.map(({ address }) => address));
      said.set(key, entry);
    }
  }
  const settings = changedRules(section, ...lists);
  const sentences = [...said.values()].map(({ subject, change, points, addresses }): Sentence => {
    const blocks = segmentWords(space, points.flat(), (point) => unmatched.has(point));
    return { section: section.key, text: sentenceAbout(blocks, subject, change), addresses };
  });
  if (sentences.length === 0) {
    const text = capitalised(
      `${section.subject} is written differently, with no effect on any policy's rates`,
    );
    sentences.push({ section: section.key, text, addresses: settings.map(({ address }) => address) });
  }
  return { sentences, settings, grids };
}
