import { ENGINE_VERSION } from "@basisbook/calc";
import { type Archive, dayBefore, yearOf } from "@basisbook/ledger";
import {
  type ApprovalPolicy,
  areExternal,
  type CheckResult,
  DEFAULT_APPROVAL_POLICY,
  dependencyGraph,
  type ExternalModel,
  KINDS,
  pinModels,
  pinned,
  type PinnedDeclaration,
  type PinnedModel,
  type PinnedVersion,
  sameSubject,
  type Snapshot,
  type Subject,
} from "@basisbook/review";
import { currentPortfolios, type PinnedPortfolio } from "../portfolios/portfolio.js";
import type { VersionStore } from "../proposal-state/merge-states.js";
import type { Proposed } from "../proposal-state/rebase.js";
import { pinDeclarations } from "../register/declarations.js";
import type { Effects } from "../versions/approving.js";
import {
  inForceOn,
  inForceOrFirst,
  takingEffectAfter,
  type VersionHistory,
  versionsOf,
} from "../versions/history.js";
import { historyAround } from "../versions/links.js";
import { findAreas } from "./areas.js";
import { checkCircumstances, revivedBy } from "./circumstances.js";
import { footingOf } from "./footing.js";
import { pinConcerns, type PortfolioConcern } from "./portfolio-concerns.js";
import { pinTimeline, type Timeline } from "./timeline.js";
import { onlyObserves, pinNeighbours } from "./observations.js";

/** All that an impact depends on. An approval is of these, so it is voided if any of them moves. */
export interface ImpactInputs extends Effects {
  /** With 1, as release 1.0.0 pinned them, the change is judged by that release's tests of materiality. */
  readonly format: 1 | 2;
  readonly engineVersion: string;
  readonly effectiveFrom: string;
  readonly backdated: boolean;
  /** The year of issue of the rate card. */
  readonly issueYear: number;
  /** The versions that the change starts from: those that it, or any accepted portfolio, touches. */
  readonly before: readonly PinnedVersion[];
  /** What will be approved, merged with the versions that it starts from. */
  readonly changes: readonly Snapshot[];
  /** The later-dated versions of the changed subjects, as they are without this change. */
  readonly later: readonly PinnedVersion[];
  readonly portfolios: readonly PinnedPortfolio[];
  readonly approvalPolicy: ApprovalPolicy;
  /** The names of those of its areas that the change touches. Absent where there are none. */
  readonly areas?: readonly string[];
  /** The bases that it retires, where the policy has areas that may cover their sections. */
  readonly retired?: readonly PinnedVersion[];
  /** The versions that each observation, such as a curve, is set against. */
  readonly neighbours?: readonly PinnedVersion[];
  /** The versions that go on in place of those that it cancels. */
  readonly restored?: readonly PinnedVersion[];
  /** The retired subjects that it puts back in force. */
  readonly revived?: readonly Subject[];
  /** The assumptions that it is the review of, or whose entries in the register it changes. */
  readonly register?: readonly PinnedDeclaration[];
  /** What the checks of accounts, other proposals and the calendar found. */
  readonly circumstances?: readonly CheckResult[];
  /** The runs that it needs of each external model that the change reaches. Absent where there are none. */
  readonly models?: readonly PinnedModel[];
  /** These two are in format 2. */
  readonly timeline?: Timeline;
  readonly concerns?: readonly PortfolioConcern[];
}

/** The versions that can bear on a change, however many others there are. */
async function versionsNear(
  { archive, history }: VersionStore,
  effects: Effects,
  portfolios: readonly PinnedPortfolio[],
): Promise<VersionHistory> {
  const { changes, endings = [] } = effects;
  return historyAround(archive.load, history, [
    ...changes,
    ...endings,
    ...(await footingOf(archive, effects, portfolios)),
  ]);
}

/**
 * `effects` must come from rebasing `proposed` on the same history. `reach.ts` has to know of all that is read
 * here and can be moved by an approval. Tests give `narrow`, to read the whole history.
 */
