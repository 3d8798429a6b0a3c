import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  appendLeaf,
  consistencySpans,
  inclusionSpans,
  leafHash,
  provesConsistency,
  provesInclusion,
  rootOf,
} from "./merkle.js";

const hash = (...parts: Uint8Array[]) => createHash("sha256").update(Buffer.concat(parts)).digest();

/** MTH as RFC 9162, section 2.1.1, defines it. */
function naiveRoot(data: Buffer[]): Buffer {
  if (data.length === 0) return hash();
  if (data.length === 1) return hash(Uint8Array.of(0), data[0]!);
  let k = 1;
  while (2 * k < data.length) k *= 2;
  return hash(Uint8Array.of(1), naiveRoot(data.slice(0, k)), naiveRoot(data.slice(k)));
}

function grownRoot(data: Buffer[]) {
  const peaks: Buffer[] = [];
  data.forEach((entry, size) => appendLeaf(peaks, size, leafHash(entry)));
  return rootOf(peaks);
}

const entries = (size: number) => Array.from({ length: size }, (_, index) => Buffer.from(`entry ${index}`));
const head = (data: Buffer[]) => ({ size: data.length, root: naiveRoot(data) });
const hashesOf = (data: Buffer[], spans: (readonly [number, number])[]) =>
  spans.map(([start, end]) => naiveRoot(data.slice(start, end)));
const spoil = (path: Buffer[], step: number) => path.with(step, hash(path[step]!));

describe("the Merkle tree", () => {
  it("gives the roots of Certificate Transparency's test vectors", () => {
    const data = [
      "",
      "00",
      "10",
      "2021",
      "3031",
      "40414243",
      "5051525354555657",
      "606162636465666768696a6b6c6d6e6f",
    ].map((hex) => Buffer.from(hex, "hex"));
    expect([0, 1, 3, 8].map((size) => grownRoot(data.slice(0, size)).toString("hex"))).toEqual([
      "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
      "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d",
      "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77",
      "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328",
    ]);
  });

  it("picks the nodes of the seven-leaf example in RFC 9162, section 2.1.5", () => {
    const nodes = {
      b: [1, 2],
      c: [2, 3],
      d: [3, 4],
      f: [5, 6],
      g: [0, 2],
      h: [2, 4],
      i: [4, 6],
      j: [6, 7],
      k: [0, 4],
      l: [4, 7],
    };
    const named = (names: string) => [...names].map((name) => nodes[name as keyof typeof nodes]);
    expect([0, 3, 4, 6].map((leaf) => inclusionSpans(leaf, 7))).toEqual(
      ["bhl", "cgl", "fjk", "ik"].map(named),
    );
    expect([3, 4, 6].map((size) => consistencySpans(size, 7))).toEqual(["cdgl", "l", "ijk"].map(named));
  });

  it("grows leaf by leaf to the root that the definition gives", () => {
    for (let size = 0; size <= 70; size++) expect(grownRoot(entries(size))).toEqual(naiveRoot(entries(size)));
  });

  const placeInTree = fc
    .integer({ min: 1, max: 70 })
    .chain((size) => fc.tuple(fc.nat(size - 1), fc.constant(size)));

  it("accepts a true inclusion proof, and none with another leaf or a step changed, added or dropped", () => {
    fc.assert(
      fc.property(placeInTree, ([index, size]) => {
        const data = entries(size);
        const tree = head(data);
        const path = hashesOf(data, inclusionSpans(index, size));
        const proves = (steps: Buffer[], leaf = leafHash(data[index]!)) =>
          provesInclusion(index, leaf, tree, steps);
        expect(proves(path)).toBe(true);
        expect(proves(path, leafHash("another"))).toBe(false);
        expect(proves([...path, tree.root])).toBe(false);
        path.forEach((_, step) => {
          expect(proves(spoil(path, step))).toBe(false);
          expect(proves(path.toSpliced(step, 1))).toBe(false);
        });
      }),
      { seed: 9162 },
    );
  });

  it("accepts a true consistency proof, and none for a rewritten past", () => {
    fc.assert(
      fc.property(placeInTree, fc.nat(), ([index, size], pick) => {
        const data = entries(size);
        const old = head(data.slice(0, index + 1));
        const spans = consistencySpans(old.size, size);
        const path = hashesOf(data, spans);
        expect(provesConsistency(old, head(data), path)).toBe(true);
        path.forEach((_, step) => expect(provesConsistency(old, head(data), spoil(path, step))).toBe(false));

        const rewritten = data.with(pick % old.size, Buffer.from("rewritten"));
        expect(provesConsistency(old, head(rewritten), hashesOf(rewritten, spans))).toBe(false);
      }),
      { seed: 9162, numRuns: 200 },
    );
  });
});
