import { hasDrifted, type StudyGroup } from "@basisbook/calc";
import { type Actor, allow, dateOf, type Installation } from "@basisbook/ledger";
import { inForceOrFirst, historyAt, versionsOf } from "../versions/history.js";
import { isOfBasis, measureStudy } from "./measuring.js";
import { finished, loadStudy, type Study } from "./study.js";

/** A basis whose latest study of one decrement puts 100% outside the interval, by count. */
export interface Drift {
  readonly basisKey: string;
  /** The version that `total` is measured on. */
  readonly basisVersion: number;
  readonly study: Study;
  readonly total: StudyGroup;
}

/** Each study is measured again on the version in force, so that a basis that has been fixed loses its flag. */
export async function driftOfBases(installation: Installation, actor: Actor): Promise<Drift[]> {
  allow(actor, "read working papers");
  const { db } = installation;
  const latest = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT ON ("basisKey", "decrement") "id" FROM "Study" JOIN "Result" USING ("id")
    ORDER BY "basisKey", "decrement", "createdAt" DESC`;
  const history = await historyAt(installation);
  const measured = await Promise.all(
    latest.map(async ({ id }): Promise<Drift | undefined> => {
      const study = finished((await loadStudy(db, id))!);
      const { basis } = study.inputs;
      const asStudied = {
        basisKey: basis.key,
        basisVersion: basis.number,
        study,
        total: study.summary.total,
      };
      const inForce = inForceOrFirst(versionsOf(history, basis), dateOf(installation.now()))[0];
      if (!inForce) return undefined;
      if (inForce.number === basis.number && !study.inputs.parent) return asStudied;
      try {
        const { total } = await measureStudy(
          db,
          study,
          { by: [] },
          inForce,
          inForceOrFirst(history, dateOf(installation.now())),
        );
        return { ...asStudied, basisVersion: inForce.number, total };
      } catch (error) {
        if (isOfBasis(error)) return asStudied;
        throw error;
      }
    }),
  );
  return measured.flatMap((drift) => (drift && hasDrifted(drift.total) ? drift : []));
}
