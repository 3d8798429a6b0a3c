import { type Ending, type Finding, KINDS, nameOf, sameSubject, type Subject } from "@basisbook/review";
import { currentPortfolios, type PinnedPortfolio } from "../portfolios/portfolio.js";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { type Effects, historyAfter } from "../versions/approving.js";
import { hasEndedBy, isCancelled } from "../versions/endings.js";
import { inForceOn, type VersionHistory, versionsOf } from "../versions/history.js";

const error = (message: string): Finding => ({ severity: "error", path: "", message });

/** Why what a proposal ends cannot be ended, and where it would leave anything resting on what is not in force. */
export async function unsafeEndings(
  store: VersionStore,
  effects: Effects,
  today: string,
): Promise<Finding[]> {
  const { db, history } = store;
  const { endings = [] } = effects;
  if (endings.length === 0 && !history.some((version) => version.endings)) return [];

  const portfolios = await currentPortfolios(db);
  const staying = portfolios.filter(
    ({ name }) => !endings.some((ending) => sameSubject(ending, { kind: "portfolio", key: name })),
  );
  const after = historyAfter(history, effects, today);
  const changeDates = after.flatMap((version) =>
    [version, ...(version.endings ?? [])].map(({ effectiveFrom }) => effectiveFrom),
  );
  const dates = [...new Set([effects.effectiveFrom, ...changeDates])]
    .filter((date) => date >= effects.effectiveFrom)
    .sort();

  const broken = new Map<string, string>();
  for (const date of dates) {
    const already = await unmetNeeds(store, history, portfolios, date);
    for (const need of await unmetNeeds(store, after, staying, date)) {
      if (!already.includes(need) && !broken.has(need)) broken.set(need, date);
    }
  }
  return [
    ...endings.flatMap(
      (ending) => obstacleTo(ending, history, portfolios, effects.effectiveFrom, today) ?? [],
    ),
    ...[...broken].map(
      ([need, date]) => `${need}, which would not be in force on ${date}. Change or retire that too.`,
    ),
  ].map(error);
}

function obstacleTo(
  ending: Ending,
  history: VersionHistory,
  portfolios: readonly PinnedPortfolio[],
  date: string,
  today: string,
): string | undefined {
  const { kind, key } = ending;
  if (kind === "portfolio") {
    return portfolios.some(({ name }) => name === key)
      ? undefined
      : `No portfolio named ${key} counts now, so there is none to retire.`;
  }
  const name = nameOf({ kind, key });
  const versions = versionsOf(history, { kind, key }).filter((version) => !isCancelled(version));
  if (ending.action === "cancel") {
    if (!versions.some(({ number }) => number === ending.number))
      return `Version ${ending.number} of ${name} is already cancelled.`;
    return date > today
      ? undefined
      : `Version ${ending.number} of ${name} has taken effect, so it cannot be cancelled. Roll it back.`;
  }
  const from = date > today ? date : today;
  const isLive =
    inForceOn(versions, from).length > 0 || versions.some(({ effectiveFrom }) => effectiveFrom > from);
  return isLive
    ? undefined
    : `No version of ${name} is in force or scheduled by then, so there is nothing to retire.`;
}

/** Such as "Product TERM uses basis stat". Other checks look after what never existed, or has yet to start. */
async function unmetNeeds(
  { archive }: VersionStore,
  history: VersionHistory,
  portfolios: readonly PinnedPortfolio[],
  date: string,
): Promise<string[]> {
  const inForce = inForceOn(history, date);
  const isGone = (subject: Subject): boolean =>
    !inForce.some((version) => sameSubject(version, subject)) &&
    versionsOf(history, subject).some((version) => hasEndedBy(version, date));
  const needs = portfolios.flatMap(({ name, products }) =>
    products
      .filter((key) => isGone({ kind: "product", key }))
      .map((key) => `Portfolio ${name} holds policies of product ${key}`),
  );
  for (const version of inForce) {
    const used = KINDS[version.kind].references?.subjects(await archive.load(version.contentHash)) ?? [];
    const user = nameOf(version).replace(/^./, (first) => first.toUpperCase());
    needs.push(...used.filter(isGone).map((subject) => `${user} uses ${nameOf(subject)}`));
  }
  return needs;
}
