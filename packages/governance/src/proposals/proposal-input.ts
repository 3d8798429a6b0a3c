import { type DatedCurve, InputError, parseWith, type Problem, tableKeySchema } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { Archive } from "@basisbook/ledger";
import {
  EVERY_KIND,
  isSingleton,
  isTable,
  type Kind,
  KINDS,
  nameOf,
  sameSubject,
  type Stewardship,
  type Subject,
} from "@basisbook/review";
import { z } from "zod";
import { dateSchema, nameSchema, stewardshipSchema } from "../input-fields.js";
import { declarationsOf } from "../register/declaration-input.js";
import { acceptedNames } from "../portfolios/portfolio.js";
import { citationProblems, type CitingInput } from "./cited-studies.js";
import { resolveDocument, storeDocument } from "../versions/documents.js";
import { inForceOrFirst, type VersionHistory, versionsOf } from "../versions/history.js";
import type { Change } from "../proposal-state/proposal.js";
import { type TableSource, tableReader } from "../assumption-tables/table-input.js";
import { checkCellCount, checkTableCount } from "../assumption-tables/table-limits.js";
import { type EndingInput, endingProblems, placedEndings } from "./ending-input.js";
import { withLockVersions } from "../versions/curve-locks.js";

interface DocumentInput {
  readonly document?: unknown;
  readonly basedOn?: number | null;
}

interface KeyedInput extends DocumentInput {
  readonly key: string;
  /** Each of these stays as it was if it is not given. */
  readonly owner?: string | null;
  readonly source?: string | null;
  readonly reviewEveryMonths?: number | null;
}

export interface ProposalInput extends EndingInput, CitingInput {
  readonly title: string;
  readonly rationale: string;
  readonly effectiveFrom: string;
  readonly bases?: readonly KeyedInput[] | null;
  readonly products?: readonly DocumentInput[] | null;
  readonly tables?: readonly (Omit<KeyedInput, "document"> & TableSource)[] | null;
  readonly approvalPolicy?: DocumentInput | null;
  readonly externalModels?: readonly KeyedInput[] | null;
  readonly curves?: readonly KeyedInput[] | null;
}

/** Where each kind's changes are in an input: a list, or one change for a kind of which there is only one. */
const INPUT_FIELDS = {
  basis: "bases",
  product: "products",
  table: "tables",
  "approval-policy": "approvalPolicy",
  "external-model": "externalModels",
  curve: "curves",
} as const satisfies Record<Kind, keyof ProposalInput>;

/** The part of an input that makes one change. */
export function inputChanging(kind: Kind, change: KeyedInput): Partial<ProposalInput> {
  return { [INPUT_FIELDS[kind]]: isSingleton(kind) ? change : [change] };
}

/** A change that has been checked and had its files read, but is not stored. */
export interface CheckedChange extends Subject {
  readonly basedOn: number | null;
  readonly stewardship?: Stewardship;
  readonly document: object;
  readonly resolved: object;
}

const wordingSchema = z.object({
  title: z
    .string()
    .trim()
    .min(1, "Give the proposal a title.")
    .max(200, "Keep the title to 200 characters; the rest belongs in the rationale."),
  rationale: z
    .string()
    .trim()
    .min(1, "Say why the change is needed.")
    .max(50_000, "Keep the rationale to 50,000 characters, and attach the rest as evidence."),
});

type Attempt = <T>(path: string, work: () => T | Promise<T>) => Promise<T | undefined>;

