import { type Band, listed, type When } from "@basisbook/calc";
import { type Box, boxAt, boxOf, pointsIn, type PolicySpace, policySpace } from "./policy-space.js";

/** A block of policies in words. Any part may be empty. */
export interface SegmentWords {
  /** "male smoker" */
  readonly lives: string;
  /** "WL issues from 2021" */
  readonly business: string;
  /** "SPIA" */
  readonly except: string;
}

const SEXES: Readonly<Record<string, string>> = { M: "male", F: "female", U: "unisex" };
const ISSUE_YEARS_AXIS = 3;
const MAX_BLOCKS_NAMED = 4;

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function issueYearWords([from, to]: Band): string {
  if (from === null) return to === null ? "" : `issues to ${to}`;
  if (to === null) return `issues from ${from}`;
  return from === to ? `${from} issues` : `${from}–${to} issues`;
}

function boxWords(space: PolicySpace, box: Box): SegmentWords {
  const split = (axis: readonly (string | null)[], held: readonly number[]): [string[], string[]] => {
    const names = (inside: boolean): string[] =>
      axis.flatMap((name, i) => (name !== null && held.includes(i) === inside ? [name] : []));
    return held.includes(axis.length - 1) ? [[], names(false)] : [names(true), []];
  };
  const [products, otherProducts] = split(space.products, box[0]);
  const [namedSexes, otherSexes] = split(space.sexes, box[1]);
  const [classes, otherClasses] = split(space.riskClasses, box[2]);
  const sexes = Object.keys(SEXES).filter((sex) =>
    otherSexes.length > 0 ? !otherSexes.includes(sex) : namedSexes.includes(sex),
  );
  const sexWords =
    otherSexes.length === 3
      ? "unstated sex"
      : listed(
          sexes.map((sex) => SEXES[sex]!),
          "and",
        );
  const years = issueYearWords([
    space.issueYears[Math.min(...box[3])]![0],
    space.issueYears[Math.max(...box[3])]![1],
  ]);
  return {
    lives: [sexWords, listed(classes, "and")].filter(Boolean).join(" "),
    business: [listed(products, "and"), years].filter(Boolean).join(" "),
    except: listed([...otherProducts, ...otherClasses], "and"),
  };
}

/** The widest block around `seed` that holds no barred point: whole axes first, since those need no words. */
function widen(space: PolicySpace, seed: number, members: Set<number>, barred: (p: number) => boolean): Box {
  const whole = boxOf(space);
  let box = boxAt(space, seed);
  const slice = (axis: number, positions: readonly number[]): Box =>
    box.with(axis, positions) as unknown as Box;
  const holds = (block: Box, test: (point: number) => boolean): boolean => {
    for (const point of pointsIn(space, block)) if (test(point)) return true;
    return false;
  };
  const narrowAxes: number[] = [];
  for (const axis of [3, 0, 2, 1]) {
    if (holds(slice(axis, whole[axis]!), barred)) narrowAxes.push(axis);
    else box = slice(axis, whole[axis]!);
  }
  for (const axis of narrowAxes) {
    const fits = (position: number): boolean =>
      !holds(slice(axis, [position]), barred) && holds(slice(axis, [position]), (p) => members.has(p));
    let positions = whole[axis]!.filter(fits);
    if (axis === ISSUE_YEARS_AXIS) {
      // A band of years has no holes: keep the unbroken run around the seed.
      const seedOffset = box[axis][0]! - positions.indexOf(box[axis][0]!);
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
