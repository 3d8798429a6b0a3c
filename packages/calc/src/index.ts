export { InputError, type Problem } from "./base/input-error.js";
export type { BasisDocument } from "./documents/basis.js";
export * from "./documents/methods.js";
export * from "./documents/product-kinds.js";
export * from "./documents/sections.js";
export * from "./documents/when.js";
export * from "./valuation/figures.js";
export * from "./assumption-tables/keys.js";
export * from "./assumption-tables/table.js";
export type * from "./documents/model.js";
export type { Policy, Shock } from "./documents/policy.js";
export type { PremiumsPerYear, ProductDocument } from "./documents/product.js";
export type {
  FileRates,
  FileReference,
  Scale,
  SpotRates,
  Table,
  TableDocument,
  TableSource,
} from "./documents/table.js";
export { basisSchema } from "./documents/basis.js";
export { type Citation, citations, withFiles } from "./documents/citations.js";
export { parseBasis, parsePolicy, parseProduct, parseShock } from "./documents/parse.js";
export { type CurveDocument, curveSchema } from "./documents/curve-schemas.js";
export {
  basesOnCurrentCurves,
  type DatedCurve,
  daysBetween,
  isCurrentOn,
  latestBy,
  type Lock,
  type LockedCurve,
  namedCurveWords,
  observedOn,
  resolveCurve,
  staleCurveWarning,
  withCurrentCurves,
  withLockedCurves,
} from "./documents/named-curves.js";
export { deriveBases, wholeBasis, writtenAt } from "./documents/derived-bases.js";
export { parseWith } from "./documents/parse-with.js";
export { policySchema, shockSchema } from "./documents/policy.js";
export { productSchema, productTermsSchema } from "./documents/product.js";
export { type ReadCitation, resolveBasis, resolveProduct, resolveStatedBasis } from "./documents/resolve.js";
export { fileReferenceSchema, MULTIPLE_LIMIT } from "./documents/table.js";
export { closest, counted, listed, termWords } from "./documents/wording.js";
export { ENGINE_VERSION } from "./engine-version.js";
export { ENGINE_V8_FLAGS } from "./v8-flags.js";
export { exp, expm1 } from "./math/exp.js";
export { log, log1p } from "./math/log.js";
export { pow } from "./math/pow.js";
export { type Conventions, conventionsOf } from "./rates/conventions.js";
export { discountFactor, spotRate } from "./rates/curve.js";
export { incidenceRate } from "./rates/morbidity.js";
export { mortalityDoubts, sexNamedIn, usualDeathRate } from "./rates/mortality-doubts.js";
export { improvementCell, mortalityCell, tableExtent } from "./rates/rate-cells.js";
export { tableLookup } from "./rates/rate-table.js";
export { mortalityRates, premiumRate } from "./rates/mortality.js";
export { withMarginsWrittenOut } from "./rates/written-out.js";
export {
  basisNamed,
  type MarginName,
  marginsOf,
  type MarginWorth,
  marginWorth,
  withoutMargin,
  worthBetween,
} from "./sensitivities/margin-worth.js";
export { matchRule, possibleRules, valueInYear } from "./rates/rules.js";
export {
  type Actual,
  type FurtherColumns,
  type DeferredCostBalance,
  policyAt,
  type PolicyColumns,
  policyIdAt,
  type PolicyRecord,
} from "./portfolio/policy-columns.js";
export { PolicyColumnsBuilder, policyColumnsOf } from "./portfolio/policy-columns-builder.js";
export type * from "./quotes/quote-types.js";
export type * from "./projection/projection-types.js";
export type * from "./valuation/valuation-types.js";
export type * from "./comparison/comparison-types.js";
export { goesByPolicy, unsuitability } from "./methods/by-year.js";
export { contractYears } from "./cash-flows/contract.js";
export { furtherColumnsById } from "./portfolio/further-columns.js";
export { needsLevelYears, studiedRules } from "./studies/ruled-fields.js";
export { quote } from "./quotes/quote.js";
export { knownPremiums, type PricedCell, pricedCellOf, quotePremiums } from "./quotes/premiums.js";
export { project } from "./projection/project.js";
export {
  basisKeyFor,
  type Book,
  EVERY_PURPOSE,
  onBasis,
  productIn,
  type Purpose,
  type PurposeLabels,
  PURPOSES,
  unknownProduct,
} from "./documents/purposes.js";
export {
  compareRateCards,
  type PremiumChange,
  type RateCardChange,
} from "./rate-cards/compare-rate-cards.js";
export {
  type MarketPremium,
  type RateCard,
  rateCard,
  type RateCardOptions,
  type RateCardRow,
} from "./rate-cards/rate-card.js";
export { explain, type ExplainOptions } from "./explain/explain.js";
export type * from "./explain/explanation-types.js";
export {
  type PremiumSensitivities,
  premiumSensitivities,
  type PremiumSensitivity,
} from "./sensitivities/premium-sensitivities.js";
export {
  type GridAxes,
  gridScenarios,
  parseScenarios,
  type Scenario,
  scenarioName,
} from "./sensitivities/scenarios.js";
export {
  parseStress,
  type PortfolioSensitivities,
  portfolioSensitivities,
  type PortfolioSensitivity,
} from "./sensitivities/portfolio-sensitivities.js";
export {
  explainPolicyValue,
  explainValuedPolicy,
  type ValuedPolicy,
} from "./explain/explain-valued-policy.js";
export type { Census, Coded } from "./studies/census.js";
export { dimensionsOf } from "./studies/dimensions.js";
export { type Draft, type DraftChoice, type DraftedFactor, draftFromStudy } from "./studies/draft.js";
export { decodeExposures, encodeExposures } from "./studies/encode-exposures.js";
export { hasDrifted } from "./studies/experience.js";
export { type Exposures, exposuresOf } from "./studies/exposures.js";
export { studyOf } from "./studies/study.js";
export {
  censusColumnsOf,
  STUDY_FIELDS,
  type Grouping,
  groupingsSchema,
  type StudyTerms,
  studyTermsSchema,
} from "./studies/study-terms.js";
export type * from "./studies/study-types.js";
export { type Chunk, decodeChunk, encodeChunk, splitIntoChunks } from "./portfolio/chunks.js";
export { type PolicyGroup, policyGroups } from "./portfolio/policy-groups.js";
export { combineValuation } from "./valuation/combine-valuation.js";
export { decodePolicyValues, encodePolicyValues, policyValueReader } from "./valuation/policy-values.js";
export { mixedIssueYears } from "./valuation/mixed-cohorts.js";
export { modelOf, rulesOfProduct } from "./valuation/product-model.js";
export { valueChunk, type ValuationSums } from "./valuation/value-chunk.js";
export { value, valueByPolicy, type ValuationRequest } from "./valuation/value.js";
export { combineComparison } from "./comparison/combine-comparison.js";
export { compareChunk, type ComparisonSums, unchangedComparison } from "./comparison/compare-chunk.js";
export { addComparisons, compare } from "./comparison/compare.js";
export { MAX_MOVERS } from "./comparison/movers.js";
export {
  combineLives,
  type CoveredLife,
  type LivesByKind,
  lifeOnRateCard,
  livesInForce,
} from "./comparison/covered-lives.js";
export { PART_KEYS, PARTS } from "./comparison/parts.js";
export { groupedBy } from "./valuation/adding.js";
export { touchesProduct } from "./comparison/sections.js";
export { unpricedWarnings } from "./quotes/quote-warnings.js";
export { alertsIn, LIMITS } from "./base/limits.js";
export { close, combineClose } from "./close/close.js";
export { type ChunkClose, closeChunk } from "./close/close-chunk.js";
export { combineChunkCloses } from "./close/close-product.js";
export { type MatchedPolicies, PolicyMatcher, type ProductCloseTerms } from "./close/policy-matcher.js";
export { type CloseTerms, periodOf } from "./close/period.js";
export type * from "./close/close-types.js";
export * from "./close/lines.js";
export { yearToDate } from "./close/totals.js";
export { isFileReference } from "./documents/table.js";
export { sectionOf } from "./studies/expected-rates.js";
