/** Below the root, a field is open to whoever reached its object, unless it has a guard of its own. */
import { type Audience, WORKING_PAPERS } from "./matrix.js";

export const OWN_GUARDS: Record<string, Audience> = {
  "AssumptionTable.inventory": WORKING_PAPERS,
  "AssumptionTableVersion.proposal": WORKING_PAPERS,
  "Basis.inventory": WORKING_PAPERS,
  "BasisVersion.proposal": WORKING_PAPERS,
  "ProductVersion.proposal": WORKING_PAPERS,
  "CurveVersion.proposal": WORKING_PAPERS,
  "ExternalModel.lastReconciliation": WORKING_PAPERS,
  "ExternalModel.reconciliations": WORKING_PAPERS,
  "ExternalModel.runner": WORKING_PAPERS,
  "ExternalModel.runs": WORKING_PAPERS,
  "ExternalModel.unseenInProduction": WORKING_PAPERS,
  "ExternalModelVersion.proposal": WORKING_PAPERS,
  "Portfolio.papers": WORKING_PAPERS,
  "Portfolio.policies": WORKING_PAPERS,
  "Portfolio.reconciliation": WORKING_PAPERS,
  "Portfolio.shrinkage": WORKING_PAPERS,
  "Portfolio.valuations": WORKING_PAPERS,
  "Valuation.cohorts": WORKING_PAPERS,
  "Valuation.explanation": WORKING_PAPERS,
  "Valuation.policies": WORKING_PAPERS,
  "Valuation.products": WORKING_PAPERS,
};

/** For the fields that need any. */
export const NESTED_ARGUMENTS: Record<string, string> = {
  "ApprovalPolicy.version": "number: 1",
  "AssumptionTable.version": "number: 1",
  "Basis.version": "number: 1",
  "Product.version": "number: 1",
  "Curve.version": "number: 1",
  "ExternalModel.version": "number: 1",
  "Impact.movers": "book: GAAP",
  "Portfolio.policies": "first: 1",
  "Proposal.revisionDiffs": "from: 1, to: 1",
  "Quote.explanation": "month: 12",
  "Valuation.explanation": 'policyId: "POLICY_ID"',
  "Valuation.policies": "first: 1",
};

const ANY_ACCOUNT_SEES = {
  Account:
    "createdAt disabledAt email id mustChangePassword name permissions roles signIns singleSignOn tokens",
  Credential: "createdAt createdBy current delegated expiresAt id label lastUsedAt readOnly",
  PageInfo: "endCursor hasNextPage",
  SignInOptions: "demo singleSignOn",
};

