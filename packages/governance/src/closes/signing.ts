import {
  type Actor,
  allow,
  commit,
  dateOf,
  type Installation,
  objection,
  Refusal,
  secondAccountRefusal,
} from "@basisbook/ledger";
import { checkRemark } from "../input-fields.js";
import { type Close, type CloseRun, completeRun, describeClose, loadClose } from "./close.js";
import { refreshImpacts, versionStoreOf } from "../impacts/requesting.js";

/** Why the actor cannot sign a close's latest run today, or nothing if they can. */
export function signingRefusal(actor: Actor, { close, job }: CloseRun, today: string): Refusal | undefined {
  const lacksRole = objection(actor, "review");
  if (lacksRole) return new Refusal("FORBIDDEN", lacksRole);
  if (close.preparedById === actor.id)
    return new Refusal("FORBIDDEN", "You prepared this close, so someone else has to sign it.");
  const obstacle = [
    close.outcome &&
      `${close.outcome.byName} has already ${close.outcome.runId ? "signed" : "withdrawn"} this close.`,
    close.closingDate > today && `Its period does not end until ${close.closingDate}.`,
    job.status === "FAILED" && "It could not be worked out. It is redone once its inputs are corrected.",
    job.status !== "SUCCEEDED" && "It is still being worked out.",
  ].find(Boolean);
  return obstacle ? new Refusal("CONFLICT", obstacle) : undefined;
}

/** `runId` names the figures that the reviewer saw. From here on they are final. */
export async function signClose(
  installation: Installation,
  actor: Actor,
  input: { readonly id: string; readonly runId: string; readonly comment?: string | null },
): Promise<Close> {
  allow(actor, "review");
  const { id, runId } = input;
  const comment = checkRemark(input.comment, "comment");
  const outcome = await commit(installation, actor, async (tx) => {
    const close = await loadClose(tx.db, id);
    const run = await completeRun(tx.db, close);
    const refusal =
      signingRefusal(actor, run, dateOf(tx.at)) ??
      (await secondAccountRefusal(tx.db, actor, [close.preparedById])) ??
      (run.id === runId
        ? undefined
        : new Refusal("CONFLICT", `These are not its latest figures. ${run.reason} Look at it again.`));
    if (refusal) {
      await tx.record({
        action: "close.refused",
        summary: `Refused to sign the ${describeClose(close)}. ${refusal.message}`,
        subjectId: id,
        details: { code: refusal.code, reason: refusal.message },
      });
      return refusal;
    }
    await tx.db.closeOutcome.create({
      data: { closeId: id, runId, comment, byId: actor.id, byName: actor.name, at: tx.at },
    });
    const { contentHash: resultHash } = await tx.db.result.findUniqueOrThrow({ where: { id: runId } });
    await tx.record({
      action: "close.signed",
      summary: `Signed the ${describeClose(close)}`,
      subjectId: id,
      details: { runId, inputsHash: run.inputsHash, resultHash, comment },
    });
    // A curve in review for this period is no longer routine.
    await refreshImpacts(tx, await versionStoreOf(tx));
    return loadClose(tx.db, id);
  });
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}
