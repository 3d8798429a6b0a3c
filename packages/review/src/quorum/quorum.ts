import type { ApprovalPolicy } from "../subjects/approval-policy.js";

/** Who gave an approval, and what they were when they gave it. */
export interface Approver {
  readonly id: string;
  readonly chiefActuary: boolean;
}

/** Who can be asked for approvals. These names are stored in results, so none may be renamed. */
export type Pool = "reviewers" | "chief-actuaries";

const POOLS: Record<Pool, { readonly name: string; includes(approver: Approver): boolean }> = {
  reviewers: { name: "reviewers", includes: () => true },
  "chief-actuaries": { name: "chief actuaries", includes: ({ chiefActuary }) => chiefActuary },
};

/** So many different people from a pool. One person may count towards several requirements. */
export interface Requirement {
  readonly from: Pool;
  readonly approvals: number;
}

export interface QuorumVerdict {
  readonly met: boolean;
  readonly requirements: readonly (Requirement & { readonly given: number; readonly needed: number })[];
}

export function requirementsOf(policy: ApprovalPolicy, material: boolean): Requirement[] {
  return material
    ? reviewersWithChiefs(policy.materialReviewers, policy.materialChiefActuaries)
    : reviewersWithChiefs(policy.reviewers, 0);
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
    const given = new Set(independent.filter((one) => counts(one, requirement)).map(({ id }) => id)).size;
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
      counts(approver, requirement) && requirement.needed > (requirement.from === "reviewers" ? reserved : 0),
  );
}

/** Such as "1 of 2 from reviewers; 0 of 1 from chief actuaries". */
export function describeQuorum({ requirements }: QuorumVerdict): string {
  return requirements
    .map(({ from, given, approvals }) => `${given} of ${approvals} from ${POOLS[from].name}`)
    .join("; ");
}

function counts(approver: Approver, { from }: Requirement): boolean {
  return POOLS[from].includes(approver);
}
