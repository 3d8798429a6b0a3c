import { expect, it, onTestFinished } from "vitest";
import { PRODUCT_KINDS } from "../documents/product-kinds.js";
import { splitIntoChunks } from "../portfolio/chunks.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { DATE, MODEL } from "./portfolio.fixture.js";
import { valueChunk } from "./value-chunk.js";

const POLICY = { product: "TERM", issueDate: "2022-06-15", issueAge: 50, annualPremium: 300 };

function sumsOf(...policies: { termYears: number; sumAssured: number }[]) {
  const [chunk] = splitIntoChunks(
    policyColumnsOf(policies.map((own, i) => ({ ...POLICY, ...own, id: `${i}` }))),
  );
  return valueChunk({ chunk: chunk!, model: MODEL, date: DATE }).sums;
}

it("values CONTRIBUTING's decreasing term as the level terms that it is made of", () => {
  const layers = sumsOf(...Array.from({ length: 10 }, (_, i) => ({ termYears: i + 1, sumAssured: 10_000 })));

  onTestFinished(() => void Object.assign(PRODUCT_KINDS.term, { shareInForce: undefined }));
  Object.assign(PRODUCT_KINDS.term, {
    shareInForce: (month: number, termMonths: number) => 1 - (12 * Math.floor(month / 12)) / termMonths,
  });
  const { gaap, solvency } = sumsOf({ termYears: 10, sumAssured: 100_000 });

  expect(gaap.cohorts[0]!.pvBenefits).toBeCloseTo(layers.gaap.cohorts[0]!.pvBenefits, 6);
  // Deferred profit is released against this.
  expect(gaap.cohorts[0]!.pvBase).toBeCloseTo(layers.gaap.cohorts[0]!.pvBase, 4);
  // The date is in policy year 4, when 70,000 is in force.
  expect(solvency!.catastrophe).toBeCloseTo(0.0015 * (70_000 - solvency!.bestEstimate), 8);
});
