import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import type { Area } from "../subjects/area.js";
import { type Approver, describeQuorum, judgeQuorum, requirementsOf } from "./quorum.js";

export interface AccountState {
  readonly id: string;
  readonly roles: readonly string[];
  readonly disabled: boolean;
  /** Each spell in a group, past ones too. `until` is null while it lasts. */
  readonly memberships: readonly { group: string; since: Date; until: Date | null }[];
}

/** The groups that an account is in, in order of name. With `membersAt`, only those that it was in then too. */
export function groupsOf(
  { memberships }: Pick<AccountState, "memberships">,
  membersAt?: Date | null,
): string[] {
  const wasIn = (name: string): boolean =>
    !membersAt ||
    memberships.some(
      ({ group, since, until }) => group === name && since < membersAt && !(until && until < membersAt),
    );
  return memberships
    .filter(({ group, until }) => !until && wasIn(group))
    .map(({ group }) => group)
    .sort();
}

/** What an account's approval would count as. Administrators never review, and a group makes nobody a reviewer. */
export function approverOf(account: AccountState, membersAt?: Date | null): Approver | undefined {
  const { id, roles, disabled } = account;
  const chiefActuary = roles.includes("chief-actuary");
  const reviews = (chiefActuary || roles.includes("reviewer")) && !roles.includes("admin") && !disabled;
  return reviews ? { id, chiefActuary, groups: groupsOf(account, membersAt) } : undefined;
}

/** Each approval counts as the lesser of what its giver was then and is now. The operator has no account to lose. */
export function stillCounting<Given extends Approver>(
  given: readonly Given[],
  accounts: readonly AccountState[],
  membersAt?: Date | null,
): Given[] {
  return given.flatMap((approval) => {
    const account = accounts.find(({ id }) => id === approval.id);
    const now = account ? approverOf(account, membersAt) : { ...approval, groups: [] };
    if (!now) return [];
    const groups = (approval.groups ?? []).filter((group) => now.groups?.includes(group));
    return [{ ...approval, chiefActuary: approval.chiefActuary && now.chiefActuary, groups }];
  });
}

/**
 * How near these accounts come to approving a material change, if they cannot. Changing the policy back would be
 * one, and someone who does not review it has to write it.
 */
export function shortOfQuorum(
  policy: ApprovalPolicy,
  accounts: readonly AccountState[],
  areas: readonly Area[] = [],
): string | undefined {
  const approvers = accounts.flatMap((account) => approverOf(account) ?? []);
  const authors = accounts.filter(({ roles, disabled }) => roles.includes("actuary") && !disabled);
  const verdicts = (authors.length > 0 ? authors.map(({ id }) => [id]) : [[]]).map((author) =>
    judgeQuorum(requirementsOf(policy, true, areas), approvers, author),
  );
  return verdicts.some(({ met }) => met) ? undefined : describeQuorum(verdicts[0]!);
}
