import type { SignOff } from "@basisbook/db";
import { type Actor, allow, dateOf, type Installation, monthsAfter } from "@basisbook/ledger";
import { type Assumption, sameSubject } from "@basisbook/review";
import { readRegister } from "../register/entries.js";
import { basisKeysOf, historyAt, inForceOrFirst } from "../versions/history.js";
import { stewardshipOf } from "../versions/stewardship.js";

/** The register, summed up for one basis or table. Its dates are those of the assumption that is due first. */
export interface InventoryEntry {
  readonly key: string;
  readonly owner: string;
  readonly source: string | null;
  readonly products: readonly string[];
  readonly reviewEveryMonths: number;
  /** The first approval, if there has been no review. */
  readonly lastReviewedAt: Date;
  readonly nextReviewOn: string;
  readonly overdue: boolean;
  /** Newest first. */
  readonly signOffs: readonly SignOff[];
}

export async function inventory(
  installation: Installation,
  actor: Actor,
  listed: Assumption["kind"] = "basis",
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
  const signOffs = await db.signOff.findMany({ where: { kind: listed }, orderBy: { at: "desc" } });
  const stewards = await Promise.all(subjects.map((subject) => stewardshipOf(db, history, subject)));
  const byDueDate = (await readRegister(db, history, today))
    .filter(({ kind }) => kind === listed)
    .sort((one, other) => one.nextReviewOn.localeCompare(other.nextReviewOn));

  return subjects.map((subject, at) => {
    const { key, approvedAt } = subject;
    const { owner, source = null, reviewEveryMonths } = stewards[at]!;
    const first = byDueDate.find((entry) => sameSubject(entry, subject) || entry.inheritedBy.includes(key));
    const nextReviewOn = first?.nextReviewOn ?? monthsAfter(dateOf(approvedAt), reviewEveryMonths);
    return {
      ...{ key, owner, source, reviewEveryMonths, nextReviewOn },
      products: products
        .filter((product) => product.bases.includes(key))
        .map((product) => product.key)
        .sort(),
      lastReviewedAt: first?.lastReviewedAt ?? first?.firstApprovedAt ?? approvedAt,
      overdue: nextReviewOn < today,
      signOffs: signOffs.filter(({ basisKey }) => basisKey === key),
    };
  });
}
