/**
 * Which proposals in review an approval can have moved. It need only be sure of those that it passes over: the others
 * are pinned again and compared. Any other event checks them all, and so does each review of a proposal check its own.
 */
import { ENGINE_VERSION } from "@basisbook/calc";
import { yearOf } from "@basisbook/ledger";
import { areExternal, KINDS, sameSubject } from "@basisbook/review";
import type { VersionStore } from "../proposal-state/merge-states.js";
import {
  finalRetirement,
  inForceOn,
  inForceOrFirst,
  type VersionHistory,
  versionsOf,
} from "../versions/history.js";
import { bearingOf } from "../versions/links.js";
import { footingOf } from "./footing.js";
import type { ImpactInputs } from "./inputs.js";
import { isOld } from "./portfolio-concerns.js";
import { approvedImpacts } from "./reviewed-versions.js";

/** A proposal that this commit has applied. */
export interface Applied {
  readonly proposalId: string;
  readonly inputs: ImpactInputs;
}

/** Whether a change bears on, and rests on, only what it is linked to. The approval policy, curves and endings reach further. */
export function isLocal({ changes, endings }: ImpactInputs): boolean {
  return (
    !endings &&
    changes.every(({ kind }) => KINDS[kind].external || (KINDS[kind].inModel && !KINDS[kind].observed))
  );
}

/** Whether the passing of time, or a new release, has moved it. */
function hasAged(inputs: ImpactInputs, today: string): boolean {
  const { effectiveFrom, portfolios, concerns = [], approvalPolicy } = inputs;
  const start = effectiveFrom < today ? today : effectiveFrom;
  return (
    inputs.format !== 2 ||
    inputs.engineVersion !== ENGINE_VERSION ||
    inputs.backdated !== effectiveFrom < today ||
    inputs.issueYear !== yearOf(start) ||
    portfolios.some(
      (one) => isOld(one, approvalPolicy, start) !== concerns.some(({ id, old }) => old && id === one.id),
    )
  );
}

/** Whether a change to our own figures is measured on every later date on which something that it reads changes. */
function goesOn(open: ImpactInputs, history: VersionHistory): boolean {
  const { changes, later } = open;
  return (
    isLocal(open) &&
    !areExternal(changes) &&
    later.length === 0 &&
    changes.some((change) => !finalRetirement(history, change))
  );
}

/**
 * The impacts that it is sure to have moved, told without pinning them again: it has replaced a version that they start
 * from, or has given them another later date. The history includes what was applied.
 */
export function outdatedBy(
  history: VersionHistory,
  { proposalId }: Applied,
): (open: ImpactInputs) => boolean {
  const made = history
    .filter((version) => version.proposalId === proposalId)
    .map((version) => ({ version, versions: versionsOf(history, version) }));
  return (open) =>
    made.some(({ version, versions }) => {
      const start = open.before.find((one) => sameSubject(one, version));
      if (!start) return false;
      if (inForceOrFirst(versions, open.effectiveFrom)[0]?.number !== start.number) return true;
      const { inModel, observed } = KINDS[version.kind];
      const isLater = version.effectiveFrom > open.effectiveFrom;
      const takesEffect = inForceOn(versions, version.effectiveFrom).includes(version);
      return isLater && takesEffect && inModel && !observed && goesOn(open, history);
    });
}

/** For a change that is local. The store's history includes what was applied. */
export async function reachOf(
  { db, archive, history }: VersionStore,
  { proposalId, inputs }: Applied,
  today: string,
): Promise<(open: ImpactInputs) => Promise<boolean>> {
  // A material quorum ends the count of the steps that it was shown, wherever they are.
  const shown = (await approvedImpacts(db, history)).findLast(
    (one) => one.proposalId === proposalId,
  )?.stepsShown;
  const { restsOn, isBeside } = await bearingOf(archive.load, history, [
    ...inputs.changes,
    ...(inputs.register ?? []),
    ...(shown ?? []),
  ]);
  // An impact pins all that is read together with what it changes or with an earlier step, and all that its footing rests on.
  return async (open) =>
    !isLocal(open) ||
    hasAged(open, today) ||
    open.changes.some(isBeside) ||
    (open.timeline?.steps ?? []).some(({ versions }) => versions.some(isBeside)) ||
    [...(await footingOf(archive, open, open.portfolios)), ...(open.register ?? [])].some(restsOn);
}
