import type { Stewardship } from "../subjects/version.js";
import type { Diff, SettingChange } from "./diff.js";
import { counted } from "@basisbook/calc";

export const STEWARDSHIP_LABELS: Readonly<Record<keyof Stewardship, string>> = {
  owner: "Owner",
  source: "Source",
  reviewEveryMonths: "Review interval",
};
export const STEWARDSHIP_FIELDS = Object.keys(STEWARDSHIP_LABELS) as readonly (keyof Stewardship)[];

const SECTION = "inventory";

/** Adds what changes in the inventory, which is kept beside a document and so is not in its diff. */
export function withStewardship(diff: Diff, before: Stewardship, after: Stewardship): Diff {
  const words = (value: string | number | undefined): string | null =>
    typeof value === "number" ? counted(value, "month") : (value ?? null);
  const settings = STEWARDSHIP_FIELDS.filter((field) => before[field] !== after[field]).map(
    (field): SettingChange => ({
      address: `${SECTION}/${field}`,
      section: SECTION,
      label: STEWARDSHIP_LABELS[field],
      before: words(before[field]),
      after: words(after[field]),
    }),
  );
  const sentences = settings.map(({ address, label, before, after }) => ({
    section: SECTION,
    text: `${label}: ${before === null ? "" : `${before} → `}${after ?? "none"}`,
    addresses: [address],
  }));
  return { ...diff, sentences: [...diff.sentences, ...sentences], settings: [...diff.settings, ...settings] };
}
