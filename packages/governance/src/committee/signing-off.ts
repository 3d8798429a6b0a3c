import { randomUUID } from "node:crypto";
import { InputError, listed } from "@basisbook/calc";
import type { SignOff } from "@basisbook/db";
import {
  type Actor,
  allow,
  type Commit,
  commit,
  databaseArchive,
  dateOf,
  found,
  type Installation,
  Refusal,
} from "@basisbook/ledger";
import { areasTouched, type Assumption, assumptionName, groupsOf, touchOf } from "@basisbook/review";
import { approvalPolicyOn } from "../impacts/inputs.js";
import { checkRemark } from "../input-fields.js";
import { loadProposal } from "../proposal-state/proposal.js";
import { loadAccounts } from "../proposal-state/tally.js";
import { assumptionsIn, sectionNamed, whyAbsent } from "../register/assumptions.js";
import { inForceOn, historyIn, type VersionHistory, versionsOf } from "../versions/history.js";

interface SignOffInput {
  readonly kind?: Assumption["kind"];
  readonly key: string;
  readonly version: number;
  /** Default: all that the basis states. */
  readonly sections?: readonly string[] | null;
  readonly comment: string;
}

/** Records that assumptions of the version in force were reviewed and need no change. */
export function signOff(
  installation: Installation,
  actor: Actor,
  { kind = "basis", key, version, ...input }: SignOffInput,
): Promise<SignOff> {
  allow(actor, "review");
  const comment = checkRemark(input.comment, "comment");
  if (!comment) throw InputError.at("comment", `Say what you reviewed, and why the ${kind} still holds.`);
  if (input.sections?.length === 0)
    throw InputError.at("sections", "Name a section, or leave this out to sign off all of them.");
  const sections = [...new Set(input.sections?.map((name, at) => sectionNamed(name, `sections[${at}]`)))];
  return commit(installation, actor, async (tx) => {
    const { load } = databaseArchive(tx.db);
    const history = await historyIn(tx);
    const versions = versionsOf(history, { kind, key });
    const inForce = found(inForceOn(versions, dateOf(tx.at))[0], `version of ${kind} ${key} in force`);
    if (inForce.number !== version) {
      throw new Refusal(
        "CONFLICT",
        `Version ${inForce.number} is in force, not ${version}. Review that one.`,
      );
    }
    if ((await loadProposal(tx.db, inForce.proposalId)).authorIds.includes(actor.id)) {
      throw new Refusal("FORBIDDEN", "You wrote this version, so someone else has to sign it off.");
    }
    for (const section of sections) {
      const absent = await whyAbsent(load, { kind, key, section }, inForce);
      if (absent) throw InputError.at("sections", absent);
    }
    const stated = await assumptionsIn(load, inForce);
    if (stated.length === 0)
      throw InputError.at(
        "key",
        `Basis ${key} states no section. Sign off the basis that it is derived from.`,
      );
    const covered = stated.filter(({ section }) => sections.length === 0 || sections.includes(section!));
    const groups = await requireGroups(tx, history, actor, covered);
    const id = randomUUID();
    await tx.record({
      action: `${kind}.signed-off`,
      summary: `Reviewed ${sections.length > 0 ? `${listed(sections, "and")} in ` : ""}version ${version} of ${kind} ${key}: no change`,
      keys: [key],
      subjectId: id,
      details: {
        version,
        contentHash: inForce.contentHash,
        comment,
        ...(sections.length > 0 && { sections }),
        ...(groups.length > 0 && { groups }),
      },
    });
    return tx.db.signOff.create({
      data: {
        ...{ id, kind, version, sections, comment },
        basisKey: key,
        reviewerId: actor.id,
        reviewerName: actor.name,
        at: tx.at,
      },
    });
  });
}

/** Whoever would have to approve a change to an assumption is who can say that it needs none. Gives those groups. */
async function requireGroups(
  { db, at }: Commit,
  history: VersionHistory,
  actor: Actor,
  assumptions: readonly Assumption[],
): Promise<string[]> {
  const policy = await approvalPolicyOn(databaseArchive(db), history, dateOf(at));
  const account = (await loadAccounts(db)).find(({ id }) => id === actor.id);
  const needed = new Set<string>();
  for (const assumption of assumptions) {
    for (const { name, group, approvals } of areasTouched(policy, [touchOf(assumption)])) {
      if (approvals === 0) continue;
      if (!account || !groupsOf(account).includes(group)) {
        throw new Refusal(
          "FORBIDDEN",
          `The area ${name} covers ${assumptionName(assumption)}, so only a member of ${group} can sign that off.`,
        );
      }
      needed.add(group);
    }
  }
  return [...needed];
}
