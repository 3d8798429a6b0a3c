import { Field, Float, Int, ObjectType } from "type-graphql";

@ObjectType("Totals", {
  description: "The reserve of one book. The parts that belong to another book are null.",
})
export class TotalsType {
  @Field(() => Float, {
    description: "Statutory: the whole reserve. GAAP: `lockedIn` + `deferredProfit`, which drives income.",
  })
  total!: number;

  @Field(() => Float, { description: "This year's net premiums of the policies still paying." })
  netPremiums!: number;

  @Field(() => Float, {
    nullable: true,
    description: "Statutory: the reserve by the basis's method, floored at 0.",
  })
  basic?: number;

  @Field(() => Float, {
    nullable: true,
    description: "Statutory: for premiums charged below the valuation premiums.",
  })
  deficiency?: number;

  @Field(() => Float, {
    nullable: true,
    description: "Statutory: what lifts the other two to the cash value.",
  })
  cashValueExcess?: number;

  @Field(() => Float, { nullable: true, description: "GAAP: the liability at locked-in rates." })
  lockedIn?: number;

  @Field(() => Float, { nullable: true, description: "GAAP: the liability at current rates." })
  current?: number;

  @Field(() => Float, {
    nullable: true,
    description: "GAAP: `current` less `lockedIn`, held in other comprehensive income.",
  })
  currentRateEffect?: number;

  @Field(() => Float, {
    nullable: true,
    description: "GAAP: the deferred profit liability of limited-pay contracts.",
  })
  deferredProfit?: number;

  @Field(() => Float, {
    nullable: true,
    description: "GAAP: `current` + `deferredProfit`, which is carried.",
  })
  balanceSheet?: number;
}

@ObjectType("SolvencyRisks", { description: "The rise in the best estimate under each life stress." })
class SolvencyRisksType {
  @Field(() => Float, { description: "Mortality up 15%." })
  mortality!: number;

  @Field(() => Float, { description: "Mortality down 20%." })
  longevity!: number;

  @Field(() => Float, { description: "Expenses up 10%, and inflation up a point." })
  expense!: number;

  @Field(() => Float, { description: "The worst of lapses up, lapses down and mass lapse." })
  lapse!: number;

  @Field(() => Float, { description: "1.5 more deaths in a thousand." })
  catastrophe!: number;
}

@ObjectType("SolvencyTotals", {
  description:
    "Solvency II, for life underwriting risk only: no contract boundaries, and no disability, revision, health, " +
    "market or operational risk.",
})
export class SolvencyTotalsType {
  @Field(() => Float, { description: "`bestEstimate` + `riskMargin`." })
  total!: number;

  @Field(() => Float, { description: "The present value of outgo less premiums, at current rates." })
  bestEstimate!: number;

  @Field(() => SolvencyRisksType, { description: "The charge for each risk." })
  risks!: SolvencyRisksType;

  @Field(() => Float, { description: "The charges, aggregated by their correlations." })
  lifeCapital!: number;

  @Field(() => Float, { description: "The cost of holding that capital as it runs off." })
  riskMargin!: number;
}

@ObjectType("InForce", { description: "The policies in force on a date." })
export class InForceType {
  @Field(() => Int, { description: "Rows of the policy file." })
  policies!: number;

  @Field(() => Float, { description: "The policies that those rows stand for." })
  count!: number;

  @Field(() => Float, { description: "For annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => Float, { description: "This policy year's premiums, `singlePremiums` included." })
  annualPremiums!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "The part of `annualPremiums` that was paid once, at issue. Null in a valuation by release 1.0.0.",
  })
  singlePremiums?: number;
}

@ObjectType("ProductValuation", { description: "The reserves of one product." })
export class ProductValuationType {
  @Field(() => String, { description: "Its code." })
  product!: string;

  @Field(() => InForceType, { description: "What was valued." })
  inForce!: InForceType;

  @Field(() => TotalsType, { description: "The statutory reserve." })
  statutory!: TotalsType;

  @Field(() => TotalsType, { description: "The GAAP liability." })
  gaap!: TotalsType;

  @Field(() => Float, {
    nullable: true,
    description: "The Solvency II best estimate, where the product has one.",
  })
  bestEstimate?: number;
}

@ObjectType("CohortValuation", {
  description: "The GAAP liability of one product's policies of one issue year.",
})
export class CohortValuationType {
  @Field(() => String, { description: "The code of the product." })
  product!: string;

  @Field(() => Int, { description: "The year of issue." })
  issueYear!: number;

  @Field(() => Int, { description: "Rows of the policy file." })
  policies!: number;

  @Field(() => Float, { description: "Past and future benefits over past and future premiums, capped at 1." })
  netPremiumRatio!: number;

  @Field(() => Boolean, { description: "Whether the ratio would be above 1: the cohort is at a loss." })
  capped!: boolean;

  @Field(() => Boolean, {
    description: "Whether it has no actuals, and so takes the at-issue ratio of its policies.",
  })
  atIssue!: boolean;

  @Field(() => TotalsType, { description: "The liability." })
  gaap!: TotalsType;
}

@ObjectType("NotValued", { description: "How many rows of the policy file were not in force on the date." })
export class NotValuedType {
  @Field(() => Int, { description: "Issued after the date." })
  notYetIssued!: number;

  @Field(() => Int, { description: "Past their term." })
  pastTerm!: number;
}

@ObjectType("MassLapse", {
  description: "What left at once under a mass lapse. Every other figure is of what stayed.",
})
export class MassLapseType {
  @Field(() => Float, { description: "The policies that lapsed." })
  count!: number;

  @Field(() => Float, { description: "The cash values paid to them." })
  cashValuesPaid!: number;
}
