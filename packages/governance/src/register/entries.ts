import type { BasisDocument } from "@basisbook/calc";
import type { Declaration as DeclarationRow, Judgement, SignOff, Transaction } from "@basisbook/db";
import { type Archive, databaseArchive, dateOf, monthsAfter } from "@basisbook/ledger";
import {
  type Assumption,
  type EntryFacts,
  type RiskTier,
  sameAssumption,
  type Version,
} from "@basisbook/review";
import { isCancelled } from "../versions/endings.js";
import { inForceOn, inForceOrFirst, type VersionHistory, versionsOf } from "../versions/history.js";
import { stewardshipOf } from "../versions/stewardship.js";
import { assumptionsIn } from "./assumptions.js";

/** A sign-off, or an approved proposal that declared itself the review. */
export interface PeriodicReview {
  readonly at: Date;
  readonly signOff: SignOff | null;
  readonly proposalId: string | null;
}

export interface RegisterEntry extends Assumption {
  /** The number of the version in force. Null until the first takes effect. */
  readonly version: number | null;
  readonly owner: string;
  readonly riskTier: RiskTier | null;
  readonly source: string | null;
  readonly limitations: string | null;
  readonly reviewEveryMonths: number;
  /** The derived bases that take this section. */
  readonly inheritedBy: readonly string[];
  readonly firstApprovedAt: Date;
  readonly lastReviewedAt: Date | null;
  readonly nextReviewOn: string;
  readonly overdue: boolean;
  /** Newest first, like the judgements. */
  readonly reviews: readonly PeriodicReview[];
  readonly judgements: readonly Judgement[];
}

interface Records {
  readonly declarations: readonly DeclarationRow[];
  readonly signOffs: readonly SignOff[];
  readonly judgements: readonly Judgement[];
}

/** The register on a date, by key and then section. With `knownAt`, `history` must be as it was known then. */
export async function readRegister(
  db: Transaction,
  history: VersionHistory,
  date: string,
  knownAt?: Date,
): Promise<RegisterEntry[]> {
  const { load } = databaseArchive(db);
  const known = { lte: knownAt };
  const records: Records = {
    declarations: await db.declaration.findMany({ where: { approvedAt: known }, orderBy: { serial: "asc" } }),
    signOffs: await db.signOff.findMany({ where: { at: known } }),
    judgements: await db.judgement.findMany({ where: { at: known }, orderBy: { at: "desc" } }),
  };
  const inForce = new Set(inForceOn(history, date));
  const subjects = inForceOrFirst(history, date)
    .filter(({ kind }) => kind === "basis" || kind === "table")
    .sort((one, other) => (`${one.kind} ${one.key}` < `${other.kind} ${other.key}` ? -1 : 1));
  const bases = await Promise.all(
    subjects
      .filter(({ kind }) => kind === "basis")
      .map(async ({ key, contentHash }) => ({ key, document: await load<BasisDocument>(contentHash) })),
  );
  const heirsOf = ({ key, section }: Assumption): string[] =>
    section && section !== "margins"
      ? bases.flatMap((one) =>
          one.document.derivedFrom === key && one.document[section] === undefined ? one.key : [],
        )
      : [];

  const entries = subjects.map(async (subject) => {
    const versions = versionsOf(history, subject);
    const [steward, assumptions] = await Promise.all([
      stewardshipOf(db, versions, subject),
      assumptionsIn(load, subject),
    ]);
    return Promise.all(
      assumptions.map(async (assumption): Promise<RegisterEntry> => {
        const declared = records.declarations.filter((row) => sameAssumption(assumption, row));
        const facts: typeof steward & EntryFacts = Object.assign(
          { ...steward },
          ...declared.map((row) => row.facts),
        );
        const reviews = await reviewsOf(load, assumption, versions, declared, records.signOffs);
        const { approvedAt } = (await firstStating(load, assumption, versions)) ?? subject;
        const lastReviewedAt = reviews[0]?.at ?? null;
        const nextReviewOn = monthsAfter(dateOf(lastReviewedAt ?? approvedAt), facts.reviewEveryMonths);
        return {
          ...assumption,
          version: inForce.has(subject) ? subject.number : null,
          owner: facts.owner,
          riskTier: facts.riskTier ?? null,
          source: facts.source ?? null,
          limitations: facts.limitations || null,
          reviewEveryMonths: facts.reviewEveryMonths,
          inheritedBy: heirsOf(assumption),
          firstApprovedAt: approvedAt,
          ...{ lastReviewedAt, nextReviewOn, reviews },
          overdue: nextReviewOn < date,
          judgements: records.judgements.filter((row) => sameAssumption(assumption, row)),
        };
      }),
    );
  });
  return (await Promise.all(entries)).flat();
}

async function states(load: Archive["load"], assumption: Assumption, version: Version): Promise<boolean> {
  return (await assumptionsIn(load, version)).some((one) => sameAssumption(one, assumption));
}

/** The first of all, so that taking a section out and putting it back, or retiring a basis for a while, gains no time. */
async function firstStating(
  load: Archive["load"],
  assumption: Assumption,
  versions: VersionHistory,
): Promise<Version | undefined> {
  for (const version of versions)
    if (!isCancelled(version) && (await states(load, assumption, version))) return version;
  return undefined;
}

async function reviewsOf(
  load: Archive["load"],
  assumption: Assumption,
  versions: VersionHistory,
  declared: readonly DeclarationRow[],
  signOffs: readonly SignOff[],
): Promise<PeriodicReview[]> {
  const reviews: PeriodicReview[] = declared
    .filter(({ review }) => review)
    .map(({ approvedAt, proposalId }) => ({ at: approvedAt, proposalId, signOff: null }));
  for (const signOff of signOffs) {
    const version = versions[signOff.version - 1];
    if (signOff.kind !== assumption.kind || signOff.basisKey !== assumption.key || !version) continue;
    // One that names no section, like each of release 1.0.0, covers all that its version stated.
    const covers =
      signOff.sections.length > 0
        ? signOff.sections.includes(assumption.section!)
        : await states(load, assumption, version);
    if (covers) reviews.push({ at: signOff.at, proposalId: null, signOff });
  }
  return reviews.sort((one, other) => other.at.getTime() - one.at.getTime());
}
