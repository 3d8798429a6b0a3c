import { LABELLED_TOTALS, TOTALS } from "@basisbook/calc";
import {
  type ImpactRow,
  isTotal,
  mainRows,
  moversOf,
  ORIGINS,
  partImpacts,
  type ReserveImpacts,
} from "@basisbook/review";
import type { ImpactInputs } from "../../impacts/inputs.js";
import { type Measurement, type MeasurementKind, rowsOf } from "../../impacts/measurements/kinds.js";
import { type ImpactResult, valuesOf } from "../../impacts/result.js";
import { outsideTheBooks } from "./books.js";
import { bold, type Content, heading, paragraph, section, table } from "./markup.js";
import { modelDetails } from "./model-section.js";
import {
  capitalised,
  cents,
  counted,
  label,
  percent,
  relativeChange,
  signed,
  signedCents,
  signedPercent,
  whole,
} from "./wording.js";

const LARGEST_SHOWN = 10;
const MOVEMENT = ["Before", "After", "Change", "%"];

/** What each kind of measurement adds below its rows. */
const DETAILS: { [Kind in MeasurementKind]: (measurement: Measurement<Kind>) => Content } = {
  reserves: ({ values, inputs }) => [
    paragraph(
      "The GAAP liability is at the locked-in rate, with deferred profit. The balance sheet is at the current rate. " +
        "A product's figure that does not move is left out.",
      "note",
    ),
    parts(values),
    attribution(values),
    cohorts(values, inputs.portfolios.length > 1),
    movers(values),
  ],
  "external-model": modelDetails,
  premiums: ({ values }) =>
    values.length > 0 &&
    paragraph(
      `The largest move of each yearly premium, on a rate card of ${counted(values.length, "policy", "policies")}.`,
      "note",
    ),
};

export function impactSection({ portfolios }: ImpactInputs, result: ImpactResult): Content {
  const reserves = valuesOf(result, "reserves");
  const measuredOn = portfolios.map(
    ({ name, date, policyCount }) => `${name} at ${date} (${counted(policyCount, "policy", "policies")})`,
  );
  return section(
    "Impact",
    paragraph(
      reserves
        ? `Measured on every policy of portfolio ${measuredOn.join(" and ")}.`
        : "No portfolio had been accepted, so Basisbook measured no reserve itself.",
    ),
    result.measurements.map(measurementSection),
    reserves && outsideTheBooks(reserves.warnings),
  );
}

function measurementSection<Kind extends MeasurementKind>(measurement: Measurement<Kind>): Content {
  const { title, origin, rows } = rowsOf(measurement);
  const shown = mainRows(rows);
  const nothing =
    rows.length > 0 ? "None of these figures moves." : "The change reaches none of these figures.";
  return [
    heading(title),
    paragraph(`${ORIGINS[origin]}.`, "note"),
    shown.length > 0 ? rowsTable(shown) : paragraph(nothing),
    DETAILS[measurement.kind](measurement),
  ];
}

export function rowsTable(rows: readonly ImpactRow[]): Content {
  const unsigned = ({ unsignedMove, before }: ImpactRow): number | null =>
    unsignedMove !== undefined && before ? unsignedMove / Math.abs(before) : null;
  // The last column is there only where rises and falls cancel by enough to show.
  const offset = rows.some(
    (row) => (unsigned(row) ?? 0) - Math.abs(relativeChange(row.before, row.after) ?? 0) >= 0.00005,
  );
  return table(
    { words: ["Figure", "Of"], figures: [...MOVEMENT, ...(offset ? ["Without signs"] : [])] },
    rows.map((row) => [
      capitalised(row.label),
      [isTotal(row) && "Total", row.scope.product, row.scope.segment, row.note].filter(Boolean).join(", "),
      ...movement(row),
      ...(offset ? [percent(unsigned(row))] : []),
    ]),
  );
}

function movement({
  before,
  after,
  decimals = 0,
}: Pick<ImpactRow, "before" | "after"> & Partial<Pick<ImpactRow, "decimals">>): string[] {
  const [amount, change] = decimals === 0 ? [whole, signed] : [cents, signedCents];
  const difference = before === null || after === null ? null : after - before;
  return [amount(before), amount(after), change(difference), signedPercent(relativeChange(before, after))];
}

/** For the first page: each total's change, by its name. */
export function headlines({ measurements, unmeasured }: ImpactResult): Record<string, string> {
  const lines: Record<string, string> = {};
  for (const { title, rows } of measurements.map(rowsOf)) {
    for (const row of rows.filter(isTotal)) {
      const [, after, change, share] = movement(row);
      const name = capitalised(row.label);
      lines[Object.hasOwn(lines, name) ? `${name} (${title})` : name] = `${change} (${share}), to ${after}`;
    }
  }
  return unmeasured.length > 0
    ? { ...lines, "Not measured": `${counted(unmeasured.length, "change")}, listed below` }
    : lines;
}

function parts(reserves: ReserveImpacts): Content {
  const rows = partImpacts(reserves).map((part) => [
    TOTALS[part.book].label,
    part.label,
    ...movement(part).slice(0, 3),
    percent(part.share),
  ]);
  return (
    rows.length > 0 && [
      heading("By part"),
      paragraph("The GAAP parts add up to the balance sheet.", "note"),
      table({ words: ["Book", "Part"], figures: [...MOVEMENT.slice(0, 3), "Share"] }, rows),
    ]
  );
}

function attribution(reserves: ReserveImpacts): Content {
  const books = LABELLED_TOTALS.filter(([book]) => reserves[book]);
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
