import {
  type Approver,
  approverOf,
  groupsOf,
  isInPool,
  poolName,
  type QuorumVerdict,
} from "@basisbook/review";
import type { Proposal } from "../proposal-state/proposal.js";
import type { NamedAccount } from "../proposal-state/tally.js";

/** Where one requirement of a quorum stands. */
export interface RequirementState {
  /** Such as "chief actuaries". */
  readonly from: string;
  readonly area: string | null;
  readonly group: string | null;
  readonly approvals: number;
  readonly needed: number;
  readonly approvedBy: readonly string[];
  readonly waitingFor: readonly string[];
  readonly newMembers: readonly NewMember[];
}

export interface NewMember {
  readonly name: string;
  readonly since: Date;
  /** False for one who joined after the proposal was put to the group. */
  readonly counts: boolean;
}

/** A group can still be filled just before a submission, so reviewers are shown who joined this shortly before it. */
const NEW_FOR_MS = 30 * 86_400_000;

export function requirementStates(
  { requirements }: QuorumVerdict,
  approvers: readonly (Approver & { readonly name: string })[],
  accounts: readonly NamedAccount[],
  { status, authorIds, membersAt }: Proposal,
): RequirementState[] {
  const inReview = status === "IN_REVIEW";
  return requirements.map((requirement) => {
    const { area = null, group = null, approvals, needed } = requirement;
    const couldFill = (account: NamedAccount): boolean => {
      const approver = approverOf(account, membersAt);
      const isSpent = authorIds.includes(account.id) || approvers.some(({ id }) => id === account.id);
      return !!approver && !isSpent && isInPool(approver, requirement);
    };
    const newMember = (account: NamedAccount): NewMember[] =>
      account.memberships
        .filter((spell) => spell.group === group && !spell.until)
        .filter(({ since }) => since.getTime() > membersAt!.getTime() - NEW_FOR_MS)
        .map(({ since }) => ({
          name: account.name,
          since,
          counts: groupsOf(account, membersAt).includes(group!),
        }));
    return {
      ...{ from: poolName(requirement), area, group, approvals, needed },
      approvedBy: approvers.filter((one) => isInPool(one, requirement)).map(({ name }) => name),
      waitingFor: inReview && needed > 0 ? accounts.filter(couldFill).map(({ name }) => name) : [],
      newMembers: inReview && membersAt ? accounts.flatMap(newMember) : [],
    };
  });
}
