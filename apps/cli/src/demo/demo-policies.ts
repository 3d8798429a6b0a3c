import { type Basis, pow, type Product, quotePremiums, type Sex } from "@basisbook/calc";

export interface DemoPolicy {
  readonly id: string;
  readonly product: Product;
  readonly issueDate: string;
  readonly issueAge: number;
  readonly sex: Sex;
  readonly riskClass: string;
  readonly sumAssured: number;
  readonly annualPremium: number;
  readonly claimDate: string;
  /** It leaves between the two portfolios. */
  readonly leaves: boolean;
}

/** How much of the business each product is, at which ages, and in which amounts. */
const MIX: Record<string, { share: number; ages: readonly number[]; unit: number }> = {
  TERM: { share: 0.5, ages: [25, 30, 35, 40, 45, 50, 55, 60], unit: 50_000 },
  WL: { share: 0.2, ages: [30, 35, 40, 45, 50, 55, 60], unit: 15_000 },
  WL20: { share: 0.1, ages: [30, 40, 50], unit: 15_000 },
  SPIA: { share: 0.08, ages: [60, 65, 70, 75], unit: 1500 },
  DI: { share: 0.07, ages: [30, 40], unit: 6000 },
  LTC: { share: 0.05, ages: [55, 65], unit: 9000 },
};
const POLICIES = 10_400;
const YEARS_OF_BUSINESS = 10;
const DAY_MS = 86_400_000;

/** Park and Miller's generator, so that every demo holds the same policies. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Policies issued in the ten years to `date`, at about the gross premium of `basis`. */
export function demoPolicies(products: readonly Product[], basis: Basis, date: string): DemoPolicy[] {
  const random = seededRandom(20_260);
  const dateWithin = (days: number): string =>
    new Date(Date.parse(date) - Math.floor(random() * days) * DAY_MS).toISOString().slice(0, 10);
  const rates = new Map<string, number>();
  return products.flatMap((product) => {
    const { share, ages, unit } = MIX[product.code]!;
    return Array.from({ length: share * POLICIES }, (_, index): DemoPolicy => {
      const life = {
        issueAge: ages[Math.floor(random() * ages.length)]!,
        sex: random() < 0.54 ? "M" : "F",
        riskClass: product.kind === "annuity" || random() < 0.82 ? "nonsmoker" : "smoker",
      } as const;
      const key = JSON.stringify([product.code, life]);
      const standard = { ...life, issueYear: Number(date.slice(0, 4)) - 5, sumAssured: 4 * unit };
      if (!rates.has(key))
        rates.set(
          key,
          quotePremiums({ basis, product, policy: standard }).grossPremium / standard.sumAssured,
        );
      const sumAssured = unit * Math.ceil(1 + 12 * pow(random(), 2));
      const issueDate = dateWithin(365 * YEARS_OF_BUSINESS);
      const claimDate = dateWithin(900);
      const isOnClaim = product.waitingMonths !== undefined && claimDate > issueDate && random() < 0.012;
      return {
        id: `${product.code}-${String(index + 1).padStart(5, "0")}`,
        product,
        issueDate,
        ...life,
        sumAssured,
        annualPremium: Math.round(100 * sumAssured * rates.get(key)!) / 100,
        claimDate: isOnClaim ? claimDate : "",
        leaves: random() < 0.035,
      };
    });
  });
}

export function policiesCsv(policies: readonly DemoPolicy[], date: string): string {
  const rows = policies.map(
    ({ id, product, issueDate, issueAge, sex, riskClass, sumAssured, annualPremium, claimDate }) =>
      [
        id,
        product.code,
        issueDate,
        issueAge,
        sex,
        riskClass,
        sumAssured,
        annualPremium,
        claimDate <= date ? claimDate : "",
      ].join(),
  );
  return [
    "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured,annual_premium,claim_date",
    ...rows,
    "",
  ].join("\n");
}
