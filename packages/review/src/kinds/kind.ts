import type { Citation, ReadCitation } from "@basisbook/calc";
import type { Diff } from "../diffs/diff.js";
import type { Merge, MergeRequest } from "../merging/conflict.js";
import type { Subject } from "../subjects/version.js";

/** Where a change's key is: beside its document, within it, or nowhere, for a kind of which there is only one. */
type KeySource =
  | { readonly from: "change" }
  | { readonly from: "document"; readonly field: string }
  | { readonly from: "kind"; readonly key: string };

/**
 * All that is particular to one kind of subject. `Document` is what its author writes, and `Resolved` is that with
 * the files that it cites read. Nothing is optional, so that nothing is left out by mistake.
 */
export interface KindDefinition<Document extends object = object, Resolved extends object = object> {
  /** As in "basis gaap". */
  readonly noun: string;
  readonly key: KeySource;
  /** What is in force until its first version. It cites no files. */
  readonly initial: (Document & Resolved) | null;
  /** Whether our own engine reads it, for premiums and reserves. */
  readonly inModel: boolean;
  /** Whether only other engines read it, so that our reserves, premiums and their checks say nothing of a change to it. */
  readonly external: boolean;
  /**
   * False unless each version is an observation of its own date. Then none is an edit of another, to be merged with it,
   * and a proposal of observations alone is routine unless one is odd.
   */
  readonly observed:
    | false
    | {
        dateOf(observation: Resolved): string;
        /** What is odd about it beside another version, which `words` name, as the rest of a sentence. */
        oddity(observation: Resolved, other: Resolved, words: string): string | undefined;
      };
  /** A file with any of these keys at its top is taken to be of this kind. */
  readonly markers: readonly string[];
  /** Checks a document, and puts its keys in the order in which people read them. Throws an `InputError`. */
  parse(document: unknown): Document;
  resolve(document: Document, read: ReadCitation): Promise<Resolved>;
  /** `before` is `null` for a new subject. */
  diff(before: Resolved | null, after: Resolved): Diff;
  merge(request: MergeRequest<Document>): Merge<Document>;
  /** What it refers to. With `null`, a document, which may be large, is never loaded to find out. */
  readonly references: {
    files(document: Document): Citation[];
    /** The subjects whose changes change what this one gives. */
    subjects(document: Document): Subject[];
  } | null;
}
