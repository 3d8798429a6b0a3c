/** What is done, and what is left, of each portfolio's next close. */
import { basesOnCurrentCurves, type Model } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow, type Installation, loadContent } from "@basisbook/ledger";
import { type Holdings, loadPortfolio, newestAccepted } from "../portfolios/portfolio.js";
import { inputsOn } from "../valuations/requesting.js";
import { historyAt, type VersionHistory } from "../versions/history.js";
import { loadModel } from "../versions/load-model.js";
import { type Close, type CloseRun, completeRun, findCloses, lastFinalClose, PRELIMINARY } from "./close.js";
import { actualsAfter, hasIds } from "./closing.js";
import { staleCurves } from "./current-curves.js";
import { acceptedDates } from "./preparing.js";
import { reportedAt } from "./requesting.js";

/** Where a period stands. */
interface Progress {
  readonly openingDate: string;
  readonly closingDate: string;
  readonly models: readonly [opening: Model, closing: Model];
  readonly holdings: Holdings | undefined;
  /** An import at the closing date that has been read, and waits for a reviewer. */
  readonly waiting: boolean;
  readonly run: CloseRun | undefined;
}

interface Verdict {
  readonly done: boolean;
  readonly note: string;
}

const done = (note: string): Verdict => ({ done: true, note });
const left = (note: string): Verdict => ({ done: false, note });

const STEPS = {
  CURVE({ models, openingDate, closingDate }: Progress): Verdict {
    const [opening, closing] = models;
    if (!basesOnCurrentCurves(closing).length) return done("No basis has a current curve.");
    const stale = staleCurves({ date: openingDate, model: opening }, { date: closingDate, model: closing });
    return stale.length
      ? left(stale.join(" "))
      : done(`A newer curve than that of ${openingDate} is in force.`);
  },
  POLICIES({ holdings, waiting, closingDate }: Progress): Verdict {
    if (!holdings)
      return left(
        waiting ? "Imported. A reviewer has to accept them." : `Import those in force at ${closingDate}.`,
      );
    if (!hasIds(holdings)) return left("They have no ids. Import them again with a policy_id column.");
    return done(`${holdings.policyCount.toLocaleString("en-US")} are accepted.`);
  },
  ACTUALS({ holdings, openingDate, closingDate }: Progress): Verdict {
    if (!holdings) return left("Import them with the policies, from issue or transition on.");
    const rows = actualsAfter(holdings, openingDate, closingDate).length;
    if (!rows) return left("None is dated in the period. Import the policies again, with them.");
    const known = new Set(
      actualsAfter(holdings, "", closingDate).map((row) => `${row.product} ${row.issueYear}`),
    );
    const lacking = holdings.groups
      .map((group) => `${group.product} ${group.issueYear}`)
      .find((cohort) => !known.has(cohort));
    if (lacking) return left(`${lacking} has none. Import the policies again, with every cohort's.`);
    return done(`${rows.toLocaleString("en-US")} ${rows === 1 ? "row is" : "rows are"} dated in the period.`);
  },
  CLOSE({ run }: Progress): Verdict {
    if (!run) return left("An actuary prepares it.");
    if (run.result) return done(`Prepared by ${run.close.preparedByName}, and preliminary.`);
    return left(run.job.status === "FAILED" ? "It could not be worked out." : "It is being worked out.");
  },
  SIGNATURE: (): Verdict => left("A reviewer who did not prepare it makes it final."),
};

export type CloseStep = keyof typeof STEPS;
const CLOSE_STEPS = Object.keys(STEPS) as CloseStep[];

export interface Checklist {
  readonly portfolio: string;
  readonly openingDate: string;
  readonly closingDate: string;
  readonly steps: readonly (Verdict & { readonly step: CloseStep })[];
  readonly waitingPortfolioId: string | undefined;
  /** The period's, once it is prepared. */
  readonly close: Close | undefined;
  readonly lastFinal: Close | undefined;
}

function nextQuarterEnd(date: string): string {
  const year = Number(date.slice(0, 4));
  const ends = ["03-31", "06-30", "09-30", "12-31"].map((day) => `${year}-${day}`);
  return ends.find((end) => end > date) ?? `${year + 1}-03-31`;
}

/** The quarter after the last close, or a longer period if no policies were accepted at its end but later ones were. */
function nextPeriod(
  dates: readonly string[],
  lastFinal: Close | undefined,
): Pick<Progress, "openingDate" | "closingDate"> {
  const openingDate =
    lastFinal?.closingDate ??
    dates.findLast((date) => nextQuarterEnd(date) <= dates.at(-1)!) ??
    dates.at(-1)!;
  const quarterEnd = nextQuarterEnd(openingDate);
  return { openingDate, closingDate: dates.find((date) => date >= quarterEnd) ?? quarterEnd };
}

async function checklistOf(db: Transaction, history: VersionHistory, name: string): Promise<Checklist> {
  const [close] = await findCloses(db, { where: { portfolioName: name, ...PRELIMINARY } });
  const lastFinal = await lastFinalClose(db, name);
  const { openingDate, closingDate } = close ?? nextPeriod(await acceptedDates(db, name), lastFinal);
  const opening = (await reportedAt(db, name, openingDate))!;
  const closing = await reportedAt(db, name, closingDate);
  const { versions } =
    closing ?? (await inputsOn(db, history, { ...opening.portfolio, date: closingDate }, closingDate));
  const last = await db.portfolio.findFirst({
    where: { name, date: closingDate },
    orderBy: { importedAt: "desc" },
  });
  const imported = last && (await loadPortfolio(db, last.id));
  const waitingPortfolioId = imported?.holdings && !imported.acceptance ? imported.id : undefined;
  const progress: Progress = {
    openingDate,
    closingDate,
    models: [await loadModel(db, opening.versions), await loadModel(db, versions)],
    holdings: closing && (await loadContent<Holdings>(db, closing.portfolio.contentHash)),
    waiting: waitingPortfolioId !== undefined,
    run: close && (await completeRun(db, close)),
  };
  const steps = CLOSE_STEPS.map((step) => ({ step, ...STEPS[step](progress) }));
  return { portfolio: name, openingDate, closingDate, steps, waitingPortfolioId, close, lastFinal };
}

/** One for each block of business that has accepted policies, by name. */
export async function closeChecklists(installation: Installation, actor: Actor): Promise<Checklist[]> {
  allow(actor, "read working papers");
  const { db } = installation;
  const history = await historyAt(installation);
  return Promise.all((await newestAccepted(db)).map(({ name }) => checklistOf(db, history, name)));
}
