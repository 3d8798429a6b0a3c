import {
  type BasisDocument,
  type DatedCurve,
  InputError,
  isCurrentOn,
  latestBy,
  type Lock,
  type StatedBasis,
  withLockedCurves,
} from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { loadContent } from "@basisbook/ledger";
import type { PinnedVersion } from "@basisbook/review";

type CurveVersion = Omit<PinnedVersion, "kind">;

function versionFor(versions: readonly CurveVersion[], { curve, at, version }: Lock): CurveVersion {
  const own = versions.filter(({ key }) => key === curve);
  if (own.length === 0)
    throw InputError.at(
      "curve",
      `There is no curve "${curve}". Load it and have it approved first, or name another.`,
    );
  const latest = latestBy(own, at, ({ effectiveFrom }) => effectiveFrom);
  if (!latest || !isCurrentOn(latest.effectiveFrom, at)) {
    const nearest = latest
      ? `The last before it is of ${latest.effectiveFrom}.`
      : "There is none before it either.";
    throw InputError.at(
      "at",
      `Curve ${curve} has no version for ${at}. ${nearest} Load it first, or give another date.`,
    );
  }
  const wanted = version === undefined ? latest : own.find(({ number }) => number === version);
  if (wanted && isCurrentOn(wanted.effectiveFrom, at)) return wanted;
  throw InputError.at(
    "version",
    `Curve ${curve} has no version ${version} for ${at}. Write ${latest.number}, or leave version out.`,
  );
}

function locksOf({ interest = [] }: Pick<StatedBasis | BasisDocument, "interest">): Lock[] {
  return interest.flatMap(({ curve, at, version }) =>
    curve === undefined ? [] : { curve, at: at!, version },
  );
}

function versionsFor(db: Transaction, locks: readonly Lock[]): Promise<CurveVersion[]> {
  return db.version.findMany({
    where: { kind: "curve", key: { in: locks.map(({ curve }) => curve) } },
    orderBy: { serial: "asc" },
  });
}

/** The basis with the rates of each curve that it locks in. */
export async function lockCurves(db: Transaction, basis: StatedBasis): Promise<StatedBasis> {
  const locks = locksOf(basis);
  if (locks.length === 0) return basis;
  const versions = await versionsFor(db, locks);
  const rates = new Map<CurveVersion, DatedCurve>();
  for (const version of versions) {
    if (locks.some(({ curve, at }) => curve === version.key && isCurrentOn(version.effectiveFrom, at)))
      rates.set(version, await loadContent(db, version.resolvedHash));
  }
  return withLockedCurves(basis, (lock) => {
    const version = versionFor(versions, lock);
    return { rates: rates.get(version)!, hash: version.contentHash, version: version.number };
  });
}

/**
 * A sound document with each lock's version written in. A basis is resolved again at each edit and merge, and would
 * otherwise pick up a correction of the curve that nobody had asked for.
 */
export async function withLockVersions(db: Transaction, document: BasisDocument): Promise<BasisDocument> {
  const locks = locksOf(document);
  if (locks.every(({ version }) => version !== undefined)) return document;
  const versions = await versionsFor(db, locks);
  const interest = document.interest!.map((rule) =>
    rule.curve === undefined ? rule : { ...rule, version: versionFor(versions, rule as Lock).number },
  );
  return { ...document, interest };
}
