export {
  findTable,
  lastChangesOfTable,
  modelsReading,
  planAdoption,
  saveTableFile,
  tableDiffPage,
  tableFile,
  wholeDiff,
} from "./assumption-tables/table-queries.js";
export { type Attribution, attributionOf } from "./closes/attribution.js";
export { type Checklist, closeChecklists } from "./closes/checklist.js";
export { type Close, type CloseRun, completeRun } from "./closes/close.js";
export { type CloseInput, prepareClose, withdrawClose } from "./closes/preparing.js";
export { findClose, listCloses, warningsOf as closeWarningsOf, yearToDateOf } from "./closes/queries.js";
export { closeReportOf } from "./closes/report.js";
export { signClose, signingRefusal } from "./closes/signing.js";
export { closeEvidence } from "./evidence/close-evidence.js";
export { MEMO_POLICY } from "./evidence/memo/page.js";
export { proposalEvidence } from "./evidence/proposal-evidence.js";
export { valuationEvidence } from "./evidence/valuation-evidence.js";
export { type FileVerdict, verifyFile } from "./evidence/verify-file.js";
export type { Recomputation } from "./evidence/verify-pack.js";
export { writePack } from "./evidence/write-pack.js";
export type { Impact } from "./impacts/impact.js";
export { rowsOf } from "./impacts/measurements/kinds.js";
export { impactReport } from "./impacts/report.js";
export { type Materiality, valuesOf } from "./impacts/result.js";
export { inventory, type InventoryEntry } from "./committee/inventory.js";
export { recordJudgement } from "./committee/judgements.js";
export { declarationsIn, latestStudyIds, listRegister } from "./committee/register.js";
export { type CommitteeReport, committeeReport } from "./committee/report.js";
export { signOff } from "./committee/signing-off.js";
export { committeeWorkbook } from "./committee/workbook.js";
export type { PeriodicReview, RegisterEntry } from "./register/entries.js";
export { JOB_DEFINITIONS } from "./job-definitions.js";
export { startOffloadThreads } from "./offload.js";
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
  allWarnings,
  basisVersionFor,
  parentVersionFor,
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
  premiumsByYearOf,
  projectionOf,
  quotesOf,
  sensitivitiesOf,
} from "./premiums/quote-details.js";
export { type RateCardInForce, rateCardInForce } from "./premiums/rate-cards.js";
export { explainValuedPolicy } from "./premiums/valued-policy.js";
export { type Change, type ConflictChoice, type Proposal, studyIdsOf } from "./proposal-state/proposal.js";
export type { ChangeConflict } from "./proposal-state/rebase.js";
export type { ProposalStatus } from "./proposal-state/workflow.js";
export {
  createProposal,
  proposeRollback,
  resolveConflicts,
  reviseProposal,
  submitProposal,
  withdrawProposal,
} from "./proposals/authoring.js";
export { addComment, attachEvidence } from "./proposals/discussion.js";
export { type Preview, previewInput } from "./proposals/preview.js";
export { listAreaNames, listAuthorNames, listProposals, type ProposalDate } from "./proposals/listing.js";
export type { ProposalInput } from "./proposals/proposal-input.js";
export {
  attachmentsOf,
  checksOf,
  commentsOf,
  conflictsOf,
  derivedDiffsOf,
  diffRevisions,
  diffsOf,
  findProposals,
  impactOf,
  impactsOf,
  mergedChangesOf,
} from "./proposals/queries.js";
export { type Decision, retryImpact, reviewProposal } from "./proposals/reviewing.js";
export { type Published, publishedRates, publishedTable, type Wanted } from "./published/published-rows.js";
export { type StudyComparison, studyComparisonsOf } from "./studies/comparing.js";
export { draftOfStudy, proposeFromStudy, type StudyDraft, type StudyDraftInput } from "./studies/drafting.js";
export { type Drift, driftOfBases } from "./studies/drift.js";
export { findStudy, listStudies, proposalsCiting, viewStudy } from "./studies/queries.js";
export { runStudy } from "./studies/running.js";
export type { Study } from "./studies/study.js";
export { acceptanceRefusal, acceptPortfolio } from "./taking-effect/accepting.js";
export { currentValuation } from "./taking-effect/current-valuation.js";
export { catchUp } from "./taking-effect/follow-through.js";
export {
  type CombinedImpact,
  combinedImpactsOf,
  combinedStaleness,
  findCombinedImpact,
  measureTogether,
} from "./trials/combined-impacts.js";
export { type DraftImpact, draftImpactOf, draftStaleness, measureDraft } from "./trials/draft-impacts.js";
export { overlapsOf } from "./trials/overlaps.js";
export { downloadFile, type FilePurpose, findFile, inspectUpload } from "./uploads/queries.js";
export {
  type BasisMargins,
  marginsOfBasis,
  marginsReportOf,
  type MeasuredMargin,
  measureMargins,
} from "./valuations/margins.js";
export { basesDerivedFrom, parentInForce } from "./versions/derived.js";
export { listUploadedRates, type UploadedRates } from "./uploads/rate-library.js";
export { listValuedPolicies } from "./valuations/policy-values.js";
export { findValuation, reportedValuation, stressValuation, valuationsOf } from "./valuations/queries.js";
export { policyValuesReport, valuationReportOf } from "./valuations/reports.js";
export type { Valuation } from "./valuations/valuation.js";
export { bundleOf } from "./versions/bundle.js";
export { type Clocks, keysOf, versionsOf } from "./versions/history.js";
export {
  documentOf,
  findVersion,
  listUpcomingVersions,
  listVersions,
  listVersionsInForce,
} from "./versions/queries.js";
export { tableOf } from "./versions/tables.js";
export {
  diffVersions,
  lastChangesOfVersion,
  ratesOfVersion,
  versionReplacedBy,
} from "./versions/version-diffs.js";
export { retirementOf } from "./portfolios/portfolio.js";
export type { Review } from "./proposal-state/tally.js";
export { laterDiffsOf } from "./proposals/queries.js";
export {
  actionsOf,
  approvalWouldApply,
  objectionsOf,
  type Quorum,
  quorumOf,
  reviewsOf,
} from "./proposals/review-queries.js";
export { liftObjection } from "./proposals/reviewing.js";
export type { ChangeDiff, LaterDiff } from "./versions/change-diffs.js";
export { endingOf } from "./versions/endings.js";
export { finalRetirement } from "./versions/history.js";
export { enterResults, inputsOfImpact } from "./external-models/entering.js";
export {
  type ModelImpact,
  modelImpactsOf,
  runnerOf,
  type RunnerStatus,
  runsOf,
  type ShownRun,
} from "./external-models/queries.js";
export {
  abandonRun,
  announceRunner,
  claimRun,
  finishRun,
  inputsOfLease,
  LEASE_SECONDS,
  renewRun,
} from "./external-models/runners.js";
export { approvedInputs, hashesOfInputs, pulledFiles } from "./releases/pulling.js";
export {
  filesOfReconciliation,
  findReconciliation,
  type ReconciledFile,
  reconcileModel,
  reconciliationsOf,
  unseenInProduction,
} from "./releases/reconciling.js";
export { createRelease, findRelease, listReleases, versionsOfRelease } from "./releases/releases.js";
export { finalRatesReport } from "./versions/final-rates.js";
export { confirmPortfolio, portfolioShrinkage, type PortfolioShrinkage } from "./taking-effect/confirming.js";
export type { Compared, CumulativeMove } from "./impacts/result.js";
export { type Step, stepsOf } from "./impacts/timeline.js";
export { type CurveUsed, curvesUsed, curveWarnings } from "./valuations/curves-used.js";
export { basesOnCurve, curveRates } from "./versions/curves.js";
export { cancelRefusal, cancelReviewRequest, requestReview } from "./review-requests/asking.js";
export { type Askable, askableFor, requestsFor, reviewsAskedOf } from "./review-requests/queries.js";
export type { RequestStatus, ReviewRequest } from "./review-requests/review-request.js";
export { search, type SearchKind, type SearchResult } from "./search/search.js";
