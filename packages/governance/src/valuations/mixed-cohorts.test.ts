import { databaseArchive } from "@basisbook/ledger";
import { expect, it } from "vitest";
import { judgeDifferences } from "../evidence/reproduction.js";
import { insurer } from "../insurer.fixture.js";
import { CORRECTIONS, stillHolds, valuationRun } from "./corrections.js";
import { reportedValuation } from "./queries.js";

const POLICIES = `policy_id,product,issue_date,issue_age,sum_assured,annual_premium,premium_years
1,TERM,2020-03-15,40,100000,900,
2,TERM,2020-03-15,40,1000,20,5
3,TERM,2021-03-15,40,100000,1800,5`;

it("excuses the first release's deferred profit in a mixed cohort, and in no other", async () => {
  const { installation, accepted } = await insurer();
  const { inputs, result } = (await reportedValuation(installation, await accepted(POLICIES)))!;
  const recorded: any = structuredClone(result);
  for (const part of [recorded.figures.gaap, ...recorded.figures.gaap.cohorts]) part.deferredProfit += 100;
  const runOf = (engineVersion: string) =>
    valuationRun(databaseArchive(installation.db), { ...inputs, engineVersion }, recorded);

  const judged = await judgeDifferences(runOf("1.0.0"), result!, CORRECTIONS);
  expect(Object.fromEntries(judged.map(({ path, outcome }) => [path, outcome]))).toEqual({
    "figures.gaap.deferredProfit": "corrected",
    "figures.gaap.cohorts[0].deferredProfit": "corrected",
    "figures.gaap.cohorts[1].deferredProfit": "not-reproduced",
  });
  expect([await stillHolds(runOf("1.0.0")), await stillHolds(runOf("1.1.0"))]).toEqual([false, true]);
});
