import type { Grouping } from "@basisbook/calc";
import type { FilePreview } from "@basisbook/formats";
import type { Decrement, GroupingInput } from "@/generated/graphql";

export const inputOf = ({ name, width, bands }: Grouping): GroupingInput => ({
  name,
  width,
  bands: bands?.map(([from, to]) => ({ from, to })),
});

/** "40, 50, 60" is 40–49, 50–59 and 60+. Anything else, such as a list half typed, is nothing. */
export function bandsFrom(text: string): GroupingInput["bands"] {
  const parts = text.split(/[\s,;]+/).filter(Boolean);
  const starts = parts.map(Number);
  const ascending = starts.every((start, at) => at === 0 || start > starts[at - 1]!);
  if (!parts.length || !ascending || !parts.every((part) => /^\d{1,9}$/.test(part))) return undefined;
  return starts.map((from, at) => ({ from, to: at + 1 < starts.length ? starts[at + 1]! - 1 : null }));
}

/** The other way. A band's end starts the next, whether or not that one was listed. */
export function startsOf(bands: GroupingInput["bands"]): string {
  const starts = (bands ?? []).flatMap(({ from, to }) => [from, to == null ? null : to + 1]);
  return [...new Set(starts.filter((start) => start != null))].join(", ");
}

export const USUAL_GROUPING: Readonly<Record<Decrement, GroupingInput>> = {
  DEATH: { name: "attainedAge", width: 10 },
  LAPSE: { name: "policyYear", bands: bandsFrom("1, 2, 3, 6, 11") },
};

/** A list of named things that was kept in the address, unless someone has mangled it there. */
export function listInAddress<Item extends { name: string }>(json: string): Item[] | undefined {
  try {
    const list: unknown = JSON.parse(json);
    const isItem = (item: Record<string, unknown> | null): boolean =>
      typeof item?.name === "string" &&
      [item.bands, item.labels].every((part) => part == null || Array.isArray(part));
    return Array.isArray(list) && list.every(isItem) ? (list as Item[]) : undefined;
  } catch {
    return undefined;
  }
}

export interface Groupable {
  readonly name: string;
  /** Where its first band would start, if it holds numbers. */
  readonly least?: number;
}

/** What a census could be grouped by, from the start of its file. */
export function groupablesOf(preview: FilePreview | undefined): Groupable[] {
  const mapped = preview?.columns.filter(({ heading }) => heading !== null) ?? [];
  const has = (...fields: string[]): boolean =>
    !preview || mapped.some(({ field }) => fields.includes(field));
  const fields: (Groupable | false)[] = [
    { name: "policyYear", least: 1 },
    has("issueAge", "birthDate") && { name: "attainedAge", least: 40 },
    { name: "calendarYear", least: 2020 },
    has("issueAge", "birthDate") && { name: "issueAge", least: 40 },
    { name: "issueYear", least: 2015 },
    has("product") && { name: "product" },
    has("sex") && { name: "sex" },
    has("riskClass", "smoker") && { name: "riskClass" },
    has("sumAssured") && { name: "sumAssured", least: 0 },
  ];
  const known = fields.filter((field) => field !== false);
  const others = (preview?.headings ?? []).flatMap((name, at): Groupable[] => {
    if (!name || mapped.some(({ heading }) => heading === name) || known.some((field) => field.name === name))
      return [];
    return [{ name, least: preview!.sample.every((row) => /^[\d.]*$/.test(row[at] ?? "")) ? 0 : undefined }];
  });
  return [...known, ...others];
}
