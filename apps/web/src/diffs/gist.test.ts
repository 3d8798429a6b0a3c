import { expect, it } from "vitest";
import { gistOf } from "./gist";

const gist = (settings: Record<string, string>) =>
  gistOf({
    settings: Object.entries(settings).map(([address, after]) => ({
      address,
      section: address.split("/")[0]!,
      after,
    })),
  });

it("says what a new basis or product is, and not how many sentences it takes", () => {
  expect(
    gist({
      method: "CRVM",
      "conventions/claims": "x",
      "mortality/sex=M": "x",
      "mortality/sex=F": "x",
      "interest/all": "x",
    }),
  ).toBe("CRVM, with mortality and interest");
  expect(
    gist({ code: "T", kind: "term", termYears: "20 years", "bases/statutory": "stat", "bases/gaap": "gaap" }),
  ).toBe("term, 20 years, statutory basis stat, GAAP basis gaap");
});
