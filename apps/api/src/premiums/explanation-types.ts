import { Field, Float, Int, ObjectType } from "type-graphql";
import { NetPremiumYearType } from "./net-premium-types.js";

@ObjectType("RateSource", { description: "A file that rates were read from." })
class RateSourceType {
  @Field(() => String, { description: "The table's name." })
  name!: string;

  @Field(() => String, { nullable: true, description: "Who published it." })
  provider?: string | null;

  @Field(() => String, { description: "The SHA-256 of the file, which is its id as an upload." })
  fileHash!: string;
}

@ObjectType("MatchedRule", { description: "The rule that a policy matched in one section." })
class MatchedRuleType {
  @Field(() => String, { description: "Such as mortality, interest or cashValues." })
  section!: string;

  @Field(() => String, {
    nullable: true,
    description:
      "Its place in the document, such as mortality[2]. Null where none matched, which means zero.",
  })
  path?: string | null;

  @Field(() => String, { nullable: true, description: "Its `when`, in words." })
  appliesTo?: string | null;

  @Field(() => String, { description: "What it says." })
  description!: string;

  @Field(() => [RateSourceType], { description: "The files that it cites." })
  sources!: RateSourceType[];
}

@ObjectType("AppliedAdjustment", { description: "An adjustment whose bands hold a policy year." })
class AppliedAdjustmentType {
  @Field(() => Int, { description: "Its place in the rule's adjustments, from 0." })
  index!: number;

  @Field(() => Float, { description: "What it multiplies by." })
  factor!: number;
}

@ObjectType("ExplainedMortality", {
  description: "A mortality rate, with its cell and every factor applied to it.",
  simpleResolvers: true,
})
class ExplainedMortalityType {
  @Field(() => String, { description: "Where the rate stands in its table." })
  cell!: string;

  @Field(() => Float, { description: "The rate in that cell." })
  tableRate!: number;

  @Field(() => Float, { description: "The rule's." })
  multiplier!: number;

  @Field(() => Float, { description: "The policy's." })
  rating!: number;

  @Field(() => [AppliedAdjustmentType], { description: "Those that hold this year." })
  adjustments!: AppliedAdjustmentType[];

  @Field(() => Float, { description: "The product of the adjustments." })
  adjustment!: number;

  @Field(() => Float, { description: "The product of (1 − s) since the base year." })
  improvement!: number;

  @Field(() => Float, { description: "The product of the basis's margins on this rate." })
  margin!: number;

  @Field(() => Float, { description: "The shock's multiple." })
  shock!: number;

  @Field(() => Float, { description: "The product of all these, capped at 1. A table rate of 1 stays 1." })
  rate!: number;
}

@ObjectType("ExplainedLapse", { description: "A yearly lapse rate." })
class ExplainedLapseType {
  @Field(() => Float, { description: "The rule's rate." })
  tableRate!: number;

  @Field(() => Float, {
    description: "After any margin and shock, and 0 in a year when no policy can lapse.",
  })
  rate!: number;
}

@ObjectType("YearRates", { description: "The yearly rates of one policy year.", simpleResolvers: true })
class YearRatesType {
  @Field(() => Int, { description: "From 1." })
  policyYear!: number;

  @Field(() => Int, { description: "The attained age." })
  age!: number;

  @Field(() => ExplainedMortalityType, { description: "The chance of dying." })
  mortality!: ExplainedMortalityType;

  @Field(() => ExplainedLapseType, { description: "The chance that a survivor lapses." })
  lapse!: ExplainedLapseType;

  @Field(() => Float, {
    nullable: true,
    description: "In the last year of a level period: the share of those left who then leave.",
  })
  shockLapse?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "After a level period: the premium for each unit of sum assured.",
  })
  renewalRate?: number | null;

  @Field(() => Float, { nullable: true, description: "Of claims, for the health kinds." })
  incidence?: number | null;

  @Field(() => Float, { description: "From issue to the end of the year, after any shock." })
  spotRate!: number;

  @Field(() => Float, { nullable: true, description: "At the end of the year, where the product has them." })
  cashValue?: number | null;
}

@ObjectType("WorkingPeriod", {
  description: "A year or month of a working, for one policy in force when the working starts.",
  simpleResolvers: true,
})
class WorkingPeriodType {
  @Field(() => Int, { description: "From 1." })
  policyYear!: number;

  @Field(() => Int, { description: "The policy month, from 0, at which it opens." })
  month!: number;

