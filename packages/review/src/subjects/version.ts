import {
  type Basis,
  basisNamed,
  type DatedCurve,
  deriveBases,
  type Model,
  type Product,
  type StatedBasis,
  withCurrentCurves,
} from "@basisbook/calc";

/** Stored with each version. What each kind means is in `KINDS`. */
export type Kind = "basis" | "product" | "table" | "approval-policy" | "external-model" | "curve";

/** A governed thing: a basis by its key, a product by its code, or the approval policy. */
export interface Subject {
  readonly kind: Kind;
  readonly key: string;
}

/** One state of a subject, named by its content. */
export interface Snapshot extends Subject {
  /** The document as it was written. */
  readonly contentHash: string;
  /** The document with the files that it cites read. */
  readonly resolvedHash: string;
}

/** What an impact or a valuation records of a version that it rests on. */
export interface PinnedVersion extends Snapshot {
  readonly number: number;
  readonly effectiveFrom: string;
}

/** Who answers for a basis, where its rates come from, and how often it is reviewed. */
export interface Stewardship {
  readonly owner?: string;
  readonly source?: string;
  readonly reviewEveryMonths?: number;
}

export interface Version extends PinnedVersion {
  readonly serial: number;
  readonly approvedAt: Date;
  readonly proposalId: string;
  readonly stewardship: Stewardship | null;
  /** The retirements and cancellations that reach it. Absent where there are none. */
  readonly endings?: readonly ApprovedEnding[];
}

/** What a proposal takes out of use. Nothing is deleted. */
export type Ending =
  | { readonly action: "retire"; readonly kind: Kind | "portfolio"; readonly key: string }
  | (Subject & { readonly action: "cancel"; readonly number: number });

export interface ApprovedEnding extends Pick<Ending, "action" | "kind" | "key"> {
  /** The first day of a retirement, or the date of the versions that are cancelled. */
  readonly effectiveFrom: string;
  readonly approvedAt: Date;
  readonly proposalId: string;
}

export function sameSubject(one: Pick<Ending, "kind" | "key">, other: Pick<Ending, "kind" | "key">): boolean {
  return one.kind === other.kind && one.key === other.key;
}

/** In a fixed order, so that the same versions always hash the same. */
export function pinned(versions: readonly PinnedVersion[]): PinnedVersion[] {
  return versions
    .map(({ kind, key, number, effectiveFrom, contentHash, resolvedHash }) => ({
      kind,
      key,
      number,
      effectiveFrom,
      contentHash,
      resolvedHash,
    }))
    .sort((one, other) =>
      `${one.kind} ${one.key} ${one.number}` < `${other.kind} ${other.key} ${other.number}` ? -1 : 1,
    );
}

/** `snapshots` with each of `changes` in place of the one of its subject. */
export function overlay(snapshots: readonly Snapshot[], changes: readonly Snapshot[]): Snapshot[] {
  return [
    ...snapshots.filter((snapshot) => !changes.some((change) => sameSubject(change, snapshot))),
    ...changes,
  ];
}

/** The model that these snapshots make, given a way to get content by its hash. */
export async function assembleModel(
  snapshots: readonly Snapshot[],
  load: (hash: string) => Promise<object>,
): Promise<Model> {
  const ofKind = <T>(kind: Kind): Promise<(readonly [string, T])[]> =>
    Promise.all(
      snapshots
        .filter((snapshot) => snapshot.kind === kind)
        .sort((one, other) => (one.key < other.key ? -1 : 1))
        .map(async ({ key, resolvedHash }) => [key, (await load(resolvedHash)) as T] as const),
    );
  const products = await ofKind<Product>("product");
  const derived = deriveBases(Object.fromEntries(await ofKind<StatedBasis>("basis")));
  return {
    products: products.map(([, product]) => product),
    ...derived,
    bases: withCurrentCurves(derived.bases, new Map(await ofKind<DatedCurve>("curve"))),
  };
}

/** The snapshot of the basis that a derived one rests on, if it is among these. */
export async function parentOf<T extends Snapshot>(
  basis: Snapshot,
  among: readonly T[],
  load: (hash: string) => Promise<object>,
): Promise<T | undefined> {
  const { derivedFrom } = (await load(basis.resolvedHash)) as StatedBasis;
  return derivedFrom === undefined
    ? undefined
    : among.find(({ kind, key }) => kind === "basis" && key === derivedFrom);
}

/** One basis, whole. Its parent, if it is derived, and any current curve that is wanted must be among `others`. */
export async function assembleBasis(
  basis: Snapshot,
  others: readonly Snapshot[],
  load: (hash: string) => Promise<object>,
): Promise<Basis> {
  const parent = await parentOf(basis, others, load);
  const needed = others.filter((other) => other === parent || other.kind === "curve");
  return basisNamed(await assembleModel(overlay(needed, [basis]), load), basis.key);
}
