import type { Close, Job, Review, Valuation } from "@basisbook/db";
import type {
  ApprovedEnding,
  Assumption,
  Declaration,
  Ending,
  PinnedVersion,
  Side,
  Snapshot,
  Stewardship,
  Subject,
} from "@basisbook/review";
import type { Checkpoint } from "./checkpoint.js";

interface OfAccount {
  /** Its name. */
  account: string;
}

interface OfCredential extends OfAccount {
  credentialId: string;
}

interface OfPasswordAttempt {
  /** Absent where no account has the name that was tried. */
  account?: string;
  address: string;
}

interface Measured {
  inputsHash: string;
  resultHash: string;
}

interface Written {
  revision: number;
  title: string;
  rationale: string;
  effectiveFrom: string;
  changes: readonly (Snapshot & { basedOn: number | null; stewardship?: Stewardship })[];
  studyId: string | null;
  otherStudyIds?: readonly string[];
  endings?: readonly Ending[];
  register?: readonly Declaration[];
  untilNextVersion?: boolean;
  laterChoices?: readonly (Subject & { path: string; side: Side })[];
}

interface Reviewed extends Pick<Review, "revision" | "impactId" | "decision" | "comment" | "chiefActuary"> {
  reviewId: string;
  /** Absent where the reviewer was in none. */
  groups?: readonly string[];
  resultHash: string | null;
}

interface SignedOff {
  version: number;
  contentHash: string;
  comment: string | null;
  /** Absent where it covers all that the version states. */
  sections?: readonly string[];
  /** The groups of the areas that cover it, all of which the reviewer was in. */
  groups?: readonly string[];
}

/** Those who are told that a review is wanted of them. */
interface Told {
  accountIds: readonly string[];
  dueOn: string;
}

interface Refused {
  code: string;
  reason: string;
}

/**
 * Every action that the trail records, as noun.past-participle, with its details. Old events never change, so no
 * action or detail may be renamed, and a detail that is added to a released action is optional.
 */
export interface EventDetails {
  "account.created": OfAccount & { identity: string | null; passwordTemporary: boolean };
  "account.updated": OfAccount;
  "account.disabled": OfAccount;
  "account.enabled": OfAccount;
  "role.granted": OfAccount & { role: string };
  "role.revoked": OfAccount & { role: string };
  "group.created": { group: string };
  "group.updated": { group: string; signOnGroups: readonly string[] };
  "member.added": OfAccount & { group: string; bySignOn: boolean };
  "member.removed": OfAccount & { group: string; bySignOn: boolean };
  "password.changed": OfAccount & { address: string; wasTemporary: boolean };
  "password.reset": OfAccount & { passwordTemporary: boolean; revokedCredentialIds: readonly string[] };
  "token.created": OfCredential & { delegated: boolean; expiresAt?: string | null; readOnly?: true };
  "token.revoked": OfCredential;
  "sign-in.succeeded": OfCredential & { method: string; address: string; delegated: boolean };
  "sign-in.failed": OfPasswordAttempt | { identity: string; reason: string; address: string };
  "sign-in.throttled": OfPasswordAttempt;
  "sign-in.ended": OfCredential;

  "file.uploaded": { name: string; size: number };
  "job.failed": Pick<Job, "kind"> & { error: string };
  "job.retried": Pick<Job, "kind">;
  "signing.resumed": { reason: string; publicKey: string; previous?: Checkpoint | null };
  "currency.stated": { code: string | null; previous: string | null };
  "backup.restored": { takenAt: string; eventCount: number };
  "webhook.created": { origin: string; kinds: readonly string[] };
  "webhook.tested": NoDetails;
  "webhook.deleted": NoDetails;
  "delivery.retried": NoDetails;

