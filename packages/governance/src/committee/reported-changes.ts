/** What the committee's report says of each approved change, all taken from the impact that was approved. */
import type { Transaction } from "@basisbook/db";
import { databaseArchive } from "@basisbook/ledger";
import {
  declarationSentences,
  endingWords,
  isInPool,
  isTotal,
  KINDS,
  moveOf,
  nameOf,
  type Origin,
} from "@basisbook/review";
import { capitalised } from "../evidence/memo/wording.js";
import { loadImpact } from "../impacts/impact.js";
import type { ImpactInputs } from "../impacts/inputs.js";
import { rowsOf } from "../impacts/measurements/kinds.js";
import type { ImpactResult } from "../impacts/result.js";
import type { Proposal } from "../proposal-state/proposal.js";
import { type NamedAccount, tallyOf } from "../proposal-state/tally.js";
import { diffChanges } from "../versions/change-diffs.js";

export interface ReportedFigure {
  readonly label: string;
  readonly origin: Origin;
  readonly decimals: number;
  /** Null where it could not be worked out, and then so is the change. */
  readonly before: number | null;
  readonly after: number | null;
  readonly change: number | null;
  /** Null also for a move from 0. */
  readonly relativeChange: number | null;
}

export interface ReportedApproval {
  readonly name: string;
  readonly chiefActuary: boolean;
  readonly areas: readonly string[];
  readonly at: Date;
}

export interface ReportedChange {
  readonly proposalId: string;
  readonly title: string;
  readonly rationale: string;
  readonly authorNames: readonly string[];
  readonly approvedAt: Date;
  readonly effectiveFrom: string;
  readonly material: boolean;
  readonly sentences: readonly string[];
  readonly portfolios: readonly string[];
  readonly figures: readonly ReportedFigure[];
  readonly notMeasured: readonly string[];
  readonly approvals: readonly ReportedApproval[];
}

const MAX_LINES = 8;
const MAX_SUBJECTS = 20;

const andMore = (count: number, of = ""): string[] =>
  count > 0 ? [`And ${count} more${of}, which the proposal lists.`] : [];

const shortened = (lines: readonly string[], of?: string): string[] => [
  ...lines.slice(0, MAX_LINES),
  ...andMore(lines.length - MAX_LINES, of),
];

async function sentencesOf(db: Transaction, inputs: ImpactInputs): Promise<string[]> {
  const { before, changes, stewardship, endings = [], carried = [], register = [] } = inputs;
  const diffs = await diffChanges(databaseArchive(db), before, changes.slice(0, MAX_SUBJECTS), stewardship);
  return [
    ...shortened(endings.map((ending) => `It ${endingWords(ending)}.`)),
    ...diffs.flatMap(({ from, diff, ...subject }) => {
      const name = capitalised(nameOf(subject));
      if (from === null && !KINDS[subject.kind].initial) return `${name} is new.`;
      if (diff.sentences.length === 0) return `${name}: no rate or term changes.`;
      const lines = diff.sentences.map(({ text }) => `${name}: ${text}`);
      return shortened(lines, ` in ${nameOf(subject)}`);
    }),
    ...andMore(changes.length - MAX_SUBJECTS, " subjects"),
    ...shortened(carried.map((one) => `It is merged into ${nameOf(one)} from ${one.effectiveFrom}.`)),
    ...register.flatMap(declarationSentences),
  ];
}

function figure(
  label: string,
  row: Pick<ReportedFigure, "origin" | "decimals" | "before" | "after">,
): ReportedFigure {
  const { origin, decimals, before, after } = row;
  const isKnown = before !== null && after !== null;
  const move = isKnown ? moveOf(before, after) : NaN;
  return {
    ...{ label: capitalised(label), origin, decimals, before, after },
    change: isKnown ? after - before : null,
    relativeChange: Number.isFinite(move) ? move : null,
  };
}

/** Every total, and the premium that moves most. A total that stands still is given only where that is a finding. */
function figuresOf(
  inputs: ImpactInputs,
  result: ImpactResult,
): Pick<ReportedChange, "figures" | "notMeasured"> {
  if (inputs.changes.length === 0 && !inputs.endings) return { figures: [], notMeasured: [] };
  const measured = result.measurements.map(rowsOf);
  const reported = measured.flatMap(({ kind, origin, rows }) =>
    rows
      .filter(isTotal)
      .map((row) => figure(kind === "reserves" ? row.label : `total ${row.label}`, { ...row, origin })),
  );
  // Release 1.0.0 did not look for what it had not measured, and an impact does not value a retirement.
  const isComplete =
    result.unmeasured.length === 0 &&
    inputs.format !== 1 &&
    !inputs.endings?.some(({ action }) => action === "retire");
  const totals = reported.filter(({ change }) => isComplete || change !== 0);
  const premiums = measured
    .filter(({ kind }) => kind === "premiums")
    .flatMap(({ origin, rows }) =>
      rows.map((row) =>
        figure(`${row.label} that moves most (${row.scope.product}, ${row.scope.segment})`, {
          ...row,
          origin,
        }),
      ),
    )
    .filter(({ relativeChange }) => relativeChange)
    .sort((one, other) => Math.abs(other.relativeChange!) - Math.abs(one.relativeChange!));
  return {
    figures: [...totals, ...premiums.slice(0, 1)],
    notMeasured: [
      ...(totals.length === 0 ? ["The effect on reserves"] : []),
      ...shortened(result.unmeasured.map((one) => `${capitalised(nameOf(one))}: ${one.what}`)),
    ],
  };
}

export async function reportedChange(
  db: Transaction,
  proposal: Proposal,
  approvedAt: Date,
  accounts: readonly NamedAccount[],
): Promise<ReportedChange> {
  const { id, impactId, latest, authorNames } = proposal;
  const [impact, tally] = await Promise.all([loadImpact(db, impactId!), tallyOf(db, proposal, accounts)]);
  const [inputs, result] = [impact.inputs, impact.result!];
  const givenBy = (approverId: string): Date =>
    tally.reviews.findLast((one) => one.reviewerId === approverId && one.decision === "APPROVE")!.at;
  return {
    ...{ proposalId: id, title: latest.title, rationale: latest.rationale, authorNames, approvedAt },
    effectiveFrom: latest.effectiveFrom,
    material: result.materiality.material,
    sentences: await sentencesOf(db, inputs),
    portfolios: inputs.portfolios.map(({ name, date }) => `${name} at ${date}`),
    ...figuresOf(inputs, result),
    approvals: tally.approvers.map((approver) => ({
      name: approver.name,
      chiefActuary: approver.chiefActuary,
      areas: result.quorum.flatMap((one) => (one.area && isInPool(approver, one) ? one.area : [])),
      at: givenBy(approver.id),
    })),
  };
}
