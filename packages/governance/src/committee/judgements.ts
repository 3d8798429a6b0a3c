import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { Judgement } from "@basisbook/db";
import { type Actor, allow, commit, databaseArchive, dateOf, type Installation } from "@basisbook/ledger";
import { assumptionName } from "@basisbook/review";
import { checkRemark } from "../input-fields.js";
import { type AssumptionInput, assumptionOf, whyAbsent } from "../register/assumptions.js";
import { inForceOrFirst, historyIn, versionsOf } from "../versions/history.js";

export interface JudgementInput extends AssumptionInput {
  readonly decision: string;
  readonly reason: string;
}

/** It changes no rate and no review date, so it needs nobody's approval. */
export function recordJudgement(
  installation: Installation,
  actor: Actor,
  input: JudgementInput,
): Promise<Judgement> {
  allow(actor, "comment");
  const assumption = assumptionOf(input);
  const [decision, reason] = [checkRemark(input.decision, "decision"), checkRemark(input.reason, "reason")];
  if (!decision) throw InputError.at("decision", "Say what was judged.");
  if (!reason) throw InputError.at("reason", "Say why. A judgement is recorded with its reason.");
  return commit(installation, actor, async (tx) => {
    const [inUse] = inForceOrFirst(versionsOf(await historyIn(tx), assumption), dateOf(tx.at));
    const absent = await whyAbsent(databaseArchive(tx.db).load, assumption, inUse);
    if (absent) throw InputError.at(assumption.kind, absent);
    const id = randomUUID();
    const details = { ...assumption, version: inUse!.number, decision, reason };
    await tx.record({
      action: "judgement.recorded",
      summary: `Recorded a judgement on ${assumptionName(assumption)}`,
      keys: [assumption.key],
      subjectId: id,
      details,
    });
    return tx.db.judgement.create({
      data: { id, ...details, authorId: actor.id, authorName: actor.name, at: tx.at },
    });
  });
}
