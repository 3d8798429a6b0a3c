export type { Account } from "./accounts/account.js";
export {
  createAccount,
  hasAdministrator,
  listAccounts,
  readAccount,
  updateAccount,
} from "./accounts/accounts.js";
export {
  type Actor,
  allow,
  can,
  objection,
  type Permission,
  PERMISSIONS,
  type Role,
  ROLES,
  SYSTEM,
} from "./accounts/actor.js";
export {
  authenticate,
  type Caller,
  createToken,
  type Credential,
  liveCredentials,
  revokeCredential,
} from "./accounts/credentials.js";
export { changePassword, resetPassword } from "./accounts/password-changes.js";
export { generatePassword } from "./accounts/passwords.js";
export { type SignIn, signIn, type SignInTerms, signInToDemo } from "./accounts/sign-ins.js";
export { type Identity, signOn } from "./accounts/single-sign-on.js";
export { sha256 } from "./content-hash.js";
export { found, Refusal } from "./refusal.js";
export { type CheckResult, type Finding } from "./checks/check.js";
export type * from "./diffs/diff.js";
export { diffReport } from "./diffs/diff-report.js";
export {
  diffVersions,
  lastChangesOfVersion,
  ratesOfVersion,
  versionReplacedBy,
} from "./diffs/version-diffs.js";
export { type StudyComparison, studyComparisonsOf } from "./studies/comparing.js";
export { draftOfStudy, proposeFromStudy, type StudyDraft, type StudyDraftInput } from "./studies/drafting.js";
export { type Drift, driftOfBases } from "./studies/drift.js";
export { findStudy, listStudies, proposalsCiting, viewStudy } from "./studies/queries.js";
export { runStudy } from "./studies/running.js";
export type { Study } from "./studies/study.js";
export type { Conflict, Side } from "./merging/conflict.js";
export { type Installation, onChange, openInstallation } from "./installation.js";
export { listJobs, retryJob, retryObjection, shownError } from "./jobs/administration.js";
export { startOffloadThreads } from "./jobs/offload.js";
export { recordInterruption } from "./jobs/failures.js";
export type { JobDefinitions } from "./jobs/job-definition.js";
export { dueJobs, type JobRun, nextRun } from "./jobs/job-run.js";
export { type JobStep, runDueJobs, runStep } from "./jobs/steps.js";
export type { Checkpoint } from "./audit/checkpoint.js";
export type { ListedEvent } from "./audit/event.js";
export { exportTrail } from "./audit/export.js";
export { keepTrailSigned } from "./audit/keep-signed.js";
export { type EventFilter, listActions, listActorNames, listEvents } from "./audit/list-events.js";
export {
  type ConsistencyProof,
  getCheckpoint,
  type InclusionProof,
  proveConsistency,
  proveInclusion,
} from "./audit/proofs.js";
export { resumeSigning, verifyTrail } from "./audit/signing.js";
export { trailReport } from "./audit/trail-report.js";
export { MEMO_POLICY } from "./evidence/memo/page.js";
export { proposalEvidence } from "./evidence/proposal-evidence.js";
export { valuationEvidence } from "./evidence/valuation-evidence.js";
export type { Recomputation } from "./evidence/verify-pack.js";
export { writePack } from "./evidence/write-pack.js";
export { Courier } from "./notifications/courier.js";
export { type DeliverySettings, readDeliverySettings } from "./notifications/delivery-settings.js";
export { readNotifications } from "./notifications/feed.js";
export {
  type Notification,
  NOTIFICATION_KINDS,
  type NotificationKind,
} from "./notifications/notification.js";
export {
  createWebhook,
  deleteWebhook,
  type Delivery,
  listDeliveries,
  listWebhooks,
  retryDelivery,
  testWebhook,
  type Webhook,
} from "./notifications/webhooks.js";
export type { TrailVerdict } from "./audit/verdict.js";
export { type FileVerdict, verifyFile } from "./audit/verify-file.js";
export { checkBackup, restoreBackup } from "./backups/restore-backup.js";
export { writeBackup } from "./backups/write-backup.js";
export { createLog, describeFault } from "./log.js";
export { downloadFile, type FilePurpose, findFile, inspectUpload } from "./files/queries.js";
export { uploadFile, uploadTooLarge } from "./files/uploads.js";
export type { Impact } from "./impacts/impact.js";
export type { Materiality } from "./impacts/materiality.js";
export { impactReport } from "./impacts/report.js";
export { type CohortImpact, moversOf, type PolicyImpact } from "./impacts/reserves.js";
export { inventory, type InventoryEntry, signOffBasis } from "./inventory/inventory.js";
export { acceptanceRefusal, acceptPortfolio } from "./portfolios/accepting.js";
export { importPortfolio, type PortfolioInput } from "./portfolios/importing.js";
export { type ListedPolicy, listPolicies } from "./portfolios/policy-lists.js";
export type { Portfolio } from "./portfolios/portfolio.js";
export {
  findPortfolio,
  lastImportOptions,
  listCurrentPortfolios,
  listPortfolios,
  reconciliationOf,
} from "./portfolios/queries.js";
export type { Reconciliation } from "./portfolios/reconciliation.js";
export {
  createProposal,
  proposeRollback,
  resolveConflicts,
  reviseProposal,
  submitProposal,
  withdrawProposal,
} from "./proposals/authoring.js";
export { addComment, attachEvidence } from "./proposals/discussion.js";
export { type ChangeDiff, type Preview, previewInput } from "./proposals/preview.js";
export type { Change, Proposal } from "./proposals/proposal.js";
export type { ProposalInput } from "./proposals/proposal-input.js";
export {
  actionsOf,
  attachmentsOf,
  checksOf,
  commentsOf,
  conflictsOf,
  mergedChangesOf,
  diffRevisions,
  diffsOf,
  findProposals,
  impactOf,
  impactsOf,
  listProposals,
  possibleReviewers,
  type Quorum,
  quorumOf,
  reviewsOf,
} from "./proposals/queries.js";
export type { ChangeConflict, ConflictChoice } from "./proposals/rebase.js";
export { type Decision, retryImpact, reviewProposal } from "./proposals/reviewing.js";
export type { ProposalStatus } from "./proposals/workflow.js";
export { listValuedPolicies } from "./valuations/policy-values.js";
export {
  currentValuation,
  findValuation,
  reportedValuation,
  stressValuation,
  valuationsOf,
} from "./valuations/queries.js";
export { policyValuesReport, valuationReportOf } from "./valuations/reports.js";
export type { Valuation } from "./valuations/valuation.js";
export { APPROVAL_POLICY_KEY, DEFAULT_APPROVAL_POLICY } from "./versions/approval-policy.js";
export { bundleOf } from "./versions/bundle.js";
export {
  documentOf,
  findVersion,
  listUpcomingVersions,
  listVersions,
  listVersionsInForce,
} from "./versions/queries.js";
export { tableOf } from "./versions/tables.js";
export { catchUp } from "./versions/taking-effect.js";
export { type Clocks, keysOf, versionsOf } from "./versions/timeline.js";
export {
  type Kind,
  type PinnedVersion,
  sameSubject,
  type Subject,
  type Version,
} from "./versions/version.js";
export {
  allWarnings,
  basisVersionFor,
  premiumsOn,
  type PricedPolicy,
  pricePolicies,
  pricePolicy,
  warningsOn,
} from "./premiums/premiums.js";
export { versionIn } from "./premiums/price-list.js";
export {
  deficiencyReservesOf,
  explanationOf,
  type OnBasis,
  projectionOf,
  quotesOf,
  sensitivitiesOf,
} from "./premiums/quote-details.js";
export { type RateCardInForce, rateCardInForce } from "./premiums/rate-cards.js";
export { explainValuedPolicy } from "./premiums/valued-policy.js";
