/** What the methods leave out, whatever they are given. No change to a basis, product or policy removes these. */
const STANDING = {
  formulaReserves:
    "Statutory reserves are formula reserves: no VM-20, Regulation XXX segmentation, CARVM or asset adequacy testing.",
  formulaReservesBesideTerm:
    "Reserves by net level premium, preliminary term or CRVM are formula reserves: no CARVM or asset adequacy testing.",
  xxx: "Reserves under Regulation XXX come with no deferred premium asset or asset adequacy testing.",
  xFactors: "X factors are taken as given, and not tested against experience.",
  netPremiumReserve:
    "The net premium reserve is only the floor of a VM-20 reserve: the deterministic and stochastic reserves and the exclusion tests are not computed, and there is no deferred premium asset.",
  deficiency: "Deficiency reserves are on the valuation basis itself, not on a separate minimum standard.",
  meanReserves:
    "Mean reserves come with no deferred premium asset and no floor of half the cost of insurance.",
  preliminaryTerm: "Disability income takes one year of preliminary term, not two.",
  gaap: "GAAP figures have no claim handling costs or reinsurance.",
  close:
    "A close has no reinsurance, claim handling costs or tax. Its statutory movement is not the annual statement's exhibit.",
  solvency:
    "Solvency II covers life underwriting risk only: no contract boundaries, and no disability, revision, health, market or operational risk. Capital runs off with the benefits, which is a simplification.",
  solvencyQuote:
    "A Solvency II quote is the best estimate on the basis's interest from issue. Capital and the risk margin belong to a portfolio.",
} as const;

/** The words that a result uses when a limit of the methods, or an oddity of its inputs, affects it. */
export const LIMITS = {
  ...STANDING,
  levelRenewals:
    "Some renewal premiums stay level for two years or more. VM-20 prescribes other shock lapses for them, which are not applied.",
  unusedLapses:
    "A basis with the method xxx or vm20-npr has a lapse section, which is unused: the method sets the lapses.",
  unusedXFactors: "A basis has xFactors, which are unused: only the method xxx reads them.",
  crvmLapses: "A crvm basis has lapses, which the law does not allow in life reserves.",
  wholeLifeTerm:
    "A whole life policy has a term, so its cover stops then and survivors are paid nothing. Remove termYears for cover for life.",
  closedTable:
    "A mortality table ends below 1, and this result reaches the year at a rate of 1 that closes it.",
  selectRows:
    "A select table's file does not say whether its rows are issue ages or attained ages, and they were read as issue ages. Set selectRows to issue-age or attained-age.",
} as const;

/** The warnings of several portfolios as one list. It does not deny a method that another portfolio is valued by. */
export function joinWarnings(lists: readonly (readonly string[])[]): string[] {
  const all = lists.flat();
  const hasTerm = all.includes(STANDING.xxx) || all.includes(STANDING.netPremiumReserve);
  const formula = hasTerm ? STANDING.formulaReservesBesideTerm : STANDING.formulaReserves;
  return [...new Set(all.map((one) => (one === STANDING.formulaReserves ? formula : one)))];
}

const STANDING_WORDS: ReadonlySet<string> = new Set(Object.values(STANDING));

/** The warnings that are about a result's own inputs, and so call for a look. */
export const alertsIn = (warnings: readonly string[]): string[] =>
  warnings.filter((warning) => !STANDING_WORDS.has(warning));
