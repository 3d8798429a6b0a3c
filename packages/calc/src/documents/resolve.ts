import { z } from "zod";
import { InputError, type Problem } from "../base/input-error.js";
import type { BasisDocument } from "./basis.js";
import { type Citation, citations } from "./citations.js";
import { wholeBasis } from "./derived-bases.js";
import type { Basis, Curve, LapseRule, MortalityRule, Product, ProductTerms, StatedBasis } from "./model.js";
import { parseWith } from "./parse-with.js";
import type { ProductDocument, ProductTermsDocument } from "./product.js";
import {
  type FileRates,
  isFileReference,
  probability,
  type Scale,
  scaleSchema,
  spotSchema,
  type Table,
  type TableDocument,
  type TableSource,
  tableSchema,
} from "./table.js";

export type ReadCitation = (citation: Citation) => Promise<FileRates>;

type MortalityRuleDocument = NonNullable<BasisDocument["mortality"]>[number];

/** `resolveStatedBasis`, for a basis that has to stand alone. */
export async function resolveBasis(document: BasisDocument, read: ReadCitation): Promise<Basis> {
  return wholeBasis(await resolveStatedBasis(document, read));
}

/** Reads the files that a basis cites. Throws an InputError with every problem, each at its path. */
export async function resolveStatedBasis(document: BasisDocument, read: ReadCitation): Promise<StatedBasis> {
  const reading = await readAll(document, read);
  const { mortality, interest, currentInterest, lapse, morbidity, ...rest } = document;
  return unlessRefused(reading, {
    ...rest,
    ...(mortality && { mortality: mortalityRules(reading, mortality, "mortality") }),
    ...(interest && { interest: interest.map((rule, index) => curve(reading, rule, `interest[${index}]`)) }),
    ...(currentInterest && { currentInterest: curve(reading, currentInterest, "currentInterest") }),
    ...(lapse && { lapse: lapse.map((rule, index) => lapseRule(reading, rule, `lapse[${index}].rates`)) }),
    ...(morbidity && {
      morbidity: morbidity.map((rule, index) => ({
        ...rule,
        incidence: table(reading, rule.incidence, `morbidity[${index}].incidence`),
      })),
    }),
  });
}

/** Reads the files that a product's cash values and renewal rates cite. */
export function resolveProduct(document: ProductDocument, read: ReadCitation): Promise<Product>;
export function resolveProduct(document: ProductTermsDocument, read: ReadCitation): Promise<ProductTerms>;
export async function resolveProduct(
  document: ProductTermsDocument,
  read: ReadCitation,
): Promise<ProductTerms> {
  const { cashValues, renewalRates, ...rest } = document;
  const reading = await readAll(document, read);
  return unlessRefused(reading, {
    ...rest,
    ...(cashValues && {
      cashValues: {
        ...cashValues,
        mortality: mortalityRules(reading, cashValues.mortality, "cashValues.mortality"),
      },
    }),
    ...(renewalRates && { renewalRates: mortalityRules(reading, renewalRates, "renewalRates") }),
  });
}

/** A file that was refused is absent from `files`, and what is built in its place is never returned. */
interface Reading {
  readonly files: ReadonlyMap<string, FileRates>;
  readonly problems: Problem[];
}

function unlessRefused<T>({ problems }: Reading, resolved: T): T {
  if (problems.length) throw new InputError(problems);
  return resolved;
}

async function readAll(document: BasisDocument | ProductTermsDocument, read: ReadCitation): Promise<Reading> {
  const files = new Map<string, FileRates>();
  const problems: Problem[] = [];
  for (const citation of citations(document)) {
    try {
      files.set(citation.path, ofKind(await read(citation), citation.expects));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { path, message } of error.problems) {
        problems.push({ path: citation.path, message: path ? `${path}: ${message}` : message });
      }
    }
  }
  return { files, problems };
}

const HOLDS = {
  table: "rates by age",
  rates: "rates by policy year",
  spot: "an interest curve",
  scale: "an improvement scale",
} as const;
const NEEDS = {
  mortality: "table",
  incidence: "table",
  lapse: "rates",
  spot: "spot",
  improvement: "scale",
} as const;
const CONTENTS = {
  table: tableSchema,
  rates: z.object({ rates: z.array(probability).min(1) }),
  spot: z.object({ spot: spotSchema }),
  scale: z.object({ scale: scaleSchema }),
};

