export { type Account, accountNamed, nameKey } from "./accounts/account.js";
export {
  createAccount,
  hasAdministrator,
  listAccounts,
  readAccount,
  updateAccount,
} from "./accounts/accounts.js";
export {
  authenticate,
  type Caller,
  createToken,
  type Credential,
  liveCredentials,
  revokeCredential,
} from "./accounts/credentials.js";
export { createGroup, type Group, groupNamed, listGroups, updateGroup } from "./accounts/groups.js";
export { changePassword, resetPassword } from "./accounts/password-changes.js";
export { generatePassword } from "./accounts/passwords.js";
export { secondAccountRefusal } from "./accounts/same-person.js";
export { type SignIn, signIn, type SignInTerms, signInToDemo } from "./accounts/sign-ins.js";
export { type Identity, signOn } from "./accounts/single-sign-on.js";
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
} from "./actor.js";
export { exportTrail } from "./audit/export.js";
export { keepTrailSigned } from "./audit/keep-signed.js";
export {
  type ConsistencyProof,
  getCheckpoint,
  inclusionPath,
  type InclusionProof,
  proveConsistency,
  proveInclusion,
} from "./audit/proofs.js";
export { resumeSigning, signingProblem, signTrail, verifyTrail } from "./audit/signing.js";
export { trailReport } from "./audit/trail-report.js";
export { checkBackup, restoreBackup } from "./backups/restore-backup.js";
export { writeBackup } from "./backups/write-backup.js";
export { dateOf, dayAfter, dayBefore, monthsAfter, startOf, yearOf } from "./calendar.js";
export { commit, type Commit, settledAt } from "./commit.js";
export { canonicalJson, contentHash, sha256 } from "./content-hash.js";
export { currencyEvents, currencyIn, currencyOf, stateCurrency } from "./currency.js";
export { type Archive, databaseArchive, type Reusable, scratchArchive } from "./files/archive.js";
export { loadContent, loadContents, loadResult, storeContent } from "./files/content.js";
export { bytesOf, checkFileName, openFile, uploadFile, uploadTooLarge } from "./files/uploads.js";
export { type Installation, onChange, openInstallation } from "./installation.js";
export { listJobs, retryJob, retryObjection, shownError } from "./jobs/administration.js";
export { recordInterruption } from "./jobs/failures.js";
export type { JobDefinition, JobDefinitions } from "./jobs/job-definition.js";
export { dueJobs, type JobRun, nextRun } from "./jobs/job-run.js";
export { cancelJob, enqueue, restartJob } from "./jobs/outbox.js";
export { type JobStep, runDueJobs, runStep } from "./jobs/steps.js";
export { createLog, describeFault } from "./log.js";
export { Courier } from "./notifications/courier.js";
export { type DeliverySettings, readDeliverySettings } from "./notifications/delivery-settings.js";
export { readNotifications } from "./notifications/feed.js";
export {
  type Notification,
  NOTIFICATION_KINDS,
  type NotificationKind,
} from "./notifications/notification.js";
export { found, Refusal } from "./refusal.js";
export type { EventAction } from "./trail/actions.js";
export { type Checkpoint, checkpointSchema, hexSchema, publicKeyOf, treeOf } from "./trail/checkpoint.js";
export {
  type EventOf,
  eventOfRow,
  hasAction,
  eventSchema,
  type ListedEvent,
  type TrailEvent,
} from "./trail/event.js";
export { storable } from "./storable.js";
export { type EventFilter, listActions, listActorNames, listEvents } from "./trail/list-events.js";
export { provesInclusion } from "./trail/merkle.js";
export { checkStoredTrail } from "./trail/stored-trail.js";
export { hashOfUnaltered, parseJson, verifyTrailLines } from "./trail/trail-file.js";
export {
  checkSigner,
  firstFlaw,
  isTrusted,
  type TrailVerdict,
  type Trust,
  Unsound,
} from "./trail/verdict.js";
export {
  createWebhook,
  deleteWebhook,
  type Delivery,
  listDeliveries,
  listWebhooks,
  retryDelivery,
  testWebhook,
  type Webhook,
} from "./webhooks/webhooks.js";