/** All that a reader can get below the root, by type. A new field here has to be added, or given a guard. */
export const READER_SEES: Record<string, string> = {
  ...ANY_ACCOUNT_SEES,
  ApprovalPolicy: "document inForce latest retirement version versions",
  AssumptionTable: "inForce key latest readBy retirement version versions",
  AssumptionTableVersion:
    "approvedAt content contentHash diff effectiveFrom ending key kind lastChanges number proposalId replaces",
  Basis: "derived inForce key latest retirement version versions",
  BasisVersion:
    "approvedAt contentHash diff document effectiveFrom ending key kind lastChanges number parent proposalId rates replaces",
  CurrentCurve: "basis date description spread unchangedSince version warning",
  Curve: "inForce key latest retirement usedBy version versions",
  CurveVersion:
    "approvedAt contentHash diff document effectiveFrom ending key kind number proposalId replaces source spot",
  SpotRate: "rate term",
  Diff: "grids sentences settings table",
  DiffSentence: "addresses section text",
  ExplainedLapse: "rate tableRate",
  ExplainedMortality: "adjustment adjustments cell improvement margin multiplier rate rating shock tableRate",
  Explanation:
    "grossPremiumSteps method netPremiumSteps netPremiums notes periods rates reserve rules warnings",
  AssumptionRelease: "asOf contentHash createdAt name versions",
  ExternalModel: "files inForce key latest retirement version versions",
  ExternalModelVersion:
    "approvedAt contentHash diff document effectiveFrom ending key kind number proposalId replaces",
  ModelInputFile: "path sha256",
  GridChange:
    "address after before changedCells columnAxis columns measure rowAxis rows section segment title unit",
  GridLastChange: "address versions",
  InForce: "annualPremiums count policies singlePremiums sumAssured",
  LastChanges: "grids settings",
  Margins: "basis derivedFrom margins rates valuation versions",
  MatchedRule: "appliesTo description path section sources",
  NotValued: "notYetIssued pastTerm",
  Portfolio:
    "acceptanceObjection acceptedAt date error finishedAt id importedAt name policyCount problems progress retirement status valuation",
  PortfolioConnection: "nodes pageInfo",
  Premium:
    "alerts buildUp gaap grossPremium issueYear premiumCharged pricing productVersion solvency statutory warnings",
  PremiumBuildUp: "acquisition commission maintenance netPremium profit",
  PremiumSensitivity: "grossChange grossPremium name netChange netPremium scenario",
  Product: "code inForce latest retirement version versions",
  ProductVersion:
    "approvedAt contentHash diff document effectiveFrom ending key kind number proposalId replaces",
  ProjectedMonth:
    "benefits commissions expenses month premiums pvBenefits pvCommissions pvExpenses pvPremiums reserve",
  Quote:
    "alerts basisVersion cashValues deficiencyReserves explanation firstYearPremium method netPremium parentVersion premiumAnnuity premiums projection pvBenefits renewalPremium reserves segmentedReserves segments sensitivities sensitivityGrid unitaryReserves valuationPremiums warnings",
  RateCard: "alerts asOf issueYear product rows sumAssured versions warnings",
  RateCardRow: "aboveMarket error gaap gross issueAge market riskClass sex statutory termYears",
  RateGrid: "address columnAxis columns measure rowAxis rows section segment title unit values",
  RateSource: "fileHash name provider",
  Rates: "grids settings",
  ReserveWorking: "holds month periods steps",
  Scenario: "interest lapse lapseShift massLapse massLapseYear mortality",
  SearchResult: "id kind path snippet title",
  SnippetPart: "matched text",
  Setting: "address label section value",
  SettingChange: "address after before label section",
  SettingLastChange: "address version",
  TableCellChange: "address after before column key",
  TableColumn: "max min name",
  TableContent: "columns contentHash fileType keyColumns rowCount rows",
  TableDiff:
    "addedColumns addedRowCount addedRows afterHash beforeHash changedCellCount changedCells columnsAfter columnsBefore keyNames removedColumns removedRowCount removedRows sentences series",
  TableSeries: "axis column label points",
  TableSeriesPoint: "after before x",
  Totals:
    "balanceSheet basic cashValueExcess current currentRateEffect deferredProfit deficiency lockedIn netPremiums total",
  Valuation:
    "base createdAt currentCurves engineVersion error finishedAt gaap id inForce kind massLapse notValued portfolio problems progress restated solvency status statutory stress versions warnings",
  WorkingPeriod:
    "closingDiscount commissionAnnuity deaths inForce lapses month onClaim openingDiscount policyYear premiumAnnuity pvDeathBenefits pvExpenses pvHealthBenefits pvRenewalCommissions pvRenewalPremiums pvSurrenders pvSurvivalBenefits renewalAnnuity",
  WorkingStep: "figures formula name symbol value",
  YearRates: "age cashValue incidence lapse mortality policyYear renewalRate shockLapse spotRate",
};

/** The same for an administrator. */
export const ADMIN_SEES: Record<string, string> = {
  ...ANY_ACCOUNT_SEES,
  AccountConnection: "nodes pageInfo",
  AuditEvent: "action actorId actorName at details hash keys proposalId sequence subjectId summary",
  AuditEventConnection: "nodes pageInfo",
  Checkpoint: "publicKey rootHash signature signedAt size",
  ConsistencyProof: "checkpoint oldSize path",
  DeliveryConnection: "nodes pageInfo",
  Group: "members name signOnGroups",
  GroupMember: "canReview name since",
  InclusionProof: "checkpoint leafHash path sequence",
  Job: "attempts createdAt error finishedAt id kind progress retryable runAt size startedAt status",
  JobConnection: "nodes pageInfo",
  TrailVerdict: "checkpoint eventCount flaw sound",
};

/** The same for a runner: its own account. */
export const RUNNER_SEES: Record<string, string> = Object.fromEntries(
  Object.entries(ANY_ACCOUNT_SEES).filter(([type]) => type !== "PageInfo"),
);