export async function pinInputs(
  store: VersionStore,
  proposed: Proposed,
  effects: Effects,
  today: string,
  narrow = versionsNear,
): Promise<ImpactInputs> {
  const { db, archive } = store;
  const { effectiveFrom, changes, endings = [] } = effects;
  // A move of 0.00% in our own reserves would say nothing of a change that only another engine reads.
  const portfolios = areExternal(changes) ? [] : await currentPortfolios(db);
  const history = await narrow(store, effects, portfolios);
  const revived = revivedBy(history, effects);
  const restored = pinned(
    inForceOn(history, dayBefore(effectiveFrom)).filter((version) =>
      endings.some((one) => one.action === "cancel" && sameSubject(one, version)),
    ),
  );
  const neighbours = await pinNeighbours(archive, history, effects);
  const circumstances = await checkCircumstances({ ...store, near: history, proposed, effects, today });
  const register = await pinDeclarations({ ...store, proposed, effects, today });
  const held = portfolios.flatMap(({ products }) => products);
  const isChanged = (subject: Snapshot): boolean => changes.some((change) => sameSubject(change, subject));
  const isRetired = (subject: Snapshot): boolean =>
    endings.some((one) => one.action === "retire" && sameSubject(one, subject));

  const current = inForceOrFirst(history, effectiveFrom);
  const graph = await dependencyGraph([...current, ...changes], archive.load);
  const isAffected = graph.withDependents(isChanged);
  const isTouched = graph.withDependencies(
    (subject) =>
      (isAffected(subject) && !isRetired(subject)) ||
      (subject.kind === "product" && held.includes(subject.key)),
  );

  const start = effectiveFrom < today ? today : effectiveFrom;
  const before = pinned(current.filter(isTouched));
  const models = await pinModels(archive, { engineVersion: ENGINE_VERSION, before, changes }, async (key) => {
    const versions = versionsOf(history, { kind: "external-model", key });
    const [latest] = inForceOrFirst(versions, start);
    return latest && archive.load<ExternalModel>(latest.resolvedHash);
  });

  const inputs: ImpactInputs = {
    format: 2,
    engineVersion: ENGINE_VERSION,
    ...effects,
    ...(neighbours.length > 0 && { neighbours }),
    ...(restored.length > 0 && { restored }),
    ...(revived.length > 0 && { revived }),
    ...(register.length > 0 && { register }),
    ...(circumstances.length > 0 && { circumstances }),
    // What only speaks of the register applies on approval, whatever its date.
    backdated: effectiveFrom < today && changes.length + endings.length > 0,
    issueYear: yearOf(start),
    before,
    later: pinned(
      takingEffectAfter(history, effectiveFrom).filter((one) => isChanged(one) && !KINDS[one.kind].observed),
    ),
    portfolios,
    // Today's, whatever the effective date: backdating must not reach an easier policy.
    approvalPolicy: await approvalPolicyOn(archive, store.history, today),
    ...(models.length > 0 && { models }),
  };
  const retired = pinned(current.filter((one) => one.kind === "basis" && isRetired(one)));
  const whole: ImpactInputs = {
    ...inputs,
    ...(inputs.approvalPolicy.areas && retired.length > 0 && { retired }),
    // An observation holds until the next is observed, and its approval must not stand in for a review of earlier steps.
    timeline: onlyObserves(effects)
      ? { dates: [], steps: [], modelSteps: [] }
      : await pinTimeline(store, history, inputs, today),
    concerns: await pinConcerns(db, portfolios, inputs.approvalPolicy, start),
  };
  const areas = await findAreas(archive, whole);
  return areas.length > 0 ? { ...whole, areas } : whole;
}

export async function approvalPolicyOn(
  archive: Archive,
  history: VersionHistory,
  date: string,
): Promise<ApprovalPolicy> {
  const [version] = inForceOn(
    history.filter(({ kind }) => kind === "approval-policy"),
    date,
  );
  return version ? archive.load(version.contentHash) : DEFAULT_APPROVAL_POLICY;
}
