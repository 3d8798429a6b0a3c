import { expect, it } from "vitest";
import { basisOf, SULT } from "../cash-flows/cases.fixture.js";
import { knownPremiums, pricedCellOf, quotePremiums } from "./premiums.js";
import { quote } from "./quote.js";

const product = { kind: "term", termYears: 20 } as const;
const policy = {
  issueAge: 40,
  sumAssured: 1000,
  product: "A",
  sex: "M",
  riskClass: "x",
  issueYear: 2020,
} as const;

const basisByEveryField = () =>
  basisOf({
    mortality: [
      { when: { product: "B" }, table: SULT, multiplier: 1.1 },
      { when: { sex: "F" }, table: SULT, multiplier: 1.2 },
      { when: { riskClass: "y" }, table: SULT, multiplier: 1.3 },
      { when: { issueYears: [2021, null] }, table: SULT, multiplier: 1.4 },
      { table: SULT },
    ],
  });

it("never takes one cell's premiums for another's, whichever field they differ in", () => {
  const basis = basisByEveryField();
  const others = [
    ...[{}, { issueAge: 41 }, { product: "B" }, { sex: "F" }, { riskClass: "y" }, { issueYear: 2021 }],
    ...[{ rating: 2 }, { termYears: 12 }, { premiumYears: 12 }, { premiumsPerYear: 12 }],
  ].map((fields) => ({ basis, product, policy: { ...policy, ...fields } as any }));
  const requests = [...others, { basis, product, policy, shock: { mortality: 3 } }];
  const netPremiums = requests.map((request) => quotePremiums(request).netPremium);
  expect(netPremiums).toEqual(requests.map((request) => quote(request).netPremium));
  expect(new Set(netPremiums).size).toBe(requests.length);
});

it("knows a cell once it has been given from another thread, for any sum assured", () => {
  const request = { basis: basisByEveryField(), product, policy };
  const larger = { ...request, policy: { ...policy, sumAssured: 7000 } };
  expect(knownPremiums(request)).toBeUndefined();
  quotePremiums(request, structuredClone(pricedCellOf(request)));
  expect(quote(larger)).toMatchObject({ ...knownPremiums(larger)!, warnings: expect.any(Array) });
  expect(knownPremiums({ ...request, basis: basisByEveryField() })).toBeUndefined();
});
