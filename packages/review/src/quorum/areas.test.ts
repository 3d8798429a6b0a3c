import { deriveBases, type Model, withCurrentCurves } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { materialMoves } from "../impacts/materiality.js";
import type { ImpactRow } from "../impacts/rows.js";
import { KINDS } from "../kinds/kinds.js";
import { DEFAULT_APPROVAL_POLICY } from "../subjects/approval-policy.js";
import type { Area, Cover } from "../subjects/area.js";
import { areasTouched, touchesOfModel } from "./areas.js";
import { judgeQuorum, requirementsOf } from "./quorum.js";

const area = (name: string, more: Partial<Area> = {}): Area => ({
  ...{ name, covers: [{ sections: ["mortality"] }], group: "Life", approvals: 1 },
  ...more,
});
const policyOf = (...areas: Area[]) => ({ ...DEFAULT_APPROVAL_POLICY, ...(areas.length > 0 && { areas }) });

describe("what a change touches", () => {
  const mortality = (multiplier: number, when?: object) => ({
    when,
    multiplier,
    table: { makeham: { a: 0, b: 1e-5, c: 1.1 } },
  });
  const BASES = {
    parent: {
      method: "ldti",
      mortality: [mortality(1)],
      interest: [{ rate: 0.04 }],
      currentInterest: { curve: "aa" },
    },
    child: { derivedFrom: "parent", interest: [{ rate: 0.03 }] },
    other: { method: "ldti", mortality: [mortality(1)], interest: [{ rate: 0.05 }] },
  };
  function model({ bases = {}, gaap = "child", spot = 0.04 } = {}): Model {
    const derived = deriveBases({ ...BASES, ...bases } as never);
    const curves = new Map([["aa", { date: "2025-12-31", spot: { 1: spot } } as never]]);
    return {
      bases: withCurrentCurves(derived.bases, curves),
      products: [{ code: "TERM", kind: "term", termYears: 10, bases: { statutory: "other", gaap } }],
    };
  }
  const COVERS: Record<string, Cover> = {
    mortality: { sections: ["mortality"] },
    interest: { sections: ["interest"] },
    current: { sections: ["currentInterest"] },
    child: { kind: "basis", key: "child" },
    "term mortality": { kind: "product", keyPrefix: "TE", sections: ["mortality"] },
    tables: { kind: "table" },
  };
  const policy = policyOf(...Object.entries(COVERS).map(([name, cover]) => area(name, { covers: [cover] })));
  const parent = (more: object) => ({ bases: { parent: { ...BASES.parent, ...more } } });

  it.each([
    ["nothing, when nothing changes", {}, []],
    [
      "a derived basis and its product, through an inherited section",
      parent({ mortality: [mortality(2)] }),
      ["mortality", "child", "term mortality"],
    ],
    ["no derived basis that states the section itself", parent({ interest: [{ rate: 0.01 }] }), ["interest"]],
    [
      "no product whose rules stay as they were",
      parent({ mortality: [mortality(2, { product: "WL" }), mortality(1)] }),
      ["mortality", "child"],
    ],
    [
      "the section that a margin is on",
      { bases: { child: { ...BASES.child, margins: [{ mortality: [{ factor: 1.1 }] }] } } },
      ["mortality", "child", "term mortality"],
    ],
    [
      "a section that stops being inherited",
      { bases: { child: { ...BASES.child, mortality: [mortality(1)] } } },
      ["mortality", "child"],
    ],
    ["the sections that differ, when a product moves", { gaap: "other" }, ["interest", "current", "child"]],
    ["the current interest of each basis that names a curve", { spot: 0.05 }, ["current", "child"]],
  ])("is %s", (_what, change, names) => {
    const touches = touchesOfModel({ before: model(), after: model(change) });
    expect(areasTouched(policy, touches).map(({ name }) => name)).toEqual(names);
  });
});