/** Checks a whole input, and reports every problem at once. A preview does not need the wording. */
export async function checkInput(
  db: Transaction,
  history: VersionHistory,
  input: ProposalInput,
  { wording }: { wording: boolean },
): Promise<CheckedChange[]> {
  const problems: Problem[] = [];
  const attempt: Attempt = async (path, work) => {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.within(path).problems);
      return undefined;
    }
  };

  checkTableCount(input.tables?.length ?? 0);
  if (wording) await attempt("", () => parseWith(wordingSchema, input));
  await attempt("effectiveFrom", () => parseWith(dateSchema, input.effectiveFrom));
  problems.push(...(await citationProblems(db, input)));
  const entries = entriesOf(input);
  const accepted = input.retirePortfolios?.length ? await acceptedNames(db) : [];
  problems.push(...endingProblems(history, accepted, input, entries));
  await attempt("", () => declarationsOf(input.register));
  if (entries.length + placedEndings(input).length === 0 && !input.register?.length)
    problems.push({ path: "bases", message: "Change at least one basis, product or table." });

  const changes: CheckedChange[] = [];
  const readTable = tableReader(db);
  for (const entry of entries) {
    const { kind, key, path, keyPath, given } = entry;
    // An observation is no edit of another. It is only shown beside the one before it.
    const basedOn = KINDS[kind].observed
      ? (inForceOrFirst(versionsOf(history, entry), input.effectiveFrom)[0]?.number ?? null)
      : (given.basedOn ?? null);
    if (KINDS[kind].key.from === "change" || key)
      await attempt(keyPath, () => parseWith(kind === "table" ? tableKeySchema : nameSchema, key));
    if (key && entries.find((other) => sameSubject(other, entry)) !== entry) {
      problems.push({
        path: keyPath,
        message: `This proposal changes ${nameOf(entry)} twice. Keep one change.`,
      });
    }
    const mistake = key && !KINDS[kind].observed && basedOnMistake(history, entry, basedOn);
    if (mistake) problems.push({ path: `${path}.basedOn`, message: mistake });
    const stewardship = await attempt(path, () => stewardshipOf(given));
    // A table alone is not given as a document: it is made from a file or from edits.
    const edited = versionsOf(history, entry).find(({ number }) => number === basedOn);
    const made =
      kind === "table" && !mistake ? await attempt(path, () => readTable(given, edited)) : undefined;
    if (made) checkCellCount([...changes.map(({ document }) => document).filter(isTable), made]);
    if (kind === "table" && !made) continue;
    const read = await attempt(`${path}.document`, () =>
      readDocument(db, kind, made ?? (given.document as object), input.effectiveFrom),
    );
    if (read) changes.push({ kind, key, basedOn, stewardship, ...read });
  }
  if (problems.length > 0) throw new InputError(problems);
  return changes;
}

async function readDocument(
  db: Transaction,
  kind: Kind,
  given: object,
  effectiveFrom: string,
): Promise<Pick<CheckedChange, "document" | "resolved">> {
  const resolved = await resolveDocument(db, kind, given);
  const date = KINDS[kind].observed ? (resolved as DatedCurve).date : effectiveFrom;
  if (date !== effectiveFrom) {
    throw InputError.at(
      "date",
      `A curve takes effect on the day that it was observed. Make this proposal effective from ${date}, not ${effectiveFrom}, or correct this date.`,
    );
  }
  const document = kind === "basis" ? await withLockVersions(db, given) : given;
  return { document, resolved: document === given ? resolved : await resolveDocument(db, kind, document) };
}

export async function storeChanges(archive: Archive, checked: readonly CheckedChange[]): Promise<Change[]> {
  const changes: Change[] = [];
  for (const { document, resolved, ...change } of checked) {
    changes.push({ ...change, ...(await storeDocument(archive, document, resolved)) });
  }
  return changes;
}

interface Entry extends Subject {
  readonly path: string;
  readonly keyPath: string;
  readonly given: DocumentInput;
}

function entriesOf(input: ProposalInput): Entry[] {
  return EVERY_KIND.flatMap((kind) => {
    const field = INPUT_FIELDS[kind];
    return [input[field] ?? []].flat().map((given, at): Entry => {
      const path = isSingleton(kind) ? field : `${field}[${at}]`;
      const [place, key] = keyOf(kind, given);
      return { kind, key: typeof key === "string" ? key : "", path, keyPath: `${path}.${place}`, given };
    });
  });
}

/** Where a change gives its key, and what is there. */
function keyOf(kind: Kind, { key, document }: Partial<KeyedInput>): [string, unknown] {
  const source = KINDS[kind].key;
  switch (source.from) {
    case "change":
      return ["key", key];
    case "document":
      return [`document.${source.field}`, (document as Record<string, unknown> | null)?.[source.field]];
    case "kind":
      return ["document", source.key];
  }
}

function basedOnMistake(
  history: VersionHistory,
  subject: Subject,
  basedOn: number | null,
): string | undefined {
  const latest = versionsOf(history, subject).length;
  if (basedOn === null) {
    return latest > 0
      ? `There is already a version of ${nameOf(subject)}. Say which one you edited, in basedOn or with --based-on: the latest is ${latest}.`
      : undefined;
  }
  if (latest === 0) return `There is no version of ${nameOf(subject)} yet. Leave basedOn out to create it.`;
  return basedOn >= 1 && basedOn <= latest
    ? undefined
    : `There is no version ${basedOn} of ${nameOf(subject)}. The latest is ${latest}.`;
}

function stewardshipOf(given: DocumentInput): Stewardship | undefined {
  const fields = Object.entries(given).filter(
    ([name, value]) => name in stewardshipSchema.shape && value != null,
  );
  return fields.length > 0 ? parseWith(stewardshipSchema, Object.fromEntries(fields)) : undefined;
}
