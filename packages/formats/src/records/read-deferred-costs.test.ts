import { expect, it } from "vitest";
import { csvFile } from "../input/files.fixture.js";
import { readActuals } from "./read-actuals.js";
import { readDeferredCosts } from "./read-deferred-costs.js";

const options = { products: ["TERM"] };
const balances = (...rows: string[]) =>
  readDeferredCosts(csvFile("Product,Issue year,Balance", ...rows), options);
const actuals = (...rows: string[]) =>
  csvFile(
    "product,issue_year,date,premiums,benefits,acquisition_costs,carryover,carryover_deferred_profit",
    ...rows,
  );

it("reads one balance for each cohort, and none below 0", async () => {
  expect((await balances("term,2020,12.5")).balances).toEqual([
    { product: "TERM", issueYear: 2020, balance: 12.5 },
  ]);
  await expect(balances("TERM,2020,1", "TERM,2020,2")).rejects.toThrow(/row 3.*is in row 2 already/);
  await expect(balances("TERM,2020,-1")).rejects.toThrow("cannot be negative");
});

it("reads acquisition costs, and one carryover for each cohort", async () => {
  const rows = ["TERM,2020,2020-12-31,0,0,,151,0", "TERM,2020,2021-07-01,9,3,4,,"];
  expect((await readActuals(actuals(...rows), options)).actuals).toStrictEqual([
    {
      product: "TERM",
      issueYear: 2020,
      date: "2020-12-31",
      premiums: 0,
      benefits: 0,
      carryover: 151,
      carryoverDeferredProfit: 0,
    },
    { product: "TERM", issueYear: 2020, date: "2021-07-01", premiums: 9, benefits: 3, acquisitionCosts: 4 },
  ]);
  await expect(readActuals(actuals(...rows, "TERM,2020,2022-07-01,9,3,,0,"), options)).rejects.toThrow(
    /row 4.*has a carryover in row 2 already/,
  );
});
