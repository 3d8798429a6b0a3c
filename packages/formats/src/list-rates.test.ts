import { describe, expect, it } from "vitest";
import { bytesSource } from "./input/source.js";
import { listRates } from "./list-rates.js";
import { livesNamed } from "./rates/lives-named.js";

const file = (name: string, heading: string, row: (age: number) => unknown[]) =>
  bytesSource(
    name,
    Buffer.from([heading, ...Array.from({ length: 81 }, (_, at) => [20 + at, ...row(20 + at)])].join("\n")),
  );
const q = (age: number, multiple = 1) => (multiple * 0.00005 * 1.09 ** age).toFixed(6);

describe("the lives that a name suggests", () => {
  it.each([
    [
      "2017 Loaded CSO Smoker Distinct Nonsmoker Male ANB",
      "M",
      "nonsmoker",
      "2017 Loaded CSO Smoker Distinct ANB",
    ],
    [
      "2017 Loaded CSO Smoker Distinct Smoker Female ANB",
      "F",
      "smoker",
      "2017 Loaded CSO Smoker Distinct ANB",
    ],
    ["2015 VBT Smoker Distinct Female Non-Smoker ANB", "F", "nonsmoker", "2015 VBT Smoker Distinct ANB"],
    ["2017 Loaded CSO Composite Male ANB", "M", undefined, "2017 Loaded CSO Composite ANB"],
    ["2001 CSO Super Preferred - Male Nonsmoker, ANB", "M", "super preferred nonsmoker", "2001 CSO ANB"],
    ["1980 CSO - Female, ANB", "F", undefined, "1980 CSO ANB"],
    ["1980 CSO Table B 80% Male Blend", undefined, undefined, "1980 CSO Table B 80% Male Blend"],
    ["best_MaleNS.csv", "M", "nonsmoker", "best"],
    ["best.csv, FSM", "F", "smoker", "best"],
    ["smokers and nonsmokers.csv", undefined, undefined, "smokers and nonsmokers"],
    ["AM92", undefined, undefined, "AM92"],
  ])("%s", (name, sex, riskClass, family) => {
    const lives = livesNamed(name, "t1.xml");
    expect([lives.sex, lives.riskClass]).toEqual([sex, riskClass]);
    expect(lives.family).toBe(family);
  });

  it("lets a column overrule the title", () => {
    const lives = livesNamed("Smokers and nonsmokers, female smoker", "ours.csv");
    expect(lives).toMatchObject({ sex: "F", riskClass: "smoker" });
  });

  it("takes from the file's name only what the title leaves out", () => {
    expect(livesNamed("Our male table", "female_smoker.csv")).toMatchObject({
      sex: "M",
      riskClass: "smoker",
    });
  });
});

describe("the rates in a file", () => {
  it("has an entry for each column, with the option that reads it", async () => {
    const found = await listRates(file("ours.csv", "age,male,female", (age) => [q(age), q(age, 0.7)]));
    expect(found).toMatchObject([
      { options: { column: "male" }, sex: "M", family: "ours" },
      { options: { column: "female" }, sex: "F", family: "ours" },
    ]);
    expect(found[0]!.kinds).toContain("mortality");
  });

  it("tells a scale from a table", async () => {
    const found = await listRates(file("scale.csv", "age,improvement", () => [0.01]));
    expect(found.map(({ kinds }) => kinds)).toEqual([["improvement"]]);
  });

  it("does not guess a unit", async () => {
    const found = await listRates(file("ours.csv", "age,rate", (age) => [q(age, 1000)]));
    expect(found).toMatchObject([{ options: {}, kinds: [] }]);
  });

  it("finds none among policies", async () => {
    const text = "policy_id,product,issue_date,issue_age,sum_assured\nA1,TERM,2025-01-01,60,1000\n";
    expect(await listRates(bytesSource("policies.csv", Buffer.from(text)))).toEqual([]);
  });
});