  "proposal.created": Written;
  "proposal.revised": Written;
  "proposal.submitted": Pick<Written, "revision" | "title" | "effectiveFrom">;
  "proposal.withdrawn": NoDetails;
  "proposal.conflicted": { conflicts: readonly (Subject & { path: string; version: number })[] };
  "proposal.returned": Reviewed;
  "proposal.rejected": Reviewed;
  "proposal.approved": Measured &
    Pick<Written, "revision" | "title" | "effectiveFrom"> & {
      impactId: string | null;
      approvedBy: readonly string[];
      versions: readonly PinnedVersion[];
      register?: readonly Declaration[];
      endings?: readonly Pick<ApprovedEnding, "action" | "kind" | "key" | "effectiveFrom">[];
      /** 2 where objections and the approvers' accounts were judged too. Release 1.0.0 judged neither. */
      quorumVersion?: 2;
    };
  "review.approved": Reviewed;
  "review.refused": Refused & Pick<Review, "decision" | "impactId">;
  "review.requested": Told & {
    account: string | null;
    group: string | null;
    note: string | null;
    replaces: string | null;
  };
  "review.reminded": Told & { occasion: "due-soon" | "overdue" };
  "review-request.cancelled": NoDetails;
  "objection.lifted": { reviewIds: readonly string[]; comment: string | null };
  "approvals.lapsed": { reviewIds: readonly string[] };
  "comment.added": {
    id: string;
    revision: number;
    threadId: string | null;
    key: string | null;
    address: string | null;
    body: string;
  };
  "impact.requested": {
    revision: number;
    inputsHash: string;
    reason: string;
    /** Where it touches areas: when the revision was first put to their groups. */
    membersAt?: string;
  };
  "impact.finished": Measured & { revision: number; material: boolean; approvalsRequired: number };
  "impacts.voided": { approvedProposalId: string; impactIds: readonly string[] };
  "draft-impact.requested": { revision: number; inputsHash: string };
  "draft-impact.finished": Measured & { revision: number };
  "combined-impact.requested": { proposalIds: readonly string[]; inputsHash: string };
  "combined-impact.finished": Measured & { proposalIds: readonly string[] };
  "evidence.attached": { id: string; fileId: string; name: string; note: string | null };
  "evidence.issued": { manifestHash: string };

  "version.effective": Omit<PinnedVersion, "resolvedHash">;
  "basis.signed-off": SignedOff;
  "table.signed-off": SignedOff;
  "judgement.recorded": Assumption & { version: number; decision: string; reason: string };

  "portfolio.submitted": {
    name: string;
    date: string;
    policiesFileId: string;
    actualsFileId?: string | null;
    options: object;
  };
  "portfolio.imported": { name: string; date: string; policyCount: number; contentHash: string };
  "portfolio.accepted": {
    name: string;
    date: string;
    contentHash: string;
    previousId: string | null;
    comment: string | null;
    reconciliation: object;
  };
  "portfolio.confirmed": { name: string; date: string; comment: string | null; shrinkage: object };
  "acceptance.refused": Refused;
  "valuation.requested": Pick<Valuation, "portfolioId" | "kind" | "inputsHash" | "baseId"> & {
    restated?: boolean;
  };
  "valuation.finished": Measured & Pick<Valuation, "portfolioId" | "kind">;
  "close.prepared": Pick<
    Close,
    "portfolioName" | "openingDate" | "closingDate" | "previousId" | "balancesHash"
  >;
  "close.requested": { closeId: string; inputsHash: string; reason: string; restated: boolean };
  "close.finished": Measured & { closeId: string };
  "close.signed": Measured & { runId: string; comment: string | null };
  "close.refused": Refused;
  "close.withdrawn": { comment: string | null };
  "study.requested": { title: string; inputsHash: string };
  "study.finished": Measured;

  "fingerprint.changed": { model: string; fingerprint: string; previous: string | null };
  "run.succeeded": Measured & { model: string; fingerprint: string };
  "run.failed": { model: string; fingerprint: string; inputsHash: string };
  "results.entered": Measured & { model: string; fileId: string };
  "release.created": { name: string; asOf: string; contentHash: string; versions: readonly PinnedVersion[] };
  "model.reconciled": {
    model: string;
    release: string | null;
    asOf: string;
    matches: boolean;
    differenceCount: number;
    differingFiles: readonly string[];
    contentHash: string;
  };
}

export type NoDetails = Record<string, never>;
export type EventAction = keyof EventDetails;
