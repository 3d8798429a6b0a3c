import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { Attachment, Comment } from "@basisbook/db";
import {
  type Actor,
  allow,
  checkFileName,
  commit,
  found,
  type Installation,
  openFile,
} from "@basisbook/ledger";
import { checkRemark } from "../input-fields.js";
import { about, labelOf, loadProposal, proposalFor, updateProposal } from "../proposal-state/proposal.js";

const LONGEST_ADDRESS = 500;

interface CommentInput {
  readonly proposalId: string;
  readonly body: string;
  /** Any comment of the thread to answer. */
  readonly replyTo?: string | null;
  /** The changed basis or product, and the address in its diff, that a new thread is about. */
  readonly key?: string | null;
  readonly address?: string | null;
}

export function addComment(installation: Installation, actor: Actor, input: CommentInput): Promise<Comment> {
  allow(actor, "comment");
  const body = checkRemark(input.body, "body");
  if (!body) throw InputError.at("body", "Write the comment.");
  const { proposalId, replyTo } = input;
  return commit(installation, actor, async (tx) => {
    const { revision, latest } = await loadProposal(tx.db, proposalId);
    const answered = replyTo
      ? found(
          await tx.db.comment.findFirst({ where: { id: replyTo, proposalId } }),
          `comment ${replyTo} here`,
        )
      : null;
    const { key = null, address = null } = answered ?? input;
    if (!answered && (key !== null || address !== null)) {
      if (!latest.changes.some((change) => change.key === key)) {
        throw InputError.at(
          "key",
          `Name something that this proposal changes: ${about(latest).keys.slice(0, 20).join(", ")}${latest.changes.length > 20 ? ", …" : "."}`,
        );
      }
      if (!address || address.length > LONGEST_ADDRESS) {
        throw InputError.at(
          "address",
          "Give the address of a rate, a cell or a setting, as the diff lists it.",
        );
      }
    }
    const said = {
      id: randomUUID(),
      revision,
      threadId: answered && (answered.threadId ?? answered.id),
      key,
      address,
      body,
    };
    await updateProposal(tx, proposalId, {});
    await tx.record({
      ...about(latest),
      action: "comment.added",
      summary: `Commented on ${labelOf(latest)}`,
      subjectId: said.id,
      details: said,
    });
    return tx.db.comment.create({
      data: { ...said, proposalId, authorId: actor.id, authorName: actor.name, at: tx.at },
    });
  });
}

interface AttachmentInput {
  readonly proposalId: string;
  readonly fileId: string;
  /** Default: the name under which the file was first uploaded. */
  readonly name?: string | null;
  readonly note?: string | null;
}

export function attachEvidence(
  installation: Installation,
  actor: Actor,
  input: AttachmentInput,
): Promise<Attachment> {
  allow(actor, "propose");
  const { proposalId, fileId } = input;
  const note = checkRemark(input.note, "note");
  return commit(installation, actor, async (tx) => {
    const { latest } = await proposalFor(tx.db, actor, { id: proposalId, action: "attach" });
    const file = await openFile(tx.db, fileId, "fileId");
    const attached = { id: randomUUID(), fileId, name: checkFileName(input.name ?? file.name, "name"), note };
    await updateProposal(tx, proposalId, {});
    await tx.record({
      ...about(latest),
      action: "evidence.attached",
      summary: `Attached ${attached.name} to ${labelOf(latest)}`,
      subjectId: attached.id,
      details: attached,
    });
    return tx.db.attachment.create({
      data: { ...attached, proposalId, attachedById: actor.id, attachedByName: actor.name, at: tx.at },
    });
  });
}
