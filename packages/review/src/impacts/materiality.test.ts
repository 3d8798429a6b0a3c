import { expect, it } from "vitest";
import { DEFAULT_APPROVAL_POLICY } from "../subjects/approval-policy.js";
import { premiumRows, reserveRows } from "./engine-rows.js";
import { materialityReasons } from "./materiality.js";
import { type ImpactRow, mainRows } from "./rows.js";

const still = { before: 100, after: 100 };
const to = (after: number | null, before: number | null = 100) => ({ before, after });
const books = (moves: object) => ({ statutory: still, gaap: still, gaapBalanceSheet: still, ...moves });
const reserves = (total: object, term: object = {}) =>
  reserveRows({ ...books(total), products: [{ product: "TERM", ...books(term) }] } as any);
const card = (...policies: object[]) =>
  premiumRows(
    policies.map((moves, index): any => ({
      ...{ product: "TERM", issueAge: 30 + index, sex: "F", termYears: 20, sumAssured: 100_000 },
      ...{ statutory: still, gaap: still, gross: still, ...moves },
    })),
  );
const reasons = (...measured: ImpactRow[][]) =>
  materialityReasons({
    approvalPolicy: DEFAULT_APPROVAL_POLICY,
    backdated: false,
    changes: [],
    touchesIssuedInterest: false,
    measurements: measured.map((rows) => ({ rows })),
  });

it("judges each row by its own threshold, which a move need only reach", () => {
  expect(reasons(reserves({ gaap: to(100.99) }, { gaap: to(104.9) }), card({ gross: to(104.9) }))).toEqual(
    [],
  );
  expect(reasons(reserves({ gaap: to(101), solvency: to(-102, -100) }, { statutory: to(1, 0) }))).toEqual([
    "The total GAAP liability rises 1% (threshold 1%).",
    "The total Solvency II figure falls 2% (threshold 1%).",
    "TERM's statutory reserve moves from zero.",
  ]);
});

it("names only the largest move among a product's premiums", () => {
  expect(reasons(card({ gross: to(106) }, { gaap: to(91) }, { product: "LIFE", gross: to(105) }))).toEqual([
    "TERM's GAAP net premium (age 31, F) falls 9% (threshold 5%).",
    "LIFE's gross premium (age 32, F) rises 5% (threshold 5%).",
  ]);
});

it("takes a premium that is lost as material, and one that is new as unmoved", () => {
  expect(reasons(card({ gross: to(50, null) }))).toEqual([]);
  expect(reasons(card({ gross: to(null) }))).toEqual([
    "TERM's gross premium (age 30, F) can no longer be worked out.",
  ]);
});

it("shows every total, the products that move, and each premium where it moves most", () => {
  const shown = (rows: ImpactRow[]) =>
    mainRows(rows).map(({ figure, scope }) => [figure, ...Object.values(scope)].join(" "));
  expect(shown(reserves({}, { gaap: to(101) }))).toEqual([
    "statutory",
    "gaap",
    "gaapBalanceSheet",
    "gaap TERM",
  ]);
  expect(shown(card({ gross: to(101) }, { gross: to(97), gaap: to(5, null) }))).toEqual([
    "grossPremium TERM age 31, F",
    "gaapPremium TERM age 31, F",
  ]);
});
