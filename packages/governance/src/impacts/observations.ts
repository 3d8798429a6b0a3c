/** Loading what a market has done is routine, whatever it does to reserves, unless it is odd or reaches a closed period. */
import { daysBetween } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  type CheckName,
  type CheckResult,
  checkResult,
  type Finding,
  KINDS,
  pinned,
  type PinnedVersion,
  sameSubject,
  type Version,
  warning,
} from "@basisbook/review";
import type { Effects } from "../versions/approving.js";
import { takingEffectAfter, type VersionHistory, versionsOf } from "../versions/history.js";

/** From one quarter end to the next, with a holiday to spare. */
const QUARTER_DAYS = 96;
const MATERIAL_CHECKS: readonly string[] = ["curve-moves-usually", "curve-period-open"] satisfies CheckName[];

export const onlyObserves = ({ changes, endings }: Effects): boolean =>
  changes.length > 0 && changes.every(({ kind }) => KINDS[kind].observed) && !endings;

/** Why the observations of a proposal make it material. */
export function observationReasons(checks: readonly CheckResult[]): string[] {
  return checks
    .filter(({ name }) => MATERIAL_CHECKS.includes(name))
    .flatMap(({ findings }) => findings.map(({ message }) => message));
}

/**
 * The versions that it corrects, the dates on each side, and the first within a quarter before it. So a large move
 * cannot pass as several small ones, on one date or on many.
 */
function neighbours(versions: readonly Version[], date: string): Version[] {
  const standing = takingEffectAfter(versions, "");
  const earlier = standing.filter(({ effectiveFrom }) => effectiveFrom < date);
  const found = [
    ...versions.filter(({ effectiveFrom }) => effectiveFrom === date).reverse(),
    earlier.at(-1),
    earlier.find(({ effectiveFrom }) => daysBetween(effectiveFrom, date) <= QUARTER_DAYS),
    standing.find(({ effectiveFrom }) => effectiveFrom > date),
  ];
  return [...new Set(found)].filter((version) => version !== undefined);
}

/** In the order in which each observation is set against them. */
export async function pinNeighbours(
  archive: Archive,
  history: VersionHistory,
  { changes }: Effects,
): Promise<PinnedVersion[]> {
  const found: PinnedVersion[] = [];
  for (const change of changes) {
    const { observed } = KINDS[change.kind];
    if (!observed) continue;
    const date = observed.dateOf(await archive.load(change.resolvedHash));
    found.push(...neighbours(versionsOf(history, change), date).flatMap((one) => pinned([one])));
  }
  return found;
}

/** Nothing, unless an observation is odd. It reads only what an impact pins, so `verify` repeats it. */
export async function checkObservations(
  archive: Archive,
  { changes, neighbours = [] }: Effects & { readonly neighbours?: readonly PinnedVersion[] },
): Promise<CheckResult[]> {
  const findings: Finding[] = [];
  for (const change of changes) {
    const { observed, noun } = KINDS[change.kind];
    if (!observed) continue;
    const observation = await archive.load(change.resolvedHash);
    for (const { number, effectiveFrom, resolvedHash } of neighbours.filter((one) =>
      sameSubject(one, change),
    )) {
      const odd = observed.oddity(
        observation,
        await archive.load(resolvedHash),
        `version ${number}, of ${effectiveFrom}`,
      );
      if (!odd) continue;
      const name = `${noun[0]!.toUpperCase()}${noun.slice(1)} ${change.key}`;
      findings.push(warning(`${change.kind}s.${change.key}`, `${name} ${odd}.`));
      break;
    }
  }
  return findings.length > 0 ? [checkResult("curve-moves-usually", "No curve moves oddly", findings)] : [];
}
