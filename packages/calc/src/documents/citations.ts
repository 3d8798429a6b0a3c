import type { BasisDocument } from "./basis.js";
import type { ProductTermsDocument } from "./product.js";
import { type FileReference, isFileReference, type TableDocument } from "./table.js";

/** A place where a document takes its rates from a file. */
export interface Citation {
  /** Of the object that holds `file`, such as `mortality[2].table`. */
  readonly path: string;
  readonly expects: "mortality" | "incidence" | "lapse" | "improvement" | "spot";
  readonly reference: FileReference;
}

/** Every file that a basis or product cites, in the order of its sections. */
export function citations(document: BasisDocument | ProductTermsDocument): Citation[] {
  if ("kind" in document) {
    return [
      ...mortalityCitations(document.cashValues?.mortality, "cashValues.mortality"),
      ...mortalityCitations(document.renewalRates, "renewalRates"),
    ];
  }
  return [
    ...mortalityCitations(document.mortality, "mortality"),
    ...(document.interest ?? []).flatMap(({ spot }, index) => cited(`interest[${index}].spot`, "spot", spot)),
    ...cited("currentInterest.spot", "spot", document.currentInterest?.spot),
    ...(document.lapse ?? []).flatMap(({ rates }, index) => cited(`lapse[${index}].rates`, "lapse", rates)),
    ...(document.morbidity ?? []).flatMap(({ incidence }, index) =>
      cited(`morbidity[${index}].incidence`, "incidence", fileOf(incidence)),
    ),
  ];
}

function mortalityCitations(rules: BasisDocument["mortality"], path: string): Citation[] {
  return (rules ?? []).flatMap(({ table, improvement }, index) => [
    ...cited(`${path}[${index}].table`, "mortality", fileOf(table)),
    ...cited(`${path}[${index}].improvement.table`, "improvement", improvement?.table),
  ]);
}

/** `selectRows` and `fill` say what the rates mean, not how to read the file. */
function fileOf({ selectRows, fill, ...reference }: TableDocument): unknown {
  return reference;
}

function cited(path: string, expects: Citation["expects"], value: unknown): Citation[] {
  return isFileReference(value) ? [{ path, expects, reference: value }] : [];
}

/** A copy in which each cited file has another name: a path on disk for an upload's id, say. */
export function withFiles<T>(document: T, rename: (file: string) => string): T {
  const json = JSON.stringify(document, (key, value: unknown) =>
    key === "file" && typeof value === "string" ? rename(value) : value,
  );
  return JSON.parse(json) as T;
}
