import { compareRateCards, InputError, policyColumnsOf } from "@basisbook/calc";
import { expect, it } from "vitest";
import { rateCardAhead, sumsOfChunks, withThreadsAhead } from "./chunk-threads.js";

const CODES = ["A", "B", "C", "D", "E"];
const ultimate = Object.fromEntries(Array.from({ length: 80 }, (_, age) => [age, 0.0002 * 1.07 ** age]));
const modelAt = (rate: number, codes = CODES): any => ({
  bases: Object.fromEntries(
    ["crvm", "ldti"].map((method) => [
      method,
      { method, mortality: [{ table: { ultimate } }], interest: [{ rate }] },
    ]),
  ),
  products: codes.map((code) => ({
    code,
    kind: "endowment",
    termYears: 20,
    bases: { statutory: "crvm", gaap: "ldti" },
  })),
});
const policies = policyColumnsOf(
  Array.from({ length: 200 }, (_, row) => ({
    id: `P${row}`,
    product: CODES[row % 5],
    issueDate: `${2012 + (row % 11)}-03-15`,
    issueAge: 25 + (row % 23),
    sumAssured: 1000 * (50 + row),
    annualPremium: 40 * (50 + row),
  })),
);
const date = "2025-12-31";

it("gives the same sums on two threads as on none, and counts every policy", async () => {
  const call = { name: "compare", terms: { before: modelAt(0.04), after: modelAt(0.03), date } } as const;
  let counted = 0;
  const sums = await withThreadsAhead(call, 2_500_000, async (ahead) => {
    // A machine with one core starts none.
    if (ahead)
      expect(await rateCardAhead(ahead, 2025)).toEqual(
        compareRateCards(call.terms.before, call.terms.after, 2025),
      );
    return sumsOfChunks({ policies, onProgress: (done) => (counted = done), ahead }, call, 2);
  });
  expect(sums).toEqual(await sumsOfChunks({ policies }, call, 1));
  expect(sums.map(({ product }) => product)).toEqual(CODES);
  expect(counted).toBe(200);
});

it("gives the refusal of the first chunk that has one", async () => {
  const call = { name: "value", terms: { model: modelAt(0.04, ["A", "E"]), date } } as const;
  const error = await sumsOfChunks({ policies }, call, 2).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain("policies of product B");
});