/** Rates from a file are held to the same limits as rates that are typed in. */
export function ofKind(file: FileRates, expects: Citation["expects"]): FileRates {
  const { source, ...content } = file;
  const holds = (["rates", "spot", "scale"] as const).find((key) => key in content) ?? "table";
  // A plain file of ages and numbers does not say whether it is a table or a scale.
  if (expects === "improvement" && "ultimate" in content && content.ultimate && !content.select) {
    return ofKind({ source, scale: content.ultimate }, expects);
  }
  if (holds !== NEEDS[expects]) {
    throw InputError.at(
      source.name,
      `This file holds ${HOLDS[holds]}, but this place needs ${HOLDS[NEEDS[expects]]}. Cite another file, or another part of it.`,
    );
  }
  try {
    const { ultimate, select, selectRows } = content as Table;
    const hasUltimate = Object.keys(ultimate ?? {}).length > 0;
    const rates =
      holds === "table"
        ? { ...(hasUltimate && { ultimate }), ...(select && { select }), ...(selectRows && { selectRows }) }
        : content;
    return { ...parseWith(CONTENTS[holds], rates), source };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ path, message }) => ({ path: `${source.name}, ${path}`, message })),
    );
  }
}

function mortalityRules(
  reading: Reading,
  rules: readonly MortalityRuleDocument[],
  section: string,
): MortalityRule[] {
  return rules.map(({ improvement, ...rule }, index) => {
    const path = `${section}[${index}]`;
    const resolved = { ...rule, table: table(reading, rule.table, `${path}.table`) };
    if (
      rule.ultimateOnly &&
      resolved.table.select &&
      !resolved.table.ultimate &&
      !resolved.table.selectRows
    ) {
      reading.problems.push({
        path: `${path}.ultimateOnly`,
        message:
          "This table has select rates only. Remove ultimateOnly, or give a table with ultimate rates.",
      });
    }
    if (!improvement) return resolved;
    const { table: given, ...rest } = improvement;
    const read = given && { table: scale(reading, given, `${path}.improvement.table`) };
    return { ...resolved, improvement: { ...rest, ...read } };
  });
}

function table(reading: Reading, document: TableDocument, path: string): Table {
  const { selectRows, fill } = document;
  const resolved: Table = isFileReference(document)
    ? { ...reading.files.get(path), ...(selectRows && { selectRows }), ...(fill && { fill }) }
    : document;
  const gap = fill ? undefined : firstGap(resolved.ultimate ?? {});
  if (gap) {
    reading.problems.push({
      path,
      message: `${resolved.source?.name ?? "This table"} has no rate for ${gap.length > 1 ? "ages" : "age"} ${gap.join(" to ")}. Add the missing ages or, for an abridged table, write fill: geometric.`,
    });
  }
  return resolved;
}

function scale(
  reading: Reading,
  document: NonNullable<NonNullable<MortalityRuleDocument["improvement"]>["table"]>,
  path: string,
): { scale: Scale; source?: TableSource } {
  const file = reading.files.get(path);
  const inline = "scale" in document ? document.scale : "ultimate" in document ? document.ultimate : {};
  const resolved = file && "scale" in file ? file : { scale: inline };
  const missingAges = firstGap(resolved.scale);
  const missingYears = Object.entries(resolved.scale).flatMap(([age, byYear]) => {
    const gap = typeof byYear === "number" ? undefined : firstGap(byYear);
    return gap ? [`${gap.join(" to ")} at age ${age}`] : [];
  });
  const missing = missingAges ? `age ${missingAges.join(" to ")}` : missingYears[0];
  if (missing) {
    reading.problems.push({
      path,
      message: `This improvement scale has no rate for ${missing}. Give every age and year between its first and its last.`,
    });
  }
  return resolved;
}

/** The first run of whole numbers that is missing between the keys: one number, or its two ends. */
function firstGap(rates: object): number[] | undefined {
  const keys = Object.keys(rates).map(Number);
  const after = keys.findIndex((key, index) => index > 0 && key > keys[index - 1]! + 1);
  return after < 0 ? undefined : [...new Set([keys[after - 1]! + 1, keys[after]! - 1])];
}

function curve<Rule extends NonNullable<BasisDocument["currentInterest"]>>(
  reading: Reading,
  { spot, ...rule }: Rule,
  path: string,
): Omit<Rule, "spot"> & Curve {
  if (!isFileReference(spot)) return { ...rule, ...(spot && { spot }) };
  const file = reading.files.get(`${path}.spot`);
  return { ...rule, ...(file && "spot" in file && file) };
}

function lapseRule(
  reading: Reading,
  rule: NonNullable<BasisDocument["lapse"]>[number],
  path: string,
): LapseRule {
  if (Array.isArray(rule.rates)) return { ...rule, rates: rule.rates };
  const file = reading.files.get(path);
  return { ...rule, ...(file && "rates" in file ? file : { rates: [] }) };
}
