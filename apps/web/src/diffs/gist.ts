import { sectionName } from "../figures/vocabulary";
import type { DiffFragment } from "../generated/graphql";

type Told = {
  readonly settings: readonly Pick<DiffFragment["settings"][number], "address" | "section" | "after">[];
};

/** The settings that say what a thing is. */
const HEADLINES: Readonly<Record<string, string>> = {
  method: "",
  derivedFrom: "derived from ",
  kind: "",
  termYears: "",
  "bases/statutory": "statutory basis ",
  "bases/gaap": "GAAP basis ",
};
const UNSAID = ["method", "derivedFrom", "conventions"];

/** A first version in one line, such as "CRVM, with mortality and interest". */
export function gistOf({ settings }: Told): string {
  const headlines = settings.flatMap(({ address, after }) =>
    Object.hasOwn(HEADLINES, address) ? HEADLINES[address]! + after : [],
  );
  if (settings.some(({ address }) => address === "kind")) return headlines.join(", ");
  const sections = [...new Set(settings.map(({ section }) => section))]
    .filter((section) => !UNSAID.includes(section))
    .map((section) => sectionName(section).toLowerCase());
  const held = sections.length > 0 ? [`with ${new Intl.ListFormat("en-GB").format(sections)}`] : [];
  return [...headlines, ...held].join(", ");
}
