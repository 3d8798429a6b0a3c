import { type Content, heading, list, markup } from "./markup.js";

export const BOOKS = [
  ["statutory", "Statutory"],
  ["gaap", "GAAP"],
  ["gaapBalanceSheet", "GAAP balance sheet"],
  ["solvency", "Solvency II"],
] as const;

const OUTSIDE = {
  Statutory:
    "is formula reserving, with no VM-20, Regulation XXX segmentation, CARVM or asset adequacy testing. " +
    "Deficiency is on the valuation basis itself. Mean reserves have no deferred premium asset and no floor " +
    "of half the cost of insurance. Disability income takes one year of preliminary term.",
  GAAP:
    "is the liability at the locked-in rate plus deferred profit; on the balance sheet, at the current rate. It " +
    "has no transition balances, claim handling costs, deferred acquisition costs, rollforward or reinsurance.",
  "Solvency II":
    "is the best estimate and a risk margin for life underwriting risk only, with no contract boundaries and " +
    "no disability, revision, health, market or operational risk. The run-off of capital is a simplification.",
};

export function outsideTheBooks({ solvency }: { solvency?: unknown }): Content {
  const { "Solvency II": _, ...withoutSolvency } = OUTSIDE;
  const books = Object.entries(solvency ? OUTSIDE : withoutSolvency);
  return [
    heading("What is outside these figures"),
    list([
      ...books.map(([book, limits]) => markup`<b>${book}</b> ${limits}`),
      ...(solvency ? [] : ["There is no Solvency II figure: no product valued here names a solvency basis."]),
      "Issue ages are whole years, and every policy is on one life.",
    ]),
  ];
}
