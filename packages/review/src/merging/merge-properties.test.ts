import fc from "fast-check";
import { expect, it } from "vitest";
import { anyWhen, POLICIES, ruleFor, SEEDED } from "../segments/rules.fixture.js";
import type { Side } from "./conflict.js";
import { mergeBasis } from "./merge-documents.js";

const rates = fc.array(fc.constantFrom(0.01, 0.02, 0.03), { minLength: 1, maxLength: 3 });
const rule = fc.record({ when: anyWhen, rates }, { noNullPrototype: true });
const edit = fc.record({
  kind: fc.constantFrom("add", "remove", "move", "edit"),
  from: fc.nat(),
  to: fc.nat(),
  rule,
});
const edits = fc.array(edit, { minLength: 1, maxLength: 2 });

function edited(rules: any[], changes: any[]) {
  const list = [...rules];
  for (const { kind, from, to, rule } of changes) {
    const at = from % list.length;
    if (kind === "add" || list.length === 0) list.splice(to % (list.length + 1), 0, rule);
    else if (kind === "edit") list[at] = { ...list[at], rates: rule.rates };
    else if (kind === "remove") list.splice(at, 1);
    else list.splice(to % list.length, 0, ...list.splice(at, 1));
  }
  return list;
}

const basis = (lapse: any[]): any => ({
  method: "ldti",
  mortality: [{ table: { makeham: { a: 0, b: 0.00001, c: 1.1 } } }],
  interest: [{ rate: 0.03 }],
  lapse,
});
const triples = fc.tuple(fc.array(rule, { maxLength: 5 }), edits, edits).map(([base, ours, theirs]) => ({
  base: basis(base),
  ours: basis(edited(base, ours)),
  theirs: basis(edited(base, theirs)),
}));

/** Every policy's lapse rate in each of the first four years. */
const lapses = ({ lapse }: any) =>
  POLICIES.flatMap((policy) => {
    const list = ruleFor<any>(lapse, policy)?.rates ?? [0];
    return [0, 1, 2, 3].map((year) => list[year] ?? list.at(-1));
  });

it("returns the only side that changed, exactly as written", () => {
  fc.assert(
    fc.property(triples, ({ base, ours }) => {
      expect(mergeBasis({ base, ours, theirs: base }).merged).toEqual(ours);
      expect(mergeBasis({ base, ours: base, theirs: ours }).merged).toEqual(ours);
      expect(mergeBasis({ base, ours, theirs: ours }).merged).toEqual(ours);
    }),
    SEEDED,
  );
});

it("gives the same conflicts and rates whichever side was approved first", () => {
  fc.assert(
    fc.property(triples, ({ base, ours, theirs }) => {
      const [one, other] = [
        mergeBasis({ base, ours, theirs }),
        mergeBasis({ base, ours: theirs, theirs: ours }),
      ];
      expect(one.conflicts.map((c) => c.path).sort()).toEqual(other.conflicts.map((c) => c.path).sort());
      if (one.merged) expect(lapses(one.merged)).toEqual(lapses(other.merged));
    }),
    SEEDED,
  );
});

it("gives each policy the rule that a side moved it to, and only rates that an author wrote for that rule", () => {
  let clean = 0;
  const identity = (found: any) => found && JSON.stringify(Object.entries(found.when).sort());
  const rate = (found: any, year: number) => found.rates[year] ?? found.rates.at(-1);
  fc.assert(
    fc.property(triples, (sides) => {
      const { merged } = mergeBasis(sides);
      if (!merged) return;
      clean++;
      for (const policy of POLICIES) {
        const [base, ours, theirs] = Object.values(sides).map(({ lapse }) =>
          identity(ruleFor(lapse, policy)),
        );
        const taken = ruleFor(merged.lapse, policy);
        for (const moved of [ours, theirs].filter((side) => side !== base))
          expect(identity(taken)).toBe(moved);
        if (ours === theirs) expect(identity(taken)).toBe(ours);
      }
      for (const first of new Map<string, any>(
        merged.lapse.toReversed().map((r: any) => [identity(r), r]),
      ).values()) {
        const [base, ...authors] = Object.values(sides).map(({ lapse }) =>
          lapse.find((r: any) => identity(r) === identity(first)),
        );
        for (const year of [0, 1, 2, 3]) {
          const written = authors.filter(Boolean).map((author) => rate(author, year));
          const changed = written.filter((value) => !base || value !== rate(base, year));
          for (const value of changed.length > 0 ? changed : written) expect(rate(first, year)).toBe(value);
        }
      }
    }),
    SEEDED,
  );
  expect(clean).toBeGreaterThan(SEEDED.numRuns / 3);
});

it("reaches a merged document within three rounds of any choices", () => {
  fc.assert(
    fc.property(triples, fc.infiniteStream(fc.constantFrom<Side>("ours", "theirs")), (sides, picks) => {
      const choices: Record<string, Side> = {};
      for (let round = 0; round < 3; round++) {
        for (const { path } of mergeBasis({ ...sides, choices }).conflicts)
          choices[path] = picks.next().value;
      }
      expect(mergeBasis({ ...sides, choices }).merged).not.toBeNull();
    }),
    SEEDED,
  );
});
