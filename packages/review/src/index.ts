export { checkModel } from "./checks/check-model.js";
export { type CheckResult, checkResult, type Finding, warning } from "./checks/check.js";
export { touchesIssuedInterest } from "./checks/issued-interest.js";
export { policiesHaveRates } from "./checks/policies-have-rates.js";
export { policiesHaveRules } from "./checks/policies-have-rules.js";
export { diffReport } from "./diff-report.js";
export type {
  Axis,
  Cells,
  Diff,
  GridChange,
  GridFrame,
  LastChanges,
  Measure,
  RateGrid,
  Rates,
  Sentence,
  Setting,
  SettingChange,
} from "./diffs/diff.js";
export { lastChanges } from "./diffs/last-changes.js";
export { ratesOf } from "./diffs/rates-of.js";
export { premiumRows, reserveRows } from "./impacts/engine-rows.js";
export { materialityReasons, materialMoves } from "./impacts/materiality.js";
export {
  addPortfolios,
  type CohortImpact,
  moversOf,
  type PartImpact,
  partImpacts,
  type PolicyImpact,
  type ReserveImpacts,
} from "./impacts/reserves.js";
export { citedFileIds, dependencyGraph } from "./kinds/dependencies.js";
export {
  areExternal,
  diffResolved,
  EVERY_KIND,
  isSingleton,
  kindOfDocument,
  KINDS,
  nameOf,
} from "./kinds/kinds.js";
export { type ImpactRow, isTotal, mainRows, moveOf, type Origin, ORIGINS } from "./impacts/rows.js";
export {
  type ExternalModel,
  externalModelSchema,
  inputsOf,
  type InputSource,
  isInputPath,
  MANIFEST_PATH,
} from "./models/external-model.js";
export { finalRatesTable } from "./models/final-rates.js";
export { subjectOf } from "./models/model-changes.js";
export { checkModelInputs } from "./model-runs/model-checks.js";
export {
  type MeasureFigures,
  modelFigures,
  modelRows,
  ORDER_MATTERS,
  type RunResults,
  stepWords,
} from "./model-runs/model-figures.js";
export { pinModels, type PinnedModel, type WalkStep } from "./model-runs/pin-models.js";
export { pinFiles, type PinnedFile, type PinnedRates, type RunInputs } from "./model-runs/run-inputs.js";
export { finalRatesSheet } from "./models/final-rates-sheet.js";
export type { Conflict, Side } from "./merging/conflict.js";
export {
  approvalsNeeded,
  describeQuorum,
  isInPool,
  judgeQuorum,
  poolName,
  type QuorumVerdict,
  type Requirement,
  requirementsOf,
  reviewersWithChiefs,
  wouldHelp,
} from "./quorum/quorum.js";
export {
  APPROVAL_POLICY_KEY,
  type ApprovalPolicy,
  areasOf,
  DEFAULT_APPROVAL_POLICY,
  withDefaults,
} from "./subjects/approval-policy.js";
export {
  assembleBasis,
  parentOf,
  assembleModel,
  type Snapshot,
  type Kind,
  overlay,
  pinned,
  type PinnedVersion,
  sameSubject,
  type Stewardship,
  type Subject,
  type Version,
} from "./subjects/version.js";
export { compareTables, type TableDifference } from "./tables/compare-tables.js";
export { diffTables } from "./tables/diff-tables.js";
export { editTable, type TableEdits } from "./tables/edit-table.js";
export { lastTableChanges } from "./tables/table-changes.js";
export { tableCheckResults, tableFindings } from "./tables/table-checks.js";
export type { CellChange, TableDiff, TableSeries } from "./diffs/table-diff.js";
export { diffOfTables, isTable } from "./kinds/table.js";
export { cellAddress } from "./tables/table-words.js";
export { longSheet } from "./tables/long-sheet.js";
export { type MarginGrid, marginGrids, type Margins, marginsReport } from "./margins.js";
export { type CheckName, titledByOutcome } from "./checks/problems.js";
export { STEWARDSHIP_FIELDS, STEWARDSHIP_LABELS, withStewardship } from "./diffs/stewardship.js";
export { endingSentence, endingWords } from "./kinds/endings.js";
export {
  type AccountState,
  approverOf,
  groupsOf,
  shortOfQuorum,
  stillCounting,
} from "./quorum/eligibility.js";
export { coverWords } from "./diffs/areas.js";
export { areasTouched, isCovered, sectionsChanged, type Touch, touchesOfModel } from "./quorum/areas.js";
export type { Area } from "./subjects/area.js";
export { lookAlikes } from "./subjects/look-alike.js";
export type { ApprovedEnding, Ending } from "./subjects/version.js";
export type { Approver } from "./quorum/quorum.js";
export { newBusinessReasons } from "./unmeasured/new-business.js";
export { measuredLives } from "./unmeasured/reach.js";
export { judgeUnmeasured, type Unmeasured, unmeasuredReasons } from "./unmeasured/unmeasured.js";
export { unmeasuredInModel } from "./unmeasured/unmeasured-model.js";
export { unmeasuredInTable } from "./unmeasured/unmeasured-table.js";
export { isMeasuredByModel } from "./model-runs/model-checks.js";
export {
  type Assumption,
  assumptionName,
  type Declaration,
  declarationSentences,
  type EntryFacts,
  type PinnedDeclaration,
  RISK_TIERS,
  type RiskTier,
  sameAssumption,
  touchOf,
} from "./register/assumption.js";
