import {
  basisKeyFor,
  type ExplainOptions,
  type Explanation,
  InputError,
  type PremiumSensitivities,
  type ProjectedMonth,
  type Purpose,
  type Quote,
  type Scenario,
} from "@basisbook/calc";
import { Refusal } from "@basisbook/ledger";
import { calculate } from "./calculate.js";
import type { Asked } from "./calculations.js";
import { askedOn, premiumsOn, type PricedPolicy } from "./premiums.js";

/** A policy on one of its product's bases. */
export interface OnBasis {
  readonly priced: PricedPolicy;
  readonly purpose: Purpose;
}

const asked = ({ priced, purpose }: OnBasis): Asked => askedOn(priced, purpose);

const setsThePrice = ({ priced: { product }, purpose }: OnBasis): boolean =>
  basisKeyFor(product, purpose) === basisKeyFor(product, "pricing");

/** A policy with no premium of its own is charged the gross premium of its pricing basis, on every basis. */
function charged(subject: OnBasis): Asked {
  const plain = asked(subject);
  if (setsThePrice(subject) || plain.policy.annualPremium !== undefined) return plain;
  return {
    ...plain,
    policy: { ...plain.policy, annualPremium: premiumsOn(subject.priced, "pricing").premiumCharged },
  };
}

/** Only a premium of the policy's own caps an `ldti` net premium. Only a best estimate cannot do without a price. */
function forReserves(subject: OnBasis): Asked {
  const { method } = premiumsOn(subject.priced, subject.purpose);
  try {
    return method === "ldti" ? asked(subject) : charged(subject);
  } catch (error) {
    if (method === "best-estimate" || !(error instanceof InputError || error instanceof Refusal)) throw error;
    return asked(subject);
  }
}

/** The reserves at every anniversary, or why there are none. Those on one price list go to another thread together. */
export async function quotesOf(subjects: readonly OnBasis[]): Promise<(Quote | Error)[]> {
  const answers: (Quote | Error)[] = [];
  for (const priceList of new Set(subjects.map(({ priced }) => priced.priceList))) {
    const places: number[] = [];
    const batch: Asked[] = [];
    subjects.forEach((subject, place) => {
      if (subject.priced.priceList !== priceList) return;
      try {
        batch.push(forReserves(subject));
        places.push(place);
      } catch (error) {
        answers[place] = error as Error;
      }
    });
    (await calculate(priceList, "quotes", batch)).forEach((answer, index) => {
      answers[places[index]!] = "problems" in answer ? new InputError(answer.problems) : answer;
    });
  }
  return answers;
}

/** They are measured against the premium charged, so they need one. */
export function deficiencyReservesOf(
  subject: OnBasis,
  { deficiencyReserves }: Quote,
): readonly number[] | undefined {
  if (deficiencyReserves) charged(subject);
  return deficiencyReserves;
}

/** The premium charged in each year, which only the pricing basis sets. */
export function premiumsByYearOf(subject: OnBasis, { premiums }: Quote): readonly number[] | undefined {
  const isCharged = forReserves(subject).policy.annualPremium !== undefined || setsThePrice(subject);
  if (!premiums || isCharged) return premiums;
  const { premiumCharged } = premiumsOn(subject.priced, "pricing");
  return premiums.map((premium) => premium && premiumCharged);
}

export async function projectionOf(subject: OnBasis): Promise<readonly ProjectedMonth[]> {
  return (await calculate(subject.priced.priceList, "projection", charged(subject))).months;
}

/** The gross premium's steps are given only on the basis that sets it. */
export async function explanationOf(subject: OnBasis, options: ExplainOptions): Promise<Explanation> {
  const { method } = premiumsOn(subject.priced, subject.purpose);
  const needsPrice = options.month !== undefined && method !== "ldti";
  const explanation = await calculate(
    subject.priced.priceList,
    "explanation",
    needsPrice ? charged(subject) : asked(subject),
    options,
  );
  return setsThePrice(subject) ? explanation : { ...explanation, grossPremiumSteps: [] };
}

export function sensitivitiesOf(
  subject: OnBasis,
  scenarios?: readonly Scenario[],
): Promise<PremiumSensitivities> {
  return calculate(subject.priced.priceList, "sensitivities", asked(subject), scenarios);
}
