import type { Close as CloseRow, CloseOutcome, CloseRun as RunRow, Job, Transaction } from "@basisbook/db";
import { found, loadContent, loadResult } from "@basisbook/ledger";
import type { CloseResult } from "./closing.js";
import type { CloseInputs } from "./inputs.js";

export type CloseState = "PRELIMINARY" | "FINAL" | "WITHDRAWN";

export interface Close extends CloseRow {
  readonly state: CloseState;
  readonly outcome: CloseOutcome | null;
  /** Oldest first. */
  readonly runs: readonly RunRow[];
}

export interface CloseRun extends RunRow {
  readonly close: Close;
  readonly state: keyof typeof RUN_STATES;
  readonly job: Job;
  readonly inputs: CloseInputs;
  /** Null until it has succeeded. */
  readonly result: CloseResult | null;
}

export const RUN_STATES = {
  PRELIMINARY: "Preliminary",
  SUPERSEDED: "Superseded",
  FINAL: "Final",
  RESTATED: "Restated",
  WITHDRAWN: "Withdrawn",
} as const;

const WHOLE = { outcome: true, runs: { orderBy: { createdAt: "asc" } } } as const;
export const FINAL = { outcome: { runId: { not: null } } } as const;
export const PRELIMINARY = { outcome: { is: null } } as const;

type Search = NonNullable<Parameters<Transaction["close"]["findMany"]>[0]>;

/** Latest period first. */
export async function findCloses(
  db: Transaction,
  search: Pick<Search, "where" | "take" | "cursor" | "skip">,
): Promise<Close[]> {
  const rows = await db.close.findMany({
    ...search,
    include: WHOLE,
    orderBy: [{ closingDate: "desc" }, { preparedAt: "desc" }],
  });
  return rows.map((row) => ({
    ...row,
    state: !row.outcome ? "PRELIMINARY" : row.outcome.runId ? "FINAL" : "WITHDRAWN",
  }));
}

export async function loadClose(db: Transaction, id: string): Promise<Close> {
  return found((await findCloses(db, { where: { id } }))[0], `close ${id}`);
}

export async function lastFinalClose(db: Transaction, portfolioName: string): Promise<Close | undefined> {
  return (await findCloses(db, { where: { portfolioName, ...FINAL }, take: 1 }))[0];
}

/** The run that was signed, or else the latest. */
export const mainRunOf = ({ outcome, runs }: Close): RunRow =>
  runs.find(({ id }) => id === outcome?.runId) ?? runs.at(-1)!;

function stateOf(close: Close, run: RunRow): CloseRun["state"] {
  const main = mainRunOf(close);
  if (run.id === main.id) return close.state;
  return run.createdAt > main.createdAt ? "RESTATED" : "SUPERSEDED";
}

export async function completeRun(db: Transaction, close: Close, run = mainRunOf(close)): Promise<CloseRun> {
  const job = await db.job.findUniqueOrThrow({ where: { id: run.id } });
  const [inputs, result] = await Promise.all([
    loadContent<CloseInputs>(db, run.inputsHash),
    job.status === "SUCCEEDED" ? loadResult<CloseResult>(db, run.id) : null,
  ]);
  return { ...run, close, state: stateOf(close, run), job, inputs, result };
}

export const describeClose = ({
  portfolioName,
  openingDate,
  closingDate,
}: Pick<CloseRow, "portfolioName" | "openingDate" | "closingDate">): string =>
  `close of ${portfolioName} from ${openingDate} to ${closingDate}`;
