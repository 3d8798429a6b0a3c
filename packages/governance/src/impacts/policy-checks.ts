/** Checks of a proposed approval policy against the accounts, groups and subjects that there are. */
import { closest } from "@basisbook/calc";
import { dateOf } from "@basisbook/ledger";
import {
  type ApprovalPolicy,
  coverWords,
  type Finding,
  isCovered,
  shortOfQuorum,
  warning,
} from "@basisbook/review";
import type { VersionStore } from "../proposal-state/merge-states.js";
import type { Proposed } from "../proposal-state/rebase.js";
import { loadAccounts } from "../proposal-state/tally.js";
import type { Effects } from "../versions/approving.js";
import { asKnownAt } from "../versions/endings.js";
import { inForceOrFirst } from "../versions/history.js";

interface Given extends VersionStore {
  readonly proposed: Proposed;
  readonly effects: Effects;
  readonly today: string;
}

const PATH = "approvalPolicy.document";
const error = (path: string, message: string): Finding => ({ severity: "error", path: PATH + path, message });

/** The one that is proposed, and then each later-dated one that it is merged into. */
function policiesOf({ archive, effects }: Given): Promise<ApprovalPolicy[]> {
  return Promise.all(
    [...effects.changes, ...(effects.carried ?? [])]
      .filter(({ kind }) => kind === "approval-policy")
      .map(({ contentHash }) => archive.load<ApprovalPolicy>(contentHash)),
  );
}

export async function unmeetableQuorum(given: Given): Promise<Finding[]> {
  for (const policy of await policiesOf(given)) {
    const accounts = await loadAccounts(given.db);
    const short = shortOfQuorum(policy, accounts);
    if (short) {
      const message =
        `Beside its author, a material change could get only these approvals: ${short}. So this policy could never be ` +
        "changed again. Ask for fewer, or have an administrator add the reviewers first.";
      return [error("", message)];
    }
    const groups = (await given.db.group.findMany({ orderBy: { nameKey: "asc" } })).map(({ name }) => name);
    const findings = (policy.areas ?? []).flatMap((area, at) => {
      if (!groups.includes(area.group)) {
        const meant = closest(area.group, groups);
        const fix = meant ? `Did you mean ${meant}?` : "Have an administrator make it first.";
        return error(`.areas[${at}].group`, `There is no group "${area.group}". ${fix}`);
      }
      const lacking = shortOfQuorum(policy, accounts, [area]);
      if (!lacking) return [];
      return error(
        `.areas[${at}].group`,
        `Beside its author, a material change in ${area.name} could get only these approvals: ${lacking}. ` +
          `Ask for fewer, or have an administrator add reviewers to ${area.group} first.`,
      );
    });
    if (findings.length > 0) return findings;
  }
  return [];
}

/** A mistyped key would leave a subject outside its area. This goes by when the revision was written, so it voids no approval. */
export async function emptyCovers(given: Given): Promise<Finding[]> {
  const { history, proposed, effects, today } = given;
  const [policy] = await policiesOf(given);
  if (!policy?.areas) return [];
  const { createdAt } = proposed;
  const known = createdAt ? asKnownAt(history, createdAt) : history;
  const subjects = [...inForceOrFirst(known, createdAt ? dateOf(createdAt) : today), ...effects.changes];
  return policy.areas.flatMap(({ name, covers }, at) =>
    covers.flatMap(({ sections: _, ...cover }, index) =>
      (cover.key ?? cover.keyPrefix) === undefined || subjects.some((subject) => isCovered(cover, subject))
        ? []
        : warning(
            `${PATH}.areas[${at}].covers[${index}]`,
            `${name} covers ${coverWords(cover)}, and there is none yet. Check the key, and its capitals.`,
          ),
    ),
  );
}
