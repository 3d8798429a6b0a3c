import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { basis } from "../diffs/basis.fixture.js";
import { diffBasis } from "../diffs/diff-documents.js";
import { ratesOf } from "../diffs/rates-of.js";
import { oddMove } from "./curve-moves.js";

const SPOT = { 0.5: 0.043, 1: 0.04, 5: 0.042, 10: 0.045, 30: 0.048 };
const oddity = (spot: Record<string, number>, date = "2026-03-31") =>
  oddMove({ date, spot }, { date: "2025-12-31", spot: SPOT }, "the last");

describe("a curve's move", () => {
  it("is odd in parallel only from 100 bp", () =>
    fc.assert(
      fc.property(
        fc.integer({ min: -300, max: 300 }).filter((points) => points !== 0 && Math.abs(points) !== 99),
        (points) => {
          const moved = Object.entries(SPOT).map(([term, rate]) => [term, rate + points / 10_000]);
          expect(oddity(Object.fromEntries(moved)) !== undefined).toBe(Math.abs(points) >= 100);
        },
      ),
      { seed: 19 },
    ));

  it("is odd where one term is out of line, the long end is lost, or nothing has moved", () => {
    expect(oddity({ ...SPOT, 10: 0.054 })).toContain("+90 bp at 10 years from the last, out of line");
    expect(oddity({ 1: 0.04, 5: 0.042, 10: 0.045 })).toBe("ends at 10 years, and the last at 30 years");
    expect(oddity(SPOT)).toBe("has exactly the same rates as the last");
    expect(oddity(SPOT, "2026-01-02")).toBeUndefined();
  });

  it("is odd where a small slip at the end is carried far beyond it", () =>
    expect(oddity({ ...SPOT, 30.1: 0.0485 })).toContain("at 100 years"));
});

describe("a basis that names a curve", () => {
  const named = (spread: number) => basis({ currentInterest: { curve: "treasury", spread } });

  it("is diffed in words, since its rates depend on the date", () => {
    const { sentences, grids } = diffBasis(named(0.008), named(0.0095));
    expect(sentences.map(({ text }) => text)).toEqual([
      expect.stringContaining("changes from curve treasury + 80 bp to curve treasury + 95 bp"),
    ]);
    expect(grids).toEqual([]);
    expect(ratesOf(named(-0.001)).settings).toContainEqual(
      expect.objectContaining({ value: expect.stringContaining("curve treasury − 10 bp") }),
    );
  });
});
