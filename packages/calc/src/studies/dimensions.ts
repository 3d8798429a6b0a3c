import { InputError } from "../base/input-error.js";
import { inBand } from "../documents/when.js";
import { listed } from "../documents/wording.js";
import type { Attribute, Exposures } from "./exposures.js";
import { banded, isBanded, labelOf, type Ranked } from "./group-values.js";
import type { Grouping } from "./study-terms.js";
import type { GroupValue, StudyDimension, StudyFilter } from "./study-types.js";

/** What moves on by one with each policy year, and the attribute that it starts from. */
const CLOCKS = new Map([
  ["policyYear", undefined],
  ["attainedAge", "issueAge"],
  ["calendarYear", "issueYear"],
]);

const NEEDED_COLUMN = new Map([
  ["attainedAge", "issue_age"],
  ["issueAge", "issue_age"],
  ["product", "product"],
  ["sex", "sex"],
  ["riskClass", "risk_class"],
  ["sumAssured", "sum_assured"],
]);

export const attributeNamed = ({ attributes }: Exposures, name: string): Attribute | undefined =>
  attributes.find((attribute) => attribute.name === name);

function namesOf(exposures: Exposures): string[] {
  const clocks = [...CLOCKS].filter(([, origin]) => !origin || attributeNamed(exposures, origin));
  return [...clocks.map(([name]) => name), ...exposures.attributes.map(({ name }) => name)];
}

/** A value for each cell. */
function cellValues(exposures: Exposures, name: string, path: string): Ranked {
  const names = namesOf(exposures);
  if (!names.includes(name)) {
    const column = NEEDED_COLUMN.get(name);
    const reason = column ? `needs a ${column} column in the census` : "is not in this study";
    throw InputError.at(path, `${name} ${reason}. Choose from ${listed(names, "or")}.`);
  }
  const { firstYear, cellEnd } = exposures;
  const isClock = CLOCKS.has(name);
  const attribute = attributeNamed(exposures, (isClock ? CLOCKS.get(name) : name) ?? "");
  const codes = new Uint32Array(exposures.exposure.length);
  let greatest = 0;
  for (let cohort = 0, cell = 0; cohort < cellEnd.length; cohort++) {
    const code = attribute?.codes[cohort] ?? 0;
    let value = isClock ? Number(attribute?.values[code] ?? 1) + firstYear[cohort]! : code;
    for (; cell < cellEnd[cohort]!; cell++) codes[cell] = isClock ? value++ : value;
    greatest = Math.max(greatest, value);
  }
  return {
    codes,
    values: isClock ? Array.from({ length: greatest }, (_, value) => value) : attribute!.values,
  };
}

export function groupedCells(exposures: Exposures, grouping: Grouping, path: string): Ranked {
  const values = cellValues(exposures, grouping.name, path);
  const { banding } = attributeNamed(exposures, grouping.name) ?? {};
  if (!banding) return banded(values, grouping, path);
  const bandsOf = ({ width, bands }: Grouping): string => JSON.stringify(bands ?? width);
  if (!isBanded(grouping) || bandsOf(grouping) === bandsOf(banding)) return values;
  throw InputError.at(
    path,
    `${grouping.name} keeps the bands that the study was run with. For others, run a new study.`,
  );
}

/** 1 for each cell that has exposure and passes every filter. */
export function filteredCells(exposures: Exposures, where: readonly StudyFilter[]): Uint8Array {
  const kept = new Uint8Array(exposures.exposure.length);
  exposures.exposure.forEach((years, cell) => (kept[cell] = Number(years > 0)));
  where.forEach(({ name, labels, band }, index) => {
    const { values, codes } = cellValues(exposures, name, `where[${index}]`);
    if (band && !holdsNumbers(values)) {
      throw InputError.at(`where[${index}]`, `${name} does not hold numbers. Filter it by its labels.`);
    }
    const wanted = labels && new Set(labels);
    const passes = values.map(
      (value) =>
        (!wanted || wanted.has(labelOf(value))) &&
        (!band || (value !== null && inBand(band, Math.floor(value as number)))),
    );
    for (let cell = 0; cell < kept.length; cell++) if (!passes[codes[cell]!]) kept[cell] = 0;
  });
  return kept;
}

const holdsNumbers = (values: readonly GroupValue[]): boolean =>
  values.every((value) => value === null || typeof value === "number");

export function dimensionsOf(exposures: Exposures): StudyDimension[] {
  return namesOf(exposures).map((name) => {
    const { values, codes } = cellValues(exposures, name, "");
    const exposed = new Uint8Array(values.length);
    exposures.exposure.forEach((years, cell) => years > 0 && (exposed[codes[cell]!] = 1));
    const present = values.filter((_, code) => exposed[code]);
    const numbers = holdsNumbers(present) ? present.filter((value) => typeof value === "number") : [];
    return numbers.length
      ? { name, range: [numbers[0]!, numbers.at(-1)!], labels: [] }
      : { name, range: null, labels: present.map(labelOf) };
  });
}
