import { describe, expect, it, vi } from "vitest";
import { basis } from "../diffs/basis.fixture.js";
import { DEFAULT_APPROVAL_POLICY } from "../subjects/approval-policy.js";
import type { Kind } from "../subjects/version.js";
import { citedFileIds, dependencyGraph } from "./dependencies.js";
import { diffResolved, EVERY_KIND, kindOfDocument, KINDS } from "./kinds.js";
import { lapses } from "../tables/table.fixture.js";

const term = { code: "TERM", kind: "term", termYears: 20, bases: { statutory: "stat", gaap: "stat" } };

/** A document of each kind, and two edits of it that do not meet. */
const SAMPLES: Record<Kind, [object, object, object]> = {
  basis: [basis(), { interest: [{ rate: 0.04 }] }, { method: "fpt" }],
  product: [term, { termYears: 25 }, { premiumsPerYear: 12 }],
  table: [
    lapses(),
    { columns: lapses((channel, year) => (channel === "agent" && year === 1 ? 0.2 : undefined)).columns },
    { layout: { ...lapses().layout, after: "" } },
  ],
  "approval-policy": [DEFAULT_APPROVAL_POLICY, { reviewers: 2 }, { totalThreshold: 0.02 }],
  curve: [
    { date: "2026-03-31", spot: { 1: 0.04, 10: 0.045 } },
    { spot: { 1: 0.041, 10: 0.045 } },
    { between: "step" },
  ],
  "external-model": [
    { inputs: { "lapse.csv": { table: "ul/lapse" } } },
    { runner: "ul-runner" },
    { measures: { reserve: {} } },
  ],
};

describe.each(EVERY_KIND)("a %s", (kind) => {
  const { parse, resolve, merge } = KINDS[kind];
  const [base, ours, theirs] = SAMPLES[kind];

  // A table is never written as a document.
  it("is told from the other kinds by its keys", () =>
    expect(kindOfDocument(base)).toBe(kind === "table" ? undefined : kind));

  it("has a sentence for an edit, and none for no edit", async () => {
    const [before, after] = await Promise.all(
      [base, { ...base, ...ours }].map((one) => resolve(parse(one), vi.fn())),
    );
    expect(diffResolved(kind, before!, after!).sentences).toHaveLength(1);
    expect(diffResolved(kind, before!, before!).sentences).toEqual([]);
  });

  it("keeps both of two edits in a merge", () => {
    const { merged } = merge({ base, ours: { ...base, ...ours }, theirs: { ...base, ...theirs } });
    expect(merged).toEqual({ ...base, ...ours, ...theirs });
  });
});

describe("what subjects depend on", () => {
  const documents: Record<string, [Kind, object]> = {
    TERM: ["product", term],
    WL: ["product", { ...term, code: "WL", bases: { statutory: "stat", gaap: "gaap" } }],
    stat: ["basis", basis({ lapse: [{ rates: { file: "upload" } }] })],
    gaap: ["basis", basis()],
    policy: ["approval-policy", DEFAULT_APPROVAL_POLICY],
  };
  const snapshots = Object.entries(documents).map(([key, [kind]]) => ({
    kind,
    key,
    contentHash: key,
    resolvedHash: key,
  }));
  const load = async (hash: string) => documents[hash]![1];
  const reached = async (way: "withDependencies" | "withDependents", start: string) => {
    const isReached = (await dependencyGraph(snapshots, load))[way](({ key }) => key === start);
    return snapshots.filter(isReached).map(({ key }) => key);
  };

  it("is followed either way", async () => {
    expect(await reached("withDependencies", "TERM")).toEqual(["TERM", "stat"]);
    expect(await reached("withDependents", "gaap")).toEqual(["WL", "gaap"]);
  });

  it("is followed through other subjects, and round a ring", async () => {
    vi.spyOn(KINDS.basis.references!, "subjects").mockImplementation((document) => [
      { kind: "basis", key: "lapse" in document ? "gaap" : "stat" },
    ]);
    expect(await reached("withDependencies", "TERM")).toEqual(["TERM", "stat", "gaap"]);
    expect(await reached("withDependents", "gaap")).toEqual(["TERM", "WL", "stat", "gaap"]);
  });

  it("is found without loading a kind that refers to nothing", async () => {
    const watched = vi.fn(load);
    await dependencyGraph(snapshots, watched);
    expect(await citedFileIds(watched, snapshots)).toEqual(new Set(["upload"]));
    expect(watched).not.toHaveBeenCalledWith("policy");
  });
});
