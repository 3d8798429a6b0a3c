import { ENGINE_VERSION } from "@basisbook/calc";
import { type Archive, yearOf } from "@basisbook/ledger";
import {
  type ApprovalPolicy,
  areExternal,
  DEFAULT_APPROVAL_POLICY,
  dependencyGraph,
  pinned,
  type PinnedVersion,
  sameSubject,
  type Snapshot,
} from "@basisbook/review";
import { currentPortfolios, type PinnedPortfolio } from "../portfolios/portfolio.js";
import type { VersionStore, Proposed } from "../proposal-state/rebase.js";
import { inForceOn, inForceOrFirst, takingEffectAfter, type VersionHistory } from "../versions/history.js";

/** All that an impact depends on. An approval is of these, so it lapses if any of them moves. */
export interface ImpactInputs {
  readonly format: 1;
  readonly engineVersion: string;
  readonly effectiveFrom: string;
  readonly backdated: boolean;
  /** The year of issue of the rate card. */
  readonly issueYear: number;
  /** The versions that the change starts from: those that it, or any accepted portfolio, touches. */
  readonly before: readonly PinnedVersion[];
  /** What will be approved, merged with the versions that it starts from. */
  readonly changes: readonly Snapshot[];
  /** Versions of the changed subjects that will replace this change on a later date. */
  readonly later: readonly PinnedVersion[];
  readonly portfolios: readonly PinnedPortfolio[];
  readonly approvalPolicy: ApprovalPolicy;
}

/** The changes must have been rebased on the same history. */
export async function pinInputs(
  { db, archive, history }: VersionStore,
  { effectiveFrom, changes }: Proposed,
  today: string,
): Promise<ImpactInputs> {
  // A move of 0.00% in our own reserves would say nothing of a change that only another engine reads.
  const portfolios = areExternal(changes) ? [] : await currentPortfolios(db);
  const held = portfolios.flatMap(({ products }) => products);
  const isChanged = (subject: Snapshot): boolean => changes.some((change) => sameSubject(change, subject));

  const current = inForceOrFirst(history, effectiveFrom);
  const graph = await dependencyGraph([...current, ...changes], archive.load);
  const isAffected = graph.withDependents(isChanged);
  const isTouched = graph.withDependencies(
    (subject) => isAffected(subject) || (subject.kind === "product" && held.includes(subject.key)),
  );

  return {
    format: 1,
    engineVersion: ENGINE_VERSION,
    effectiveFrom,
    backdated: effectiveFrom < today,
    issueYear: yearOf(effectiveFrom < today ? today : effectiveFrom),
    before: pinned(current.filter(isTouched)),
    changes: changes.map(({ kind, key, contentHash, resolvedHash }) => ({
      kind,
      key,
      contentHash,
      resolvedHash,
    })),
    later: pinned(takingEffectAfter(history, effectiveFrom).filter(isChanged)),
    portfolios,
    // Today's, whatever the effective date: backdating must not reach an easier policy.
    approvalPolicy: await approvalPolicyOn(archive, history, today),
  };
}

export async function approvalPolicyOn(
  archive: Archive,
  history: VersionHistory,
  date: string,
): Promise<ApprovalPolicy> {
  const version = inForceOn(history, date).find(({ kind }) => kind === "approval-policy");
  return version ? archive.load(version.contentHash) : DEFAULT_APPROVAL_POLICY;
}
