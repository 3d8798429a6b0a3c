import { type Close, type CloseLine, closeTables } from "@basisbook/calc";
import { currencyIn, type TrailEvent } from "@basisbook/ledger";
import { ATTRIBUTION_NOTE, attributionOf } from "../../closes/attribution.js";
import { type CloseRun, describeClose, RUN_STATES } from "../../closes/close.js";
import type { CloseResult } from "../../closes/closing.js";
import type { CloseInputs } from "../../closes/inputs.js";
import type { Dependencies } from "../evidence.js";
import type { CloseStory } from "../story.js";
import {
  bold,
  code,
  type Content,
  facts,
  heading,
  list,
  paragraph,
  section,
  table,
  unbroken,
} from "./markup.js";
import { memoPage } from "./page.js";
import { byAt, dependenciesSection, remark, trailSection } from "./record-sections.js";
import { cents, percent, signed, whole } from "./wording.js";

interface FinishedClose {
  readonly story: CloseStory;
  readonly state: CloseRun["state"];
  readonly events: readonly TrailEvent[];
  readonly inputs: CloseInputs;
  readonly result: CloseResult;
  readonly dependencies: Dependencies;
}

const UNSIGNED: Readonly<Record<CloseRun["state"], string | undefined>> = {
  FINAL: undefined,
  PRELIMINARY: "Not yet. These figures are redone whenever their inputs change.",
  SUPERSEDED: "No. These figures were redone on later inputs.",
  RESTATED: "No. These figures stand beside the final ones, and do not replace them.",
  WITHDRAWN: "No. The close was withdrawn.",
};

export function closeMemo({ story, state, events, inputs, result, dependencies }: FinishedClose): string {
  const { prepared, requested, finished, signature } = story;
  const { figures } = result;
  const own = new Set([prepared.subjectId, finished.subjectId]);
  return memoPage(
    { kind: "Close", title: `${RUN_STATES[state]} ${describeClose(prepared.details)}` },
    facts({
      Close: code(prepared.subjectId!),
      "Prepared by": byAt(prepared),
      "Worked out because": requested.details.reason,
      Signed: signature ? [byAt(signature), remark(signature.details.comment)] : UNSIGNED[state],
      "Opens from": inputs.previous
        ? ["The final close ", code(inputs.previous.closeId)]
        : "Its opening valuation",
      "Amounts in": currencyIn(events),
      "Opening valuation": code(inputs.opening.valuationId),
      "Closing valuation": code(inputs.closing.valuationId),
    }),
    section(
      "Why reserves moved",
      tables(figures, (key) => BOOKS.includes(key)),
    ),
    section("Who approved the assumptions", assumptions(inputs, result)),
    section(
      "The GAAP rollforward",
      tables(figures, (key) => !BOOKS.includes(key)),
    ),
    section("Warnings and limits", list(figures.warnings)),
    dependenciesSection(dependencies, events),
    trailSection(
      events.filter(({ subjectId }) => own.has(subjectId)),
      { ...finished.details, engineVersion: inputs.engineVersion },
    ),
  );
}

const BOOKS = ["statutory", "gaap"];
const FORMATS = { money: whole, years: cents, rate: percent };
/** More do not fit across a page. The workbook has them all. */
const MAX_PRODUCTS = 5;

function tables(figures: Close, wanted: (key: string) => boolean): Content {
  const { length } = figures.products;
  const products = length > 1 && length <= MAX_PRODUCTS ? figures.products : [];
  const columns = [...products, figures].map((group) => closeTables(group).filter(({ key }) => wanted(key)));
  const stressed = ({ isBalance }: CloseLine, text: string): Content => (isBalance ? bold(text) : text);
  return columns[0]!.map(({ title, lines }, at) => [
    heading(title),
    table(
      { words: [""], figures: [...products.map(({ product }) => product), "Total"] },
      lines.map((line, index) => [
        stressed(line, line.label),
        ...columns.map((column) => stressed(line, FORMATS[line.unit](column[at]!.lines[index]!.amount))),
      ]),
    ),
  ]);
}

function assumptions(inputs: CloseInputs, result: CloseResult): Content {
  const rows = attributionOf(inputs, result);
  if (!rows.length) return paragraph("No proposal changed this portfolio's bases or products in the period.");
  return [
    paragraph(ATTRIBUTION_NOTE, "note"),
    table(
      {
        words: ["Proposal", "Effective", "Approved by"],
        figures: ["Statutory", "as approved", "GAAP", "as approved"],
      },
      rows.map(({ proposalId, title, effectiveFrom, backdated, approvedBy, statutory, gaap, approved }) => [
        proposalId ? `${proposalId}. ${title}` : title,
        [effectiveFrom && unbroken(effectiveFrom), backdated && ", backdated"],
        approvedBy.join(", "),
        ...[statutory, approved?.statutory, gaap, approved?.gaap].map(signed),
      ]),
    ),
  ];
}
