/** Each check's title for when it finds something. Its own title says what holds when it passes. */
const PROBLEMS = {
  "bases-exist": "A basis that is named does not exist, or cannot be derived from",
  "bases-in-force": "A basis that is named starts later",
  "bases-suit-books": "A basis does not suit its book",
  "products-have-rules": "A product lacks a rule that it needs",
  "policies-have-rules": "Policies in force match no rule",
  "policies-have-rates": "A table lacks ages that policies in force need",
  "tables-suit-lives": "A table does not suit the lives that it is used for",
  "methods-suit-products": "A reserve method cannot value its product",
  "assumptions-are-used": "An assumption is not used",
  "attributes-exist": "A rule names a column that a policy file lacks",
  "rules-can-match": "A rule can never match",
  "smooth-rates": "A rate jumps or falls oddly with age",
  "statutory-prudence": "The statutory basis is less prudent than the GAAP one",
  "no-lapses-in-crvm": "A life CRVM basis has lapses",
  "valuation-basis": "This is a change in statutory valuation basis",
  "best-estimates-in-step": "One book's best estimate changes, and another's does not",
  "rates-measured": "Some changed rates are not measured",
  "portfolio-present": "No portfolio holds a product that the change reaches",
  "portfolio-recent": "A portfolio is old",
  "portfolio-size": "A portfolio has shrunk, and no chief actuary has confirmed it",
  "net-premium-ratio": "A cohort that moves has its net premium ratio at the cap",
  "later-versions": "This change ends at a later-dated version",
  "table-keys-unique": "Rows of a table have the same key",
  "table-within-bounds": "A cell is outside its column's bounds",
  "table-no-holes": "A table that was full has holes",
  "table-numbers-stay-numbers": "A column of numbers has text in it",
  "table-no-slips": "A change is a hundred times its neighbours",
  "model-inputs": "An input of a model cannot be written as intended",
  "curves-exist": "A basis names a curve that does not exist",
  "curves-are-dated": "A curve is not there on the date that it is needed or dated",
  "curve-moves-usually": "A curve moves oddly",
  "curve-period-open": "A curve reaches a closed period",
  "later-model-inputs": "An input of a model cannot be written on a later date",
  "curve-not-locked": "A basis keeps the version of this curve that it locked in",
  "quorum-can-be-met": "Today's accounts cannot meet this quorum",
  "areas-cover-something": "An area names a key that nothing has",
  "endings-are-safe": "Something that is retired or cancelled is still needed",
  "assumptions-exist": "It names an assumption that is not in the register",
  "nothing-revived": "This brings back something that was retired",
  "names-are-distinct": "A new name looks like another",
  "date-is-near": "The effective date is far off",
  "not-turned-down": "A reviewer has already turned this change down",
} as const;

export type CheckName = keyof typeof PROBLEMS;

/** Release 1.0.0 stored a check's own title whatever it found, so this is also applied to those as they are read. */
export function titledByOutcome<Result extends { name: string; title: string; status: string }>(
  result: Result,
): Result {
  const problem = Object.hasOwn(PROBLEMS, result.name) && PROBLEMS[result.name as CheckName];
  return problem && result.status !== "passed" ? { ...result, title: problem } : result;
}
