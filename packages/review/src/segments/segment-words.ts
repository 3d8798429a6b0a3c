import { type Band, listed, type When } from "@basisbook/calc";
import {
  type Axis,
  type Box,
  boxAt,
  boxOf,
  pointsIn,
  type PolicySpace,
  policySpace,
} from "./policy-space.js";

/** A block of policies in words. Any part may be empty. */
interface SegmentWords {
  /** "male smoker" */
  readonly lives: string;
  /** "WL issues from 2021" */
  readonly business: string;
  /** "SPIA" */
  readonly except: string;
}

const SEXES: Readonly<Record<string, string>> = { M: "male", F: "female", U: "unisex" };
const MAX_BLOCKS_NAMED = 4;

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function issueYearWords([from, to]: Band): string {
  if (from === null) return to === null ? "" : `issues to ${to}`;
  if (to === null) return `issues from ${from}`;
  return from === to ? `${from} issues` : `${from}–${to} issues`;
}

/** What a block holds on one axis: the names in it or, if it takes any name that no rule gives, those left out. */
function namesOn({ values }: Axis, held: readonly number[]): { only: string[]; except: string[] } {
  const names = (inside: boolean): string[] =>
    values.flatMap((name, i) => (typeof name === "string" && held.includes(i) === inside ? [name] : []));
  return held.includes(values.length - 1)
    ? { only: [], except: names(false) }
    : { only: names(true), except: [] };
}

function sexWords({ only, except }: ReturnType<typeof namesOn>): string {
  const sexes = Object.keys(SEXES).filter((sex) =>
    except.length > 0 ? !except.includes(sex) : only.includes(sex),
  );
  return except.length === 3
    ? "unstated sex"
    : listed(
        sexes.map((sex) => SEXES[sex]!),
        "and",
      );
}

function rangeWords(label: string, [from, to]: Band): string {
  const [low, high] = [from, to].map((end) => end?.toLocaleString("en-US"));
  if (from === null) return to === null ? "" : `${label} to ${high}`;
  if (to === null) return `${label} ${low} and over`;
  return from === to ? `${label} ${low}` : `${label} ${low}–${high}`;
}

function boxWords({ axes }: PolicySpace, box: Box): SegmentWords {
  const [lives, business, others, except]: [string[], string[], string[], string[]] = [[], [], [], []];
  for (const [i, axis] of axes.entries()) {
    const held = box[i]!;
    if (axis.banded) {
      const bands = axis.values as readonly Band[];
      const band: Band = [bands[Math.min(...held)]![0], bands[Math.max(...held)]![1]];
      if (axis.id === "issueYears") business.push(issueYearWords(band));
      else others.push(rangeWords(axis.label, band));
      continue;
    }
    const names = namesOn(axis, held);
    if (axis.id === "sex") lives.push(sexWords(names));
    else if (axis.id === "riskClass" || axis.id === "product") {
      // These names speak for themselves. Any other needs its label, as in "channel broker".
      (axis.id === "product" ? business : lives).push(listed(names.only, "and"));
      except.push(...names.except);
    } else {
      if (names.only.length > 0) others.push(`${axis.label} ${listed(names.only, "or")}`);
      except.push(...names.except.map((name) => `${axis.label} ${name}`));
    }
  }
  const joined = (words: string[], by: string): string => words.filter(Boolean).join(by);
  return {
    lives: joined(lives, " "),
    business: joined([joined(business, " "), ...others], ", "),
    except: listed(except, "and"),
  };
}

/** The axes to leave unsaid if any can be, most gladly first, after those that are not listed. */
const UNSAID_FIRST = ["issueYears", "product", "riskClass", "sex"];

/** The widest block around `seed` that holds no barred point: whole axes first, since those need no words. */
function widen(space: PolicySpace, seed: number, members: Set<number>, barred: (p: number) => boolean): Box {
  const whole = boxOf(space);
  let box = boxAt(space, seed);
  const slice = (axis: number, positions: readonly number[]): Box => box.with(axis, positions);
  const holds = (block: Box, test: (point: number) => boolean): boolean => pointsIn(space, block).some(test);
  const narrowAxes: number[] = [];
  const rank = (axis: number): number => UNSAID_FIRST.indexOf(space.axes[axis]!.id);
  for (const axis of [...space.axes.keys()].sort((a, b) => rank(a) - rank(b))) {
    if (holds(slice(axis, whole[axis]!), barred)) narrowAxes.push(axis);
    else box = slice(axis, whole[axis]!);
  }
  for (const axis of narrowAxes) {
    const fits = (position: number): boolean =>
      !holds(slice(axis, [position]), barred) && holds(slice(axis, [position]), (p) => members.has(p));
    let positions = whole[axis]!.filter(fits);
    if (space.axes[axis]!.banded) {
      // A band has no holes: keep the unbroken run around the seed.
      const seedOffset = box[axis]![0]! - positions.indexOf(box[axis]![0]!);
      positions = positions.filter((position, i) => position - i === seedOffset);
    }
    box = slice(axis, positions);
  }
  return box;
}

/**
 * A few blocks that together hold exactly `points`. They may also take in points that are `immaterial`
 * (no rule matches there, so no such policy can exist), where that saves words.
 */
export function segmentWords(
  space: PolicySpace,
  points: readonly number[],
  immaterial: (point: number) => boolean = () => false,
): SegmentWords[] {
  const members = new Set(points);
  const unsaid = new Set(points);
  const blocks: SegmentWords[] = [];
  for (const seed of unsaid) {
    const box = widen(space, seed, members, (point) => !members.has(point) && !immaterial(point));
    for (const point of pointsIn(space, box)) unsaid.delete(point);
    blocks.push(boxWords(space, box));
  }
  return blocks;
}

/** Such as "male smoker, issues from 2017, except SPIA". */
export function segmentLabel(blocks: readonly SegmentWords[]): string {
  const labels = blocks.map(({ lives, business, except }) => {
    const policies = [lives, business].filter(Boolean).join(", ");
    if (!policies) return except ? `all policies except ${except}` : "all policies";
    return except ? `${policies}, except ${except}` : policies;
  });
  const more = labels.length - MAX_BLOCKS_NAMED;
  return (more > 1 ? [...labels.slice(0, MAX_BLOCKS_NAMED), `and ${more} more groups`] : labels).join("; ");
}

export function whenLabel(when?: When): string {
  const space = policySpace([{ when }]);
  return segmentLabel([boxWords(space, boxOf(space, when))]);
}

/** Such as "Male smoker mortality +6% at ages 55–75 for issues from 2017, except SPIA". */
export function sentenceAbout(blocks: readonly SegmentWords[], subject: string, change: string): string {
  if (blocks.length !== 1) return capitalised(`${subject} ${change} for ${segmentLabel(blocks)}`);
  const { lives, business, except } = blocks[0]!;
  const opening = capitalised([lives, subject, change].filter(Boolean).join(" "));
  return `${opening}${business && ` for ${business}`}${except && `, except ${except}`}`;
}

/** Such as "ages 55–75", "age 60", "ages 85 and over" or "policy years 5 onward". */
export function bandWords(noun: string, [from, to]: Band): string {
  if (from === null) return to === null ? `all ${noun}s` : `${noun}s to ${to}`;
  if (to === null) return `${noun}s ${from} ${noun.endsWith("age") ? "and over" : "onward"}`;
  return from === to ? `${noun} ${from}` : `${noun}s ${from}–${to}`;
}
