import { type Actor, objection, type Permission, Refusal } from "@basisbook/ledger";

export type ProposalStatus =
  "DRAFT" | "IN_REVIEW" | "CHANGES_REQUESTED" | "APPROVED" | "REJECTED" | "WITHDRAWN";

export const OPEN: readonly ProposalStatus[] = ["DRAFT", "IN_REVIEW", "CHANGES_REQUESTED"];

interface Transition {
  readonly from: readonly ProposalStatus[];
  /** Absent where the proposal stays as it is. */
  readonly to?: ProposalStatus;
  readonly permission: Permission;
  /** Everyone who wrote or revised a proposal is one of its authors. */
  readonly by: "authors" | "others" | "anyone";
  readonly participle: string;
}

/** All that people can do to a proposal. */
export const WORKFLOW = {
  revise: { from: OPEN, permission: "propose", by: "anyone", participle: "revised" },
  attach: { from: OPEN, permission: "propose", by: "authors", participle: "given evidence" },
  submit: { from: OPEN, to: "IN_REVIEW", permission: "propose", by: "authors", participle: "submitted" },
  retryImpact: {
    from: ["IN_REVIEW"],
    permission: "run calculations",
    by: "anyone",
    participle: "measured again",
  },
  // Moves the proposal once the quorum is met.
  approve: {
    from: ["IN_REVIEW"],
    to: "APPROVED",
    permission: "review",
    by: "others",
    participle: "approved",
  },
  requestChanges: {
    from: ["IN_REVIEW"],
    to: "CHANGES_REQUESTED",
    permission: "review",
    by: "others",
    participle: "sent back",
  },
  reject: {
    from: ["IN_REVIEW", "CHANGES_REQUESTED"],
    to: "REJECTED",
    permission: "review",
    by: "others",
    participle: "rejected",
  },
  withdraw: { from: OPEN, to: "WITHDRAWN", permission: "propose", by: "authors", participle: "withdrawn" },
} as const satisfies Record<string, Transition>;
export type Action = keyof typeof WORKFLOW;

const STATUS_IN_WORDS: Record<ProposalStatus, string> = {
  DRAFT: "is a draft",
  IN_REVIEW: "is in review",
  CHANGES_REQUESTED: "is back with its author",
  APPROVED: "has been approved",
  REJECTED: "has been rejected",
  WITHDRAWN: "has been withdrawn",
};

/** Why the table does not let this actor do this now, or nothing if it does. */
export function workflowRefusal(
  actor: Actor,
  action: Action,
  proposal: { readonly status: ProposalStatus; readonly authorIds: readonly string[] },
): Refusal | undefined {
  const { from, permission, by, participle }: Transition = WORKFLOW[action];
  const lacksRole = objection(actor, permission);
  if (lacksRole) return new Refusal("FORBIDDEN", lacksRole);
  const isAuthor = proposal.authorIds.includes(actor.id);
  if (by === "others" && isAuthor) {
    return new Refusal(
      "FORBIDDEN",
      "You wrote or revised this proposal, or entered its results, so someone else has to review it.",
    );
  }
  if (by === "authors" && !isAuthor) {
    return new Refusal(
      "FORBIDDEN",
      `This proposal can be ${participle} only by someone who wrote or revised it.`,
    );
  }
  if (from.includes(proposal.status)) return undefined;
  return new Refusal(
    "CONFLICT",
    `This proposal ${STATUS_IN_WORDS[proposal.status]}, so it cannot be ${participle}.`,
  );
}
