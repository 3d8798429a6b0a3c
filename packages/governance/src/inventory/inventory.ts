import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { SignOff } from "@basisbook/db";
import {
  type Actor,
  allow,
  commit,
  dateOf,
  found,
  type Installation,
  monthsAfter,
  Refusal,
} from "@basisbook/ledger";
import { checkRemark } from "../input-fields.js";
import { loadProposal } from "../proposal-state/proposal.js";
import {
  basisKeysOf,
  inForceOn,
  inForceOrFirst,
  readHistory,
  historyAt,
  versionsOf,
} from "../versions/history.js";
import { stewardshipOf } from "../versions/stewardship.js";

/** The kinds that have an owner and a periodic review. */
type Stewarded = "basis" | "table";

/** An entry in the assumption inventory. */
export interface InventoryEntry {
  readonly key: string;
  readonly owner: string;
  readonly source: string | null;
  readonly products: readonly string[];
  readonly reviewEveryMonths: number;
  /** The last approval or sign-off. */
  readonly lastReviewedAt: Date;
  readonly nextReviewOn: string;
  readonly overdue: boolean;
  /** Newest first. */
  readonly signOffs: readonly SignOff[];
}

export async function inventory(
  installation: Installation,
  actor: Actor,
  listed: Stewarded = "basis",
): Promise<InventoryEntry[]> {
  allow(actor, "read working papers");
  const { db } = installation;
  const today = dateOf(installation.now());
  const history = await historyAt(installation);
  const current = inForceOrFirst(history, today);
  const subjects = current.filter(({ kind }) => kind === listed);
  const products = await Promise.all(
    current
      .filter(({ kind }) => kind === "product" && listed === "basis")
      .map(async (one) => ({ ...one, bases: await basisKeysOf(db, current, one) })),
  );
  const allSignOffs = await db.signOff.findMany({ where: { kind: listed }, orderBy: { at: "desc" } });
  const stewards = await Promise.all(subjects.map((subject) => stewardshipOf(db, history, subject)));

  return subjects.map((subject, at) => {
    const { key } = subject;
    const { owner, source = null, reviewEveryMonths } = stewards[at]!;
    const signOffs = allSignOffs.filter(({ basisKey }) => basisKey === key);
    const { approvedAt } = versionsOf(history, subject).at(-1)!;
    const lastReviewedAt = signOffs[0] && signOffs[0].at > approvedAt ? signOffs[0].at : approvedAt;
    const nextReviewOn = monthsAfter(dateOf(lastReviewedAt), reviewEveryMonths);
    return {
      key,
      owner,
      source,
      products: products
        .filter((product) => product.bases.includes(key))
        .map((product) => product.key)
        .sort(),
      reviewEveryMonths,
      lastReviewedAt,
      nextReviewOn,
      overdue: nextReviewOn < today,
      signOffs,
    };
  });
}

/** Records that the version in force was reviewed and needs no change. */
export function signOff(
  installation: Installation,
  actor: Actor,
  {
    kind = "basis",
    key,
    version,
    ...input
  }: { kind?: Stewarded; key: string; version: number; comment: string },
): Promise<SignOff> {
  allow(actor, "review");
  const comment = checkRemark(input.comment, "comment");
  if (!comment) throw InputError.at("comment", `Say what you reviewed, and why the ${kind} still holds.`);
  return commit(installation, actor, async (tx) => {
    const versions = versionsOf(await readHistory(tx.db), { kind, key });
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
    const id = randomUUID();
    await tx.record({
      action: `${kind}.signed-off`,
      summary: `Reviewed version ${version} of ${kind} ${key}: no change`,
      keys: [key],
      subjectId: id,
      details: { version, contentHash: inForce.contentHash, comment },
    });
    return tx.db.signOff.create({
      data: {
        id,
        kind,
        basisKey: key,
        version,
        comment,
        reviewerId: actor.id,
        reviewerName: actor.name,
        at: tx.at,
      },
    });
  });
}
