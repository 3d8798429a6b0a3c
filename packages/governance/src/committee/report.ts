import { InputError, parseWith } from "@basisbook/calc";
import type { Judgement, SignOff } from "@basisbook/db";
import {
  type Actor,
  allow,
  dateOf,
  dayAfter,
  type Installation,
  settledAt,
  startOf,
} from "@basisbook/ledger";
import { z } from "zod";
import { dateSchema } from "../input-fields.js";
import { loadProposals } from "../proposal-state/proposal.js";
import { loadAccounts } from "../proposal-state/tally.js";
import { readRegister, type RegisterEntry } from "../register/entries.js";
import { historyAt } from "../versions/history.js";
import { type ReportedChange, reportedChange } from "./reported-changes.js";
import { waitingAt, type WaitingProposal } from "./waiting.js";

export interface CommitteeReport {
  readonly from: string;
  readonly to: string;
  /** The last instant of the period, or the present if it has not ended. Nothing later is in the report. */
  readonly asAt: Date;
  readonly ended: boolean;
  /** Oldest first, like the sign-offs and judgements. */
  readonly changes: readonly ReportedChange[];
  readonly signOffs: readonly SignOff[];
  readonly judgements: readonly Judgement[];
  /** Longest overdue first. */
  readonly overdue: readonly RegisterEntry[];
  readonly waiting: readonly WaitingProposal[];
}

const periodSchema = z.object({ from: dateSchema, to: dateSchema });

/** Both dates are included. */
export async function committeeReport(
  installation: Installation,
  actor: Actor,
  period: { readonly from?: string; readonly to?: string },
): Promise<CommitteeReport> {
  allow(actor, "read working papers");
  const { db } = installation;
  const { from, to } = parseWith(periodSchema, period);
  if (to < from) throw InputError.at("to", `The period would end before it starts. Give ${from} or later.`);
  const end = new Date(startOf(dayAfter(to)).getTime() - 1);
  const asAt = await settledAt(installation, end);
  const within = { where: { at: { gte: startOf(from), lte: asAt } }, orderBy: { at: "asc" } } as const;

  const approvals = await db.auditEvent.findMany({
    where: { ...within.where, action: "proposal.approved" },
    orderBy: { sequence: "asc" },
    select: { proposalId: true, at: true },
  });
  const proposals = await loadProposals(db, {
    where: { id: { in: approvals.map((one) => one.proposalId!) } },
  });
  const accounts = await loadAccounts(db);
  const register = await readRegister(db, await historyAt(installation, asAt), dateOf(asAt), asAt);
  return {
    ...{ from, to, asAt },
    ended: asAt >= end,
    changes: await Promise.all(
      approvals.map(({ proposalId, at }) =>
        reportedChange(
          db,
          proposals.find(({ id }) => id === proposalId)!,
          at,
          accounts,
        ),
      ),
    ),
    signOffs: await db.signOff.findMany(within),
    judgements: await db.judgement.findMany(within),
    overdue: register
      .filter(({ overdue }) => overdue)
      .sort((one, other) => one.nextReviewOn.localeCompare(other.nextReviewOn)),
    waiting: await waitingAt(db, asAt),
  };
}
