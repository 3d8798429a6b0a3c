import { InputError, type Premiums, type Problem } from "@basisbook/calc";

type Refused = { readonly problems: readonly Problem[] };
type Words = Pick<Premiums, "method" | "warnings"> | Refused;

/** A batch of premiums in a form that is quick to copy between threads, as thousands of small objects are not. */
export interface PackedPremiums {
  readonly amounts: Float64Array;
  /** For each item, its place in `words`, which most items share. */
  readonly wordsAt: Uint32Array;
  readonly words: readonly Words[];
}

const WIDTH = 12;

export function packPremiums(batch: readonly (Premiums | Refused)[]): PackedPremiums {
  const amounts = new Float64Array(WIDTH * batch.length);
  const words: Words[] = [];
  const same = (one: Words, { method, warnings }: Premiums): boolean =>
    "method" in one &&
    one.method === method &&
    one.warnings.length === warnings.length &&
    one.warnings.every((warning, index) => warning === warnings[index]);
  const wordsAt = Uint32Array.from(batch, (item, index) => {
    if ("problems" in item) return words.push(item) - 1;
    const {
      pvBenefits,
      premiumAnnuity,
      netPremium,
      firstYearPremium,
      renewalPremium,
      grossPremium,
      premiumCharged,
    } = item;
    const { netPremium: net, acquisition, maintenance, commission, profit } = item.buildUp;
    // prettier-ignore
    amounts.set([
      pvBenefits, premiumAnnuity, netPremium, firstYearPremium, renewalPremium, grossPremium, premiumCharged,
      net, acquisition, maintenance, commission, profit,
    ], WIDTH * index);
    const known = words.findIndex((one) => same(one, item));
    return known < 0 ? words.push({ method: item.method, warnings: item.warnings }) - 1 : known;
  });
  return { amounts, wordsAt, words };
}

export function unpackPremiums(
  { amounts, wordsAt, words }: PackedPremiums,
  index: number,
): Premiums | InputError {
  const said = words[wordsAt[index]!]!;
  if ("problems" in said) return new InputError(said.problems);
  const at = (column: number): number => amounts[WIDTH * index + column]!;
  return {
    method: said.method,
    pvBenefits: at(0),
    premiumAnnuity: at(1),
    netPremium: at(2),
    firstYearPremium: at(3),
    renewalPremium: at(4),
    grossPremium: at(5),
    premiumCharged: at(6),
    buildUp: {
      netPremium: at(7),
      acquisition: at(8),
      maintenance: at(9),
      commission: at(10),
      profit: at(11),
    },
    warnings: said.warnings,
  };
}