  @Field(() => Float, { description: "The chance of being in force and not on claim as it opens." })
  inForce!: number;

  @Field(() => Float, {
    nullable: true,
    description: "The chance of being on claim as it opens, for the health kinds.",
  })
  onClaim?: number | null;

  @Field(() => Float, { description: "The chance of dying during it." })
  deaths!: number;

  @Field(() => Float, { description: "The chance of lapsing during it." })
  lapses!: number;

  @Field(() => Float, { description: "From its opening to the start of the working." })
  openingDiscount!: number;

  @Field(() => Float, { description: "From its close to the start of the working." })
  closingDiscount!: number;

  @Field(() => Float, { description: "For deaths during it." })
  pvDeathBenefits!: number;

  @Field(() => Float, { description: "Maturities and annuity payments." })
  pvSurvivalBenefits!: number;

  @Field(() => Float, { description: "Cash values paid on lapse." })
  pvSurrenders!: number;

  @Field(() => Float, { description: "Paid to claimants." })
  pvHealthBenefits!: number;

  @Field(() => Float, { description: "The present value of premiums of 1 a year." })
  premiumAnnuity!: number;

  @Field(() => Float, { description: "At issue and for each policy." })
  pvExpenses!: number;

  @Field(() => Float, { description: "The present value of commission on premiums of 1 a year." })
  commissionAnnuity!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "For renewable term: the present value of premiums of 1 a year after the level period, which `premiumAnnuity` leaves out.",
  })
  renewalAnnuity?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "For renewable term: the premiums charged after the level period.",
  })
  pvRenewalPremiums?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "For renewable term: the commission on those premiums.",
  })
  pvRenewalCommissions?: number | null;
}

@ObjectType("WorkingStep", { description: "One line of arithmetic." })
class WorkingStepType {
  @Field(() => String, { description: "What it gives." })
  name!: string;

  @Field(() => String, { description: "Its name in later formulas." })
  symbol!: string;

  @Field(() => String, {
    description: "In earlier steps' symbols, or in words where the value is read from a table or a document.",
  })
  formula!: string;

  @Field(() => String, {
    nullable: true,
    description: "The formula with its figures put in. Null where the value is read.",
  })
  figures?: string | null;

  @Field(() => Float, { description: "The result." })
  value!: number;
}

@ObjectType("ReserveWorking", { description: "How a reserve is reached." })
class ReserveWorkingType {
  @Field(() => Int, { description: "Policy months from issue." })
  month!: number;

  @Field(() => [WorkingPeriodType], { description: "From that month on." })
  periods!: WorkingPeriodType[];

  @Field(() => [WorkingStepType], { description: "From the totals of the periods to the reserve." })
  steps!: WorkingStepType[];

  @Field(() => String, {
    nullable: true,
    description:
      "Under xxx and vm20-npr, what the basic reserve is: `segmented`, `unitary`, `net-premium`, `cost-of-insurance` or `zero`.",
  })
  holds?: string | null;
}

@ObjectType("Explanation", { description: "All that is needed to redo a premium or a reserve by hand." })
export class ExplanationType {
  @Field(() => String, { description: "The reserving method." })
  method!: string;

  @Field(() => [MatchedRuleType], { description: "One for each section." })
  rules!: MatchedRuleType[];

  @Field(() => [String], { description: "The contract's terms and the basis's conventions." })
  notes!: string[];

  @Field(() => [YearRatesType], { description: "By policy year." })
  rates!: YearRatesType[];

  @Field(() => [WorkingPeriodType], { description: "From issue." })
  periods!: WorkingPeriodType[];

  @Field(() => [WorkingStepType], {
    description: "From the totals of the periods to the net and valuation premiums.",
  })
  netPremiumSteps!: WorkingStepType[];

  @Field(() => [NetPremiumYearType], {
    nullable: true,
    description: "Null unless the net premium differs from year to year.",
  })
  netPremiums?: NetPremiumYearType[] | null;

  @Field(() => [WorkingStepType], {
    description: "On to the gross premium. Empty but on the basis that sets it.",
  })
  grossPremiumSteps!: WorkingStepType[];

  @Field(() => ReserveWorkingType, { nullable: true, description: "Null unless a month was asked for." })
  reserve?: ReserveWorkingType | null;

  @Field(() => [String], { description: "The limits of the methods that bear on these figures." })
  warnings!: string[];
}
