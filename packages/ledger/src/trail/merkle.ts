/** The Merkle tree of RFC 9162, section 2.1, on SHA-256. Leaves count from 0 here. */
import { createHash } from "node:crypto";

export const HASH_BYTES = 32;

/** The leaves from `start` up to, but not including, `end`. */
export type Span = readonly [start: number, end: number];

export function leafHash(data: string | Uint8Array): Buffer {
  return createHash("sha256").update(Uint8Array.of(0)).update(data).digest();
}

function nodeHash(left: Uint8Array, right: Uint8Array): Buffer {
  return createHash("sha256").update(Uint8Array.of(1)).update(left).update(right).digest();
}

/** The root over neighbouring perfect subtrees, given largest first. */
export function rootOf(peaks: readonly Buffer[]): Buffer {
  if (peaks.length === 0) return createHash("sha256").digest();
  return peaks.reduceRight((right, left) => nodeHash(left, right));
}

/** The perfect subtrees that make up a node of the tree, largest first. */
export function perfectSpans([start, end]: Span): Span[] {
  if (start === end) return [];
  const middle = start + powerOfTwoBelow(end - start + 1);
  return [[start, middle], ...perfectSpans([middle, end])];
}

/**
 * Grows `peaks`, the perfect subtrees of a tree of `size` leaves, by one leaf. Returns the root of each
 * perfect subtree that the leaf completes, from the leaf itself upward.
 */
export function appendLeaf(peaks: Buffer[], size: number, leaf: Buffer): Buffer[] {
  const completed = [leaf];
  let top = leaf;
  for (let rest = size; rest % 2 === 1; rest >>>= 1) {
    top = nodeHash(peaks.pop()!, top);
    completed.push(top);
  }
  peaks.push(top);
  return completed;
}

/** The nodes whose hashes prove that leaf `index` is in the tree of `size` leaves (2.1.3.1). */
export function inclusionSpans(index: number, size: number, start = 0): Span[] {
  if (size - start === 1) return [];
  const middle = start + powerOfTwoBelow(size - start);
  return index < middle
    ? [...inclusionSpans(index, middle, start), [middle, size]]
    : [...inclusionSpans(index, size, middle), [start, middle]];
}

/** The nodes whose hashes prove that the tree of `size` leaves extends that of `oldSize` (2.1.4.1). */
export function consistencySpans(oldSize: number, size: number, start = 0): Span[] {
  if (oldSize === size) return start === 0 ? [] : [[start, size]];
  const middle = start + powerOfTwoBelow(size - start);
  return oldSize <= middle
    ? [...consistencySpans(oldSize, middle, start), [middle, size]]
    : [...consistencySpans(oldSize, size, middle), [start, middle]];
}

export interface TreeHead {
  readonly size: number;
  readonly root: Buffer;
}

export function provesInclusion(
  index: number,
  leaf: Buffer,
  tree: TreeHead,
  path: readonly Buffer[],
): boolean {
  if (index < 0 || index >= tree.size) return false;
  const spans = inclusionSpans(index, tree.size);
  if (spans.length !== path.length) return false;
  const root = path.reduce(
    (hash, sibling, step) => (spans[step]![0] > index ? nodeHash(hash, sibling) : nodeHash(sibling, hash)),
    leaf,
  );
  return root.equals(tree.root);
}

export function provesConsistency(old: TreeHead, tree: TreeHead, path: readonly Buffer[]): boolean {
  if (old.size < 1 || old.size > tree.size) return false;
  const spans = consistencySpans(old.size, tree.size);
  if (spans.length !== path.length) return false;

  // The proof starts with the old tree's last perfect subtree, unless that is the whole old tree.
  const first = spans[0]?.[1] === old.size ? 1 : 0;
  let oldRoot = first ? path[0]! : old.root;
  let root = oldRoot;
  for (let step = first; step < path.length; step++) {
    const sibling = path[step]!;
    if (spans[step]![0] >= old.size) {
      root = nodeHash(root, sibling);
    } else {
      oldRoot = nodeHash(sibling, oldRoot);
      root = nodeHash(sibling, root);
    }
  }
  return oldRoot.equals(old.root) && root.equals(tree.root);
}

/** The largest power of two strictly below `n`, for n from 2. */
function powerOfTwoBelow(n: number): number {
  return (1 << (31 - Math.clz32(n - 1))) >>> 0;
}
