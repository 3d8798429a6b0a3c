import { listed } from "@basisbook/calc";
import { keyWords } from "../segments/section-words.js";
import type { Area, Cover } from "../subjects/area.js";
import type { Setting } from "./diff.js";
import { figure, multiple } from "./figures.js";
import { setting } from "./settings.js";

/** Such as "mortality and margins of any basis whose key starts with stat". */
export function coverWords({ kind, key, keyPrefix, sections }: Cover): string {
  const noun = kind?.replace("-", " ") ?? (sections ? "basis or product" : "subject");
  const which =
    key !== undefined
      ? `${noun} ${key}`
      : `any ${noun}${keyPrefix === undefined ? "" : ` whose key starts with ${keyPrefix}`}`;
  return sections ? `${listed(sections.map(keyWords), "and")} of ${which}` : which;
}

const TERMS: {
  readonly [Key in Exclude<keyof Area, "name">]: readonly [string, (area: Area) => string | undefined];
} = {
  covers: ["covers", ({ covers }) => covers.map(coverWords).join("; ")],
  group: ["group", ({ group }) => group],
  approvals: ["approvals for any change", ({ approvals }) => figure(approvals)],
  materialApprovals: [
    "approvals for a material change",
    (area) => figure(area.materialApprovals ?? area.approvals),
  ],
  totalThreshold: ["material move in a total", (area) => written(area.totalThreshold, multiple)],
  productThreshold: [
    "material move in a product's total",
    (area) => written(area.productThreshold, multiple),
  ],
  premiumThreshold: ["material move in a premium", (area) => written(area.premiumThreshold, multiple)],
  totalAmount: ["material amount in a total", (area) => written(area.totalAmount, figure)],
  productAmount: ["material amount in a product's total", (area) => written(area.productAmount, figure)],
};

function written(value: number | undefined, write: (value: number) => string): string | undefined {
  return value === undefined ? undefined : write(value);
}

/** An area is known by its name, and their order means nothing. */
export function areaSettings(areas: readonly Area[] = []): Setting[] {
  return areas.flatMap((area) =>
    Object.entries(TERMS).flatMap(([key, [words, valueOf]]) =>
      setting(`areas/${area.name}/${key}`, valueOf(area), `area ${area.name}: ${words}`),
    ),
  );
}
