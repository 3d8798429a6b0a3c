import type { ColumnFormat, Report, ReportCell, ReportSheet } from "@basisbook/formats";
import { ORIGINS } from "@basisbook/review";
import type { CommitteeReport } from "./report.js";

type Column<Row> = readonly [heading: string, cell: (row: Row) => ReportCell, format?: ColumnFormat];

function sheet<Row>(name: string, rows: readonly Row[], columns: readonly Column<Row>[]): ReportSheet {
  return {
    name,
    columns: columns.map(([heading, , format]) => ({ heading, format })),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row))),
  };
}

const NOT_MEASURED = "Not measured";
const STATUSES = { IN_REVIEW: "In review", CHANGES_REQUESTED: "Changes requested" } as const;

const PROPOSAL: Column<{ proposalId: string; title: string }>[] = [
  ["Proposal", (row) => row.proposalId],
  ["Title", (row) => row.title],
];

function changeSheets({ changes }: CommitteeReport): ReportSheet[] {
  const each = <Part>(
    parts: (change: (typeof changes)[number]) => readonly Part[],
  ): ((typeof changes)[number] & { part: Part })[] =>
    changes.flatMap((change) => parts(change).map((part) => ({ ...change, part })));
  const effects = each(({ figures, notMeasured }) => [
    ...figures.map((figure) => ({ label: figure.label, figure })),
    ...notMeasured.map((label) => ({ label, figure: undefined })),
  ]);
  return [
    sheet("Changes", changes, [
      ...PROPOSAL,
      ["Approved", (row) => row.approvedAt, "time"],
      ["Effective from", (row) => row.effectiveFrom, "date"],
      ["Material", (row) => (row.material ? "yes" : "no")],
      ["Written by", (row) => row.authorNames.join(", ")],
      ["Approved by", (row) => row.approvals.map(({ name }) => name).join(", ")],
      ["Measured on", (row) => row.portfolios.join(", ")],
      ["Why", (row) => row.rationale],
    ]),
    sheet(
      "What changed",
      each(({ sentences }) => sentences),
      [...PROPOSAL, ["Change", ({ part }) => part]],
    ),
    sheet("Effects", effects, [
      ...PROPOSAL,
      ["Figure", ({ part }) => part.label],
      ["Origin", ({ part }) => (part.figure ? ORIGINS[part.figure.origin] : NOT_MEASURED)],
      ["Before", ({ part }) => part.figure?.before, "money"],
      ["After", ({ part }) => part.figure?.after, "money"],
      ["Change", ({ part }) => part.figure?.change ?? NOT_MEASURED, "money"],
      ["Relative change", ({ part }) => part.figure?.relativeChange, "percent"],
    ]),
    sheet(
      "Approvals",
      each(({ approvals }) => approvals),
      [
        ...PROPOSAL,
        ["Approved by", ({ part }) => part.name],
        ["As", ({ part }) => (part.chiefActuary ? "Chief actuary" : "Reviewer")],
        ["For areas", ({ part }) => part.areas.join(", ")],
        ["When", ({ part }) => part.at, "time"],
      ],
    ),
  ];
}

export function committeeWorkbook(report: CommitteeReport): { name: string; report: Report } {
  const title = `Committee report, ${report.from} to ${report.to}`;
  const sheets = [
    ...changeSheets(report),
    sheet("Sign-offs", report.signOffs, [
      ["Kind", (row) => row.kind],
      ["Key", (row) => row.basisKey],
      ["Sections", (row) => row.sections.join(", ") || "All"],
      ["Version", (row) => row.version, "integer"],
      ["Reviewer", (row) => row.reviewerName],
      ["When", (row) => row.at, "time"],
      ["Why it holds", (row) => row.comment],
    ]),
    sheet("Judgements", report.judgements, [
      ["Kind", (row) => row.kind],
      ["Key", (row) => row.key],
      ["Section", (row) => row.section],
      ["By", (row) => row.authorName],
      ["When", (row) => row.at, "time"],
      ["Judgement", (row) => row.decision],
      ["Reason", (row) => row.reason],
    ]),
    sheet("Overdue", report.overdue, [
      ["Kind", (row) => row.kind],
      ["Key", (row) => row.key],
      ["Section", (row) => row.section],
      ["Owner", (row) => row.owner],
      ["Risk tier", (row) => row.riskTier],
      ["Last review", (row) => row.lastReviewedAt, "time"],
      ["Was due", (row) => row.nextReviewOn, "date"],
    ]),
    sheet("Waiting", report.waiting, [
      ...PROPOSAL,
      ["Status", (row) => STATUSES[row.status]],
      ["Since", (row) => row.since, "time"],
      ["Effective from", (row) => row.effectiveFrom, "date"],
      ["Written by", (row) => row.authorNames.join(", ")],
      ["Approved by", (row) => row.approvedBy.join(", ")],
      ["Waiting for", (row) => row.waitingFor.join("; ")],
    ]),
    sheet(
      "Period",
      [report],
      [
        ["From", (row) => row.from, "date"],
        ["To", (row) => row.to, "date"],
        ["Ended", (row) => (row.ended ? "yes" : "no")],
        ["Overdue and waiting are as at (UTC)", (row) => row.asAt, "time"],
      ],
    ),
  ];
  return { name: title, report: { title, sheets } };
}
