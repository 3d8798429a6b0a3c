import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import { type Approver, describeQuorum, judgeQuorum, requirementsOf } from "./quorum.js";

export interface AccountState {
  readonly id: string;
  readonly roles: readonly string[];
  readonly disabled: boolean;
}

/** What an account's approval would count as. Administrators never review. */
export function approverOf({ id, roles, disabled }: AccountState): Approver | undefined {
  const chiefActuary = roles.includes("chief-actuary");
  const reviews = (chiefActuary || roles.includes("reviewer")) && !roles.includes("admin") && !disabled;
  return reviews ? { id, chiefActuary } : undefined;
}

/** Each approval counts as the lesser of what its giver was then and is now. The operator has no account to lose. */
export function stillCounting<Given extends Approver>(
  given: readonly Given[],
  accounts: readonly AccountState[],
): Given[] {
  return given.flatMap((approval) => {
    const account = accounts.find(({ id }) => id === approval.id);
    const now = account ? approverOf(account) : approval;
    return now ? [{ ...approval, chiefActuary: approval.chiefActuary && now.chiefActuary }] : [];
  });
}

/**
 * How near these accounts come to approving a material change, if they cannot. Changing the policy back would be
 * one, and someone who does not review it has to write it.
 */
export function shortOfQuorum(policy: ApprovalPolicy, accounts: readonly AccountState[]): string | undefined {
  const approvers = accounts.flatMap((account) => approverOf(account) ?? []);
  const authors = accounts.filter(({ roles, disabled }) => roles.includes("actuary") && !disabled);
  const verdicts = (authors.length > 0 ? authors.map(({ id }) => [id]) : [[]]).map((author) =>
    judgeQuorum(requirementsOf(policy, true), approvers, author),
  );
  return verdicts.some(({ met }) => met) ? undefined : describeQuorum(verdicts[0]!);
}
