import { InputError } from "@basisbook/calc";
import { quoted } from "../input/question.js";
import type { Point } from "./axes.js";

/** A file of the SOA's table service, the same whether it came as XTbML or as CSV. */
export interface PublishedFile {
  identity: string;
  name: string;
  description: string;
  provider: string;
  contentType: string;
  comments: string;
  readonly tables: PublishedTable[];
}

export interface PublishedTable {
  description: string;
  /** The values are rates × 10 to this power. */
  scalingFactor: number;
  readonly axes: { name: string; min: number; max: number }[];
  /** An axis that has a single value may be left out of the keys. */
  readonly points: Point[];
}

export const emptyFile = (): PublishedFile => ({
  identity: "",
  name: "",
  description: "",
  comments: "",
  provider: "",
  contentType: "",
  tables: [],
});
export const emptyTable = (): PublishedTable => ({ description: "", scalingFactor: 0, axes: [], points: [] });

/** XTbML numbers are plain: a point, no separators. */
export function publishedNumber(place: string, text: string | undefined): number {
  const trimmed = text?.trim() ?? "";
  const value =
    trimmed.length < 80 && /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(trimmed) ? Number(trimmed) : NaN;
  if (Number.isFinite(value)) return value;
  throw InputError.at(place, `${quoted(trimmed)} is not a number. Correct it, or download the table again.`);
}
