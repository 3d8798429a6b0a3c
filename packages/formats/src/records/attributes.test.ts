import { expect, it } from "vitest";
import { csvFile, recordsOf, refusal } from "../input/files.fixture.js";
import { readPolicies } from "./read-policies.js";

const file = (headings: string, cells: string) =>
  csvFile(`policy_id,issue_age,sum_assured,${headings}`, `A,40,1000,${cells}`);
const channel = { attributes: ["sales_channel"] };

it("reads the level period and the columns that rules name, and no others", async () => {
  const { policies, read } = await readPolicies(
    file("level_years,Sales Channel,note", "20,Direct,x"),
    channel,
  );
  const [policy] = recordsOf(policies);
  expect([policy!.levelYears, Object.values(policy!.attributes!), read.ignored]).toEqual([
    20,
    ["Direct"],
    ["note"],
  ]);
});

it.each([
  ["sales_chanel", "x", /no such column. Did you mean sales_chanel\?/],
  ["Sales Channel,sales-channel", "x,y", /Sales Channel.*sales-channel/],
  ["sales_channel,level_years", "x,2.5", /level_years.*whole/],
])("refuses the headings %s", async (headings, cells, words) => {
  expect(await refusal(readPolicies(file(headings, cells), channel))).toMatch(words);
});
