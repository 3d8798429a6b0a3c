import { expect, it } from "vitest";
import type { Life } from "../documents/policy.js";
import { keepCell, knownCell } from "../quotes/known-cells.js";
import { MODEL } from "../valuation/portfolio.fixture.js";
import { CELL_FIELDS, findCells, stretchesOf } from "./cells.js";
import { policyColumnsOf } from "./policy-columns-builder.js";
import { variantsOf } from "./variants.js";

const OTHER: Required<Life> = {
  product: "WL",
  issueAge: 41,
  sex: "F",
  riskClass: "smoker",
  rating: 1.5,
  termYears: 20,
  premiumYears: 5,
  issueYear: 2020,
  premiumsPerYear: 12,
  levelYears: 10,
  sumAssured: 500_000,
  attributes: { channel: "broker" },
};

it.each(Object.keys(CELL_FIELDS) as (keyof Life)[])(
  "never shares values between policies that differ in %s",
  (field) => {
    const policy = { product: "TERM", issueAge: 40, sumAssured: 1000 };
    const other = { ...policy, [field]: OTHER[field] };
    const rules = [{ attributes: OTHER.attributes }, { sumAssured: [100_000, null] as [number, null] }].map(
      (when) => ({ when, rates: [0.1] }),
    );

    const columns = policyColumnsOf([
      { ...policy, id: "1" },
      { ...other, id: "2" },
    ]);
    const numbers =
      CELL_FIELDS[field] === "variant" ? variantsOf(columns, rules)! : findCells(columns).cellOfRow;
    expect(numbers[0]).not.toBe(numbers[1]);
    expect(stretchesOf(columns, "cell")[1] === 0).toBe(CELL_FIELDS[field] === "variant");

    const request = { basis: { ...MODEL.bases.gaap!, lapse: rules }, product: MODEL.products[0]!, policy };
    const kept = keepCell(request, {} as never);
    expect([knownCell(request), knownCell({ ...request, policy: other })]).toEqual([kept, undefined]);
  },
);
