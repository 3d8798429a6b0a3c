import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import type { Area } from "../subjects/area.js";

/** Who gave an approval, and what they were when they gave it. */
export interface Approver {
  readonly id: string;
  readonly chiefActuary: boolean;
  readonly groups?: readonly string[];
}

/** Who can be asked for approvals. These names are stored in results, so none may be renamed. */
export type Pool = "reviewers" | "chief-actuaries" | "group";

interface PoolDefinition {
  name(requirement: Requirement): string;
  includes(approver: Approver, requirement: Requirement): boolean;
}

const POOLS: Record<Pool, PoolDefinition> = {
  reviewers: { name: () => "reviewers", includes: () => true },
  "chief-actuaries": { name: () => "chief actuaries", includes: ({ chiefActuary }) => chiefActuary },
  group: {
    name: ({ group, area }) => `${group}, for ${area}`,
    includes: ({ groups = [] }, { group }) => groups.some((name) => name === group),
  },
};

/** So many different people from a pool. One person may count towards several requirements. */
export interface Requirement {
  readonly from: Pool;
  readonly approvals: number;
  /** For a group: its name, and that of the area which asks for it. */
  readonly group?: string;
  readonly area?: string;
}

export interface QuorumVerdict {
  readonly met: boolean;
  readonly requirements: readonly (Requirement & { readonly given: number; readonly needed: number })[];
}

/** What the policy asks of any change, and then what each of `areas` does. */
export function requirementsOf(
  policy: ApprovalPolicy,
  material: boolean,
  areas: readonly Area[] = [],
): Requirement[] {
  const ofAreas = areas.map(({ name, group, approvals, materialApprovals = approvals }): Requirement => ({
    from: "group",
    approvals: material ? materialApprovals : approvals,
    group,
    area: name,
  }));
  return [
    ...(material
      ? reviewersWithChiefs(policy.materialReviewers, policy.materialChiefActuaries)
      : reviewersWithChiefs(policy.reviewers, 0)),
    ...ofAreas.filter(({ approvals }) => approvals > 0),
  ];
}

export function reviewersWithChiefs(reviewers: number, chiefActuaries: number): Requirement[] {
  const chiefs: Requirement[] =
    chiefActuaries > 0 ? [{ from: "chief-actuaries", approvals: chiefActuaries }] : [];
  return [{ from: "reviewers", approvals: reviewers }, ...chiefs];
}

/** The one judge of a quorum, for the server and for `verify`. An author never counts, and nobody counts twice. */
export function judgeQuorum(
  quorum: readonly Requirement[],
  approvers: readonly Approver[],
  authorIds: readonly string[],
): QuorumVerdict {
  const independent = approvers.filter(({ id }) => !authorIds.includes(id));
  const requirements = quorum.map((requirement) => {
    const given = new Set(independent.filter((one) => isInPool(one, requirement)).map(({ id }) => id)).size;
    return { ...requirement, given, needed: Math.max(0, requirement.approvals - given) };
  });
  // No policy asks for nobody, so an empty list is damage and must not pass.
  return { met: requirements.length > 0 && requirements.every(({ needed }) => needed === 0), requirements };
}

/** The fewest further approvals that could meet the quorum, or those of its requirements that draw on one pool. */
export function approvalsNeeded({ requirements }: QuorumVerdict, pool?: Pool): number {
  return Math.max(
    0,
    ...requirements.filter(({ from }) => !pool || from === pool).map(({ needed }) => needed),
  );
}

/** Whether a new approver would bring the quorum nearer. Seats that narrower requirements will fill are not open. */
export function wouldHelp({ requirements }: QuorumVerdict, approver: Approver): boolean {
  const reserved = Math.max(
    0,
    ...requirements.filter(({ from }) => from !== "reviewers").map(({ needed }) => needed),
  );
  return requirements.some(
    (requirement) =>
      isInPool(approver, requirement) &&
      requirement.needed > (requirement.from === "reviewers" ? reserved : 0),
  );
}

/** Such as "1 of 2 from reviewers; 0 of 1 from chief actuaries". */
export function describeQuorum({ requirements }: QuorumVerdict): string {
  return requirements.map((one) => `${one.given} of ${one.approvals} from ${poolName(one)}`).join("; ");
}

/** Such as "chief actuaries", or "Life committee, for Mortality". */
export function poolName(requirement: Requirement): string {
  return POOLS[requirement.from].name(requirement);
}

export function isInPool(approver: Approver, requirement: Requirement): boolean {
  return POOLS[requirement.from].includes(approver, requirement);
}