it("counts one person once in a requirement, and in each requirement whose group they are in", () => {
  const areas = [area("Mortality", { approvals: 2 }), area("Lapses", { group: "Behavior" })];
  const both = { id: "a", chiefActuary: false, groups: ["Life", "Behavior"] };
  const quorum = requirementsOf(DEFAULT_APPROVAL_POLICY, false, areas);
  expect(judgeQuorum(quorum, [both, both], []).requirements.map(({ needed }) => needed)).toEqual([0, 1, 0]);
  expect(judgeQuorum(quorum, [both, { ...both, id: "b", groups: ["Life"] }], []).met).toBe(true);
});

it("holds moves that cancel to an area's amount, and never loosens the policy's own threshold", () => {
  const row = {
    figure: "gaap",
    label: "liability",
    scope: {},
    decimals: 0,
    threshold: "totalThreshold",
    before: 1e9,
  } as const;
  const approvalPolicy = policyOf(area("Mortality", { totalAmount: 1e6, totalThreshold: 0.5 }));
  const reasons = (more: Pick<ImpactRow, "after" | "unsignedMove">, areas = ["Mortality"]) =>
    materialMoves([{ ...row, ...more }], { approvalPolicy, areas });
  expect(reasons({ after: 1e9 + 999_999 })).toEqual([]);
  expect(reasons({ after: 1e9 - 1e6 })).toEqual([
    "The total liability falls 0.1% (by 1,000,000, against a limit of 1,000,000 for Mortality).",
  ]);
  expect(reasons({ after: 1e9 - 1e6 }, [])).toEqual([]);
  expect(reasons({ after: 1e9, unsignedMove: 2e6 })).toEqual([
    expect.stringContaining("without signs (by 2,000,000"),
  ]);
  expect(reasons({ after: 1.02e9 })).toEqual([expect.stringContaining("(threshold 1%)")]);
});

describe("the policy's areas", () => {
  const { parse, diff, merge } = KINDS["approval-policy"];

  it.each([
    [[area("A"), area("a")], "Another area has this name"],
    [[area("A", { covers: [{}] })], "Say what this covers"],
    [
      [area("A", { covers: [{ kind: "table", sections: ["mortality"] }] })],
      "Only a basis or a product has sections",
    ],
    [[area("A", { approvals: 0 })], "never ask for anyone"],
    [[area("A", { approvals: 2, materialApprovals: 1 })], "at least as many"],
    [[area("A", { totalThreshold: 1e6 })], "A threshold is a fraction"],
  ])("are refused where they cannot be meant: %#", (areas, message) => {
    expect(() => parse(policyOf(...areas))).toThrow(message);
  });

  it("add nothing to a policy that has none", () => {
    expect(parse(DEFAULT_APPROVAL_POLICY)).toStrictEqual(DEFAULT_APPROVAL_POLICY);
  });

  it("are compared term by term", () => {
    const after = area("Mortality", { covers: [{ kind: "table", keyPrefix: "ul/" }], totalAmount: 5e5 });
    expect(diff(policyOf(area("Mortality")), policyOf(after)).sentences.map(({ text }) => text)).toEqual([
      "Area Mortality: covers: mortality of any basis or product → any table whose key starts with ul/",
      "Area Mortality: material amount in a total: none → 500,000",
    ]);
  });

  it("are merged by name, and conflict where one side removes what the other changed", () => {
    const merged = (base: Area[], ours: Area[], theirs: Area[]) =>
      merge({ base: policyOf(...base), ours: policyOf(...ours), theirs: policyOf(...theirs) });
    expect(merged([], [area("A")], [area("B")]).merged).toEqual(policyOf(area("A"), area("B")));
    expect(
      merged([area("A")], [area("A", { approvals: 2 })], [area("A", { totalAmount: 1 })]).merged,
    ).toEqual(policyOf(area("A", { approvals: 2, totalAmount: 1 })));
    expect(merged([area("A")], [], [area("A", { approvals: 2 })]).conflicts).toMatchObject([
      { path: "areas/A" },
    ]);
  });
});
