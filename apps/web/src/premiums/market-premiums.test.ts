import { expect, it } from "vitest";
import { readMarket } from "./market-premiums";

it.each(["Age\tPremium\r\n40\t310.5\r\n50\t1,250.00\r\n", "40;310,5\n\n50;1250"])(
  "reads market premiums from %j",
  (text) => {
    expect(readMarket(text)).toEqual({
      premiums: [
        { issueAge: 40, annualPremium: 310.5 },
        { issueAge: 50, annualPremium: 1250 },
      ],
    });
  },
);

it.each(["50 1,250", "50 1 250", "50", "50 -3", "fifty 300", "50 5%"])(
  "refuses to guess at the line %j",
  (line) => {
    expect(readMarket(`40 310\n${line}`)).toEqual({
      premiums: [],
      problem: expect.stringMatching(/^Line 2:/),
    });
  },
);
