import { dirname, parse, resolve } from "node:path";
import {
  type CurveDocument,
  InputError,
  parseWith,
  PROPOSAL_TABLE_LIMIT,
  SECTION_KEYS,
  tableKeySchema,
  withFiles,
} from "@basisbook/calc";
import { fileSource, isTableFile, readDocument } from "@basisbook/formats";
import { EVERY_KIND, type Kind, kindOfDocument, KINDS, RISK_TIERS } from "@basisbook/review";
import { z } from "zod";

const documentOrPath = z
  .union([z.string(), z.record(z.string(), z.unknown())])
  .describe("The document, or the path of its file.");
const basedOn = z
  .int()
  .min(1)
  .optional()
  .describe("The version that was edited. Leave it out for something new.");

const stewardship = {
  owner: z.string().optional(),
  source: z.string().optional(),
  reviewEveryMonths: z.int().optional(),
};

export const proposalFileSchema = z
  .strictObject({
    title: z.string().optional(),
    rationale: z.string().optional(),
    effectiveFrom: z.iso.date("Write a date as YYYY-MM-DD.").optional(),
    untilNextVersion: z
      .boolean()
      .optional()
      .describe("End each change where a later-dated version starts, and do not merge it into that one."),
    bases: z
      .array(
        z.strictObject({
          key: z.string(),
          document: documentOrPath,
          basedOn,
          ...stewardship,
        }),
      )
      .optional(),
    products: z.array(z.strictObject({ document: documentOrPath, basedOn })).optional(),
    externalModels: z
      .array(z.strictObject({ key: z.string(), document: documentOrPath, basedOn }))
      .optional(),
    curves: z.array(z.strictObject({ key: z.string(), document: documentOrPath })).optional(),
    tables: z
      .array(
        z.strictObject({
          key: tableKeySchema,
          file: z
            .string()
            .optional()
            .describe("The path of its CSV, TSV, .fac or .xlsx file. Without one, its cells stay."),
          sheet: z.string().optional(),
          keyColumns: z.array(z.string()).optional(),
          decimal: z.enum([".", ","]).optional(),
          encoding: z.string().optional(),
          bounds: z
            .array(
              z.strictObject({ column: z.string(), min: z.number().optional(), max: z.number().optional() }),
            )
            .optional(),
          basedOn,
          ...stewardship,
        }),
      )
      .max(PROPOSAL_TABLE_LIMIT, "A proposal may hold at most 1,000 tables. Split it into several.")
      .optional(),
    register: z
      .array(
        z.strictObject({
          basis: z.string().optional(),
          section: z.enum(SECTION_KEYS).optional(),
          table: tableKeySchema.optional(),
          review: z
            .boolean()
            .optional()
            .describe("True if this proposal is the assumption's periodic review."),
          riskTier: z.enum(RISK_TIERS).optional(),
          limitations: z.string().optional(),
          ...stewardship,
        }),
      )
      .optional()
      .describe("What it says of assumptions in the register, each a basis and its section, or a table."),
  })
  .describe("A proposal, for basisbook propose.");

type ProposalFile = z.infer<typeof proposalFileSchema>;

/** The list that holds each kind's changes. Null for a kind that is proposed only in the pages or the API. */
const LISTS = {
  basis: "bases",
  product: "products",
  table: "tables",
  "approval-policy": null,
  "external-model": "externalModels",
  curve: "curves",
} as const satisfies Record<Kind, keyof ProposalFile | null>;

/** A proposal whose documents have been read and checked, and cite their files by absolute path. */
interface ReadProposal {
  readonly proposal: ProposalFile;
  readonly files: readonly string[];
}

function inFile<T>(path: string, place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problems } = error.within(place);
    throw new InputError(
      problems.map((problem) => ({ ...problem, path: problem.path ? `${path}: ${problem.path}` : path })),
    );
  }
}

function loneTable(path: string, { key, basedOn }: { key?: string; basedOn?: number }): ProposalFile {
  if (key === undefined) throw InputError.at("--key", "Give the table's key, such as ul/lapse.");
  return { tables: [{ key, file: parse(path).base, basedOn }] };
}

export async function readProposal(
  path: string,
  given: { key?: string; basedOn?: number },
): Promise<ReadProposal> {
  const content = isTableFile(path) ? loneTable(path, given) : ((await readDocument(fileSource(path))) ?? {});
  const loneKind = kindOfDocument(content);
  const loneList = loneKind && LISTS[loneKind];
  const takesKey = loneKind && KINDS[loneKind].key.from === "change";
  if (given.key !== undefined && !takesKey && !isTableFile(path))
    throw InputError.at("--key", "This is only for a file that holds one basis, table, curve or model.");
  if (given.basedOn !== undefined && !loneList && !isTableFile(path)) {
    throw InputError.at("--based-on", "In a file that lists its changes, give basedOn beside each.");
  }
  if (given.basedOn !== undefined && loneKind && KINDS[loneKind].observed)
    throw InputError.at("--based-on", "A curve is no edit of an earlier one. Leave this out.");
  const alone = { document: parse(path).base, basedOn: given.basedOn };
  const written: ProposalFile = loneList
    ? { [loneList]: [{ ...(takesKey && { key: given.key ?? parse(path).name }), ...alone }] }
    : inFile(path, "", () => parseWith(proposalFileSchema, content));

  const files = new Set<string>();
  for (const kind of EVERY_KIND) {
    const [list, definition] = [LISTS[kind], KINDS[kind]];
    if (!list || list === "tables") continue;
    for (const [index, change] of (written[list] ?? []).entries()) {
      const isPath = typeof change.document === "string";
      const home = isPath ? resolve(dirname(path), change.document as string) : path;
      const document = isPath ? await readDocument(fileSource(home)) : change.document;
      const checked = inFile(home, isPath ? "" : `${list}[${index}].document`, () =>
        definition.parse(document),
      );
      for (const { reference } of definition.references?.files(checked) ?? [])
        files.add(resolve(dirname(home), reference.file));
      if (definition.observed) written.effectiveFrom ??= (checked as CurveDocument).date;
      change.document = withFiles(document as Record<string, unknown>, (file) =>
        resolve(dirname(home), file),
      );
    }
  }
  for (const table of written.tables ?? [])
    if (table.file !== undefined) files.add((table.file = resolve(dirname(path), table.file)));
  // A missing file is found before anything is uploaded.
  for (const file of files) fileSource(file);
  return { proposal: written, files: [...files] };
}
