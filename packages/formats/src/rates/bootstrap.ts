import { InputError, pow, type SpotRates, termWords } from "@basisbook/calc";

/**
 * Up to six months there is no coupon. From there, a par bond matures at each half year, its yield linear between
 * the published terms, and each gives one more discount factor: v(n) = (1 − c·Σv)/(1 + c), with c half the yield.
 */
export function bootstrap(place: string, par: SpotRates): SpotRates {
  const yields = Object.entries(par)
    .map(([term, rate]) => ({ term: Number(term), rate }))
    .sort((a, b) => a.term - b.term);
  if (yields[0]!.term > 0.5) {
    throw InputError.at(
      place,
      "There is no yield at six months or less, so no spot rate can be bootstrapped. Use the daily par yield curve rates.",
    );
  }
  const spot: SpotRates = {};
  for (const { term, rate } of yields) if (term < 0.5) spot[term] = pow(1 + rate / 2, 2) - 1;
  let annuity = 0;
  for (let term = 0.5; term <= yields.at(-1)!.term; term += 0.5) {
    const above = yields.find((point) => point.term >= term)!;
    const below = yields.findLast((point) => point.term <= term)!;
    const share = above === below ? 0 : (term - below.term) / (above.term - below.term);
    const coupon = (below.rate + share * (above.rate - below.rate)) / 2;
    const discount = (1 - coupon * annuity) / (1 + coupon);
    if (!(discount > 0))
      throw InputError.at(
        place,
        `These par yields leave no discount factor at ${termWords(term)}. Check them.`,
      );
    annuity += discount;
    spot[term] = pow(discount, -1 / term) - 1;
  }
  return spot;
}
