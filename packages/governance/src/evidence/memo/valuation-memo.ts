import { FIGURES, figuresOf, TOTALS, type Valuation } from "@basisbook/calc";
import { type FileReading, readingSheets, valuationReport } from "@basisbook/formats";
import { currencyIn, type TrailEvent } from "@basisbook/ledger";
import type { Stress } from "../../valuations/chunk-work.js";
import { describeWithout, describeValuation, type ValuationInputs } from "../../valuations/requesting.js";
import type { ValuationResult } from "../../valuations/valuing.js";
import { eventAbout } from "../story.js";
import { outsideTheBooks } from "./books.js";
import { bold, code, type Content, facts, heading, paragraph, section, table } from "./markup.js";
import { memoPage } from "./page.js";
import { dependenciesSection, trailSection } from "./record-sections.js";
import { capitalised, counted, label, percent, time, whole } from "./wording.js";
import { type CurveUsed, curveWarnings } from "../../valuations/curves-used.js";

interface FinishedValuation {
  readonly id: string;
  readonly events: readonly TrailEvent[];
  readonly inputs: ValuationInputs;
  readonly result: ValuationResult;
  readonly curves?: readonly CurveUsed[];
  readonly reading?: FileReading | undefined;
}

const VERSIONS_USED: Readonly<Record<string, string>> = {
  REPORTED: "Those in force on the portfolio's own date, as known when it was run",
  PRO_FORMA: "Those in force on the day that it was run",
  STRESS: "Those of the valuation that it stresses",
};

export function valuationMemo({
  id,
  events,
  inputs,
  result: { figures },
  curves = [],
  reading,
}: FinishedValuation): string {
  const { portfolio, versions, stress, withoutMargin, engineVersion } = inputs;
  const { kind, baseId, restated } = eventAbout(events, "valuation.requested", id)!.details;
  const finished = eventAbout(events, "valuation.finished", id)!;
  const { inForce, notValued } = figures;
  return memoPage(
    { kind: "Valuation", title: capitalised(describeValuation({ kind, baseId, restated }, portfolio)) },
    facts({
      Valuation: code(id),
      [(stress ?? withoutMargin) ? "Stresses" : restated ? "Restates" : "Revises"]: baseId && code(baseId),
      Stress: withoutMargin ? describeWithout(withoutMargin) : stress && describeStress(stress),
      Versions: VERSIONS_USED[kind],
      "Current curves": curves.length > 0 && curves.map(describeCurve).join("; "),
      "Amounts in": currencyIn(events),
      Finished: time(finished.at),
      "In force": `${counted(inForce.count, "policy", "policies")}, with a sum assured of ${whole(inForce.sumAssured)}`,
      "Not valued":
        notValued.count > 0 &&
        `${whole(notValued.notYetIssued)} not yet issued, ${whole(notValued.pastTerm)} past their term`,
    }),
    curveWarnings(curves).map((warning) => paragraph(bold(warning))),
    section("Results", totals(figures), products(figures), outsideTheBooks(figures.warnings)),
    section("GAAP cohorts", cohorts(figures)),
    policyFile(reading),
    dependenciesSection({ versions, portfolios: [portfolio] }, events),
    trailSection(
      events.filter(({ subjectId }) => subjectId === id || subjectId === portfolio.id),
      { ...finished.details, engineVersion },
    ),
  );
}

/** The same lines as the workbook's sheets of what was left out and how the rest was read. */
function policyFile(reading: FileReading | undefined): Content {
  const tables = readingSheets(reading).map(({ name, columns, rows }) => {
    const headings = (areWords: boolean): string[] =>
      columns.filter(({ format }) => (format === "text") === areWords).map((column) => column.heading);
    const lines = [...(rows as Iterable<(string | number | null)[]>)].map((cells) =>
      cells.map((cell) => (typeof cell === "number" ? whole(cell) : cell)),
    );
    return [heading(name), table({ words: headings(true), figures: headings(false) }, lines)];
  });
  return tables.length > 0 && section("The policy file", tables);
}

function describeCurve({ basis, description, date, unchangedSince }: CurveUsed): string {
  return `${basis}: ${description}, ${date ? `observed on ${date}` : `unchanged since ${unchangedSince}`}`;
}

function describeStress({ shock = {}, massLapse }: Stress): string {
  return Object.entries({ ...shock, massLapse })
    .filter(([, size]) => size !== undefined)
    .map(([name, size]) => `${label(name)} ${size}`)
    .join("; ");
}

/** The same lines as the workbook's first sheet. */
function totals(figures: Valuation): Content {
  const lines = [...(valuationReport(figures).sheets[0]!.rows as Iterable<[string, string, number]>)];
  const labels = figuresOf(figures).map(({ label }) => label);
  const withCustomaryTerm = (item: string): string =>
    labels.find((one) => one.startsWith(`${item} (`)) ?? item;
  return table(
    { words: ["Book", "Item"], figures: ["Amount"] },
    lines.map(([book, item, amount], index) => {
      const stressed = (text: string): Content =>
        item === FIGURES.gaap.total || item === FIGURES.gaap.balanceSheet ? bold(text) : text;
      return [
        book !== lines[index - 1]?.[0] && bold(book),
        stressed(withCustomaryTerm(item)),
        stressed(whole(amount)),
      ];
    }),
  );
}

function products({ products: all, solvency }: Valuation): Content {
  const figures = [
    "Policies",
    "Sum assured",
    TOTALS.statutory.label,
    TOTALS.gaap.label,
    TOTALS.gaapBalanceSheet.label,
  ];
  const rows = all.map(({ product, inForce, statutory, gaap, solvency: own }) => [
    product,
    ...[inForce.count, inForce.sumAssured, statutory.total, gaap.total, gaap.balanceSheet].map(whole),
    ...(solvency ? [whole(own?.bestEstimate)] : []),
  ]);
  return [
    heading("By product"),
    table(
      { words: ["Product"], figures: solvency ? [...figures, FIGURES.solvency.bestEstimate] : figures },
      rows,
    ),
  ];
}

function cohorts({ gaap }: Valuation): Content {
  const rows = gaap.cohorts.map((cohort) => [
    `${cohort.product} ${cohort.issueYear}`,
    [cohort.capped && "Capped", cohort.atIssue && "At issue"].filter(Boolean).join(", "),
    whole(cohort.policies),
    percent(cohort.netPremiumRatio),
    ...[cohort.lockedIn, cohort.current, cohort.deferredProfit].map(whole),
  ]);
  return [
    paragraph(
      "A capped cohort is at a loss. One with no actuals takes its policies' net premium ratio at issue.",
      "note",
    ),
    table(
      {
        words: ["Cohort", "Note"],
        figures: [
          "Policies",
          "Net premium ratio",
          "LFPB, locked in",
          "LFPB, current",
          FIGURES.gaap.deferredProfit,
        ],
      },
      rows,
    ),
  ];
}
