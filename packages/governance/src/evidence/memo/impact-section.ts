import type { PremiumChange, RateCardChange } from "@basisbook/calc";
import { moversOf, type ReserveImpacts } from "@basisbook/review";
import type { ImpactInputs } from "../../impacts/inputs.js";
import type { ImpactResult } from "../../impacts/measure.js";
import { BOOKS, outsideTheBooks } from "./books.js";
import { bold, type Content, heading, paragraph, section, table } from "./markup.js";
import { cents, counted, label, percent, relativeChange, signed, signedPercent, whole } from "./wording.js";

const LARGEST_SHOWN = 10;
const MOVEMENT = ["Before", "After", "Change", "%"];
const PREMIUMS = [
  ["statutory", "Statutory net"],
  ["gaap", "GAAP net"],
  ["gross", "Gross"],
] as const;

export function impactSection({ portfolios }: ImpactInputs, { reserves, rateCard }: ImpactResult): Content {
  const measuredOn = portfolios.map(
    ({ name, date, policyCount }) => `${name} at ${date} (${counted(policyCount, "policy", "policies")})`,
  );
  return section(
    "Impact",
    paragraph(
      reserves
        ? `Measured on every policy of portfolio ${measuredOn.join(" and ")}.`
        : "No portfolio had been accepted, so no reserve was measured.",
    ),
    reserves && [
      totals(reserves),
      attribution(reserves),
      products(reserves),
      cohorts(reserves, portfolios.length > 1),
      movers(reserves),
    ],
    premiums(rateCard),
    reserves && outsideTheBooks(reserves),
  );
}

function movement({ before, after }: { before: number; after: number }): string[] {
  return [whole(before), whole(after), signed(after - before), signedPercent(relativeChange(before, after))];
}

/** For the first page: each book's change, by the book's name. */
export function headlines({ reserves }: ImpactResult): Record<string, string> {
  const lines = BOOKS.flatMap(([book, name]) => {
    if (!reserves?.[book]) return [];
    const [, after, change, share] = movement(reserves[book]);
    return [[name, `${change} (${share}), to ${after}`] as const];
  });
  return Object.fromEntries(lines);
}

function totals(reserves: ReserveImpacts): Content {
  return [
    paragraph(
      "GAAP is the liability at the locked-in rate, with deferred profit. The balance sheet is at the current rate.",
      "note",
    ),
    table(
      { words: ["Book"], figures: MOVEMENT },
      BOOKS.flatMap(([book, name]) => (reserves[book] ? [[name, ...movement(reserves[book])]] : [])),
    ),
  ];
}

function attribution(reserves: ReserveImpacts): Content {
  const books = BOOKS.filter(([book]) => reserves[book]);
  const rows = reserves.sections.map((part) => [
    label(part),
    ...books.map(([book]) => signed(reserves[book]!.attribution[part] ?? 0)),
  ]);
  const change = [
    "Change",
    ...books.map(([book]) => signed(reserves[book]!.after - reserves[book]!.before)),
  ].map(bold);
  return (
    rows.length > 0 && [
      heading("By cause"),
      paragraph(
        "Shapley values: each section's effect, averaged over every order of making the changes.",
        "note",
      ),
      table({ words: ["Section"], figures: books.map(([, name]) => name) }, [...rows, change]),
    ]
  );
}

function products({ products: all }: ReserveImpacts): Content {
  const rows = all.flatMap((product) =>
    BOOKS.flatMap(([book, name]) => {
      const moved = product[book];
      return moved && moved.before !== moved.after
        ? [[book === "solvency" ? `${name} best estimate` : name, ...movement(moved)]]
        : [];
    }).map((cells, index) => [index === 0 && product.product, ...cells]),
  );
  return (
    rows.length > 0 && [
      heading("By product"),
      paragraph("A product or a book that does not move is left out.", "note"),
      table({ words: ["Product", "Book"], figures: MOVEMENT }, rows),
    ]
  );
}

function cohorts({ cohorts: all }: ReserveImpacts, namePortfolio: boolean): Content {
  const move = ({ gaap }: (typeof all)[number]): number => Math.abs(gaap.after - gaap.before);
  const moved = all.filter((cohort) => move(cohort) > 0).sort((one, other) => move(other) - move(one));
  const rows = moved
    .slice(0, LARGEST_SHOWN)
    .map(({ portfolio, product, issueYear, gaap, netPremiumRatio, capped }) => [
      `${product} ${issueYear}${namePortfolio ? ` (${portfolio})` : ""}`,
      ...(["before", "after"] as const).map(
        (side) => `${percent(netPremiumRatio[side])}${capped[side] ? " capped" : ""}`,
      ),
      ...movement(gaap),
    ]);
  return (
    rows.length > 0 && [
      heading("The GAAP cohorts that move most"),
      paragraph(
        `${rows.length} of the ${whole(moved.length)} that move, with their net premium ratios.`,
        "note",
      ),
      table({ words: ["Cohort"], figures: ["Ratio before", "Ratio after", ...MOVEMENT] }, rows),
    ]
  );
}

function movers(reserves: ReserveImpacts): Content {
  const rows = moversOf(reserves, "statutory")
    .slice(0, LARGEST_SHOWN)
    .map((policy) => [
      policy.id,
      `${policy.product} ${policy.issueYear}`,
      policy.issueAge,
      whole(policy.sumAssured),
      ...movement(policy),
    ]);
  return (
    rows.length > 0 && [
      heading("The policies whose statutory reserve moves most"),
      table({ words: ["Policy", "Cohort"], figures: ["Issue age", "Sum assured", ...MOVEMENT] }, rows),
    ]
  );
}

function premiums(rateCard: readonly RateCardChange[]): Content {
  const rows = groupedByProduct(rateCard).flatMap((card) =>
    PREMIUMS.flatMap(([premium, name]) => {
      const largest = card.reduce((most, row) => (moveOf(row[premium]) > moveOf(most[premium]) ? row : most));
      const { before, after } = largest[premium];
      if (before === after) return [];
      return [
        [
          name,
          describePolicy(largest),
          cents(before),
          cents(after),
          signedPercent(relativeChange(before, after)),
        ],
      ];
    }).map((cells, index) => [index === 0 && card[0]!.product, ...cells]),
  );
  return [
    heading("New-business premiums"),
    rows.length === 0
      ? paragraph("No premium on the rate card moves.")
      : paragraph(
          `The largest move of each yearly premium, on a rate card of ${counted(rateCard.length, "policy", "policies")}.`,
          "note",
        ),
    table({ words: ["Product", "Premium", "Policy"], figures: ["Before", "After", "%"] }, rows),
  ];
}

function groupedByProduct(rateCard: readonly RateCardChange[]): RateCardChange[][] {
  return [...new Set(rateCard.map(({ product }) => product))].map((code) =>
    rateCard.filter(({ product }) => product === code),
  );
}

/** A premium that appears or vanishes has moved, but by less than any that can be measured. */
function moveOf({ before, after }: PremiumChange): number {
  return before === after ? 0 : Math.abs(relativeChange(before, after) ?? Number.MIN_VALUE);
}

function describePolicy({ issueAge, sex, riskClass, termYears, sumAssured }: RateCardChange): string {
  return [`Age ${issueAge}`, sex, riskClass, termYears && `${termYears} years`, whole(sumAssured)]
    .filter(Boolean)
    .join(", ");
}
