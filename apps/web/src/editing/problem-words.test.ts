import { InputError, parseBasis } from "@basisbook/calc";
import { expect, it } from "vitest";
import { inWords } from "./problem-words";

/** What the forms say about a basis with these sections, starting from the server's own messages. */
function said(sections: object) {
  try {
    parseBasis({
      method: "net-level",
      mortality: [{ table: { ultimate: { 40: 0.001 } } }],
      interest: [{ rate: 0.04 }],
      ...sections,
    });
  } catch (error) {
    if (error instanceof InputError) return error.problems.map((problem) => inWords(problem).message);
  }
  return [];
}

it("never tells someone who types percentages to write a fraction", () => {
  expect(said({ interest: [{ rate: 4 }] })).toEqual(["400% is not a believable interest rate."]);
  expect(said({ lapse: [{ rates: [0.1, 1.2] }] })).toEqual(["120% is not a believable rate."]);
  expect(said({ mortality: [{ table: { ultimate: { 40: 1.5 } }, multiplier: -0.05 }] })).toEqual([
    "1500 per 1,000 is not a believable rate.",
    "-5% is too small. Write at least 0%.",
  ]);
});

it("leaves amounts as they are, and asks for what an unfinished form lacks", () => {
  expect(said({ expenses: [{ atIssue: -5 }] })).toEqual(["-5 is too small. Write at least 0."]);
  expect(said({ lapse: [{}] })).toEqual(["This is required."]);
  expect(said({ interest: [{}] })).toEqual(["Give the rate."]);
});
