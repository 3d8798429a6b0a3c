/** "ours" is the proposal; "theirs" is the version now in force. */
export type Side = "ours" | "theirs";

/** A place that the two sides changed in ways that cannot both hold. */
export interface Conflict {
  /** Such as `lapse/product=WL/rates/policyYear=5`: the key under which a choice settles it. */
  readonly path: string;
  /** Such as "Lapse rule for WL: rate in policy year 5". */
  readonly label: string;
  /** That part of each document; `null` where the document does not have it. */
  readonly base: unknown;
  readonly ours: unknown;
  readonly theirs: unknown;
}

export interface Merge<Document> {
  /** `null` while any conflict is open. */
  readonly merged: Document | null;
  readonly conflicts: readonly Conflict[];
}

export interface MergeRequest<Document> {
  /** The version that the author edited, or `null` if both sides created the document. */
  readonly base: Document | null;
  readonly ours: Document;
  readonly theirs: Document;
  /** By conflict path. Settling one conflict can bring up another, about the order of the rules. */
  readonly choices?: Readonly<Record<string, Side>>;
}
