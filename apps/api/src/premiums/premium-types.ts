import { Field, Float, Int, ObjectType } from "type-graphql";
import { BasisVersionType } from "../versions/version-types.js";

@ObjectType("Premium", {
  description:
    "A policy's yearly premiums. A field that cannot be computed is null, with an error; the others still answer.",
})
export class PremiumType {}

@ObjectType("Quote", {
  description: "One policy on one basis. Premiums are yearly amounts, however often they are paid.",
  simpleResolvers: true,
})
export class QuoteType {
  @Field(() => BasisVersionType, { description: "The version that the figures are on." })
  basisVersion!: BasisVersionType;

  @Field(() => String, {
    description: "The reserving method: net-level, fpt, crvm, xxx, vm20-npr, ldti or best-estimate.",
  })
  method!: string;

  @Field(() => Float, { description: "The present value of benefits at issue." })
  pvBenefits!: number;

  @Field(() => Float, { description: "The present value at issue of premiums of 1 a year." })
  premiumAnnuity!: number;

  @Field(() => Float, {
    description:
      "The level premium that pays for the benefits. For renewable term, those of the level period.",
  })
  netPremium!: number;

  @Field(() => Float, { description: "The valuation premium in policy year 1." })
  firstYearPremium!: number;

  @Field(() => Float, {
    description: "The valuation premium in later years or, where they differ, in policy year 2.",
  })
  renewalPremium!: number;
}

@ObjectType("PremiumBuildUp", {
  description: "Yearly amounts that add up to the gross premium.",
  simpleResolvers: true,
})
export class PremiumBuildUpType {
  @Field(() => Float, { description: "On the pricing basis." })
  netPremium!: number;

  @Field(() => Float, { description: "The expense at issue, spread over the premiums." })
  acquisition!: number;

  @Field(() => Float, { description: "The expenses for each policy, spread over the premiums." })
  maintenance!: number;

  @Field(() => Float, { description: "Spread over the premiums." })
  commission!: number;

  @Field(() => Float, {
    description: "What is left. It is negative where a load does not cover the expenses.",
  })
  profit!: number;
}

@ObjectType("ProjectedMonth", {
  description:
    "Expected amounts paid at a month, per policy issued, and the present values then of all from then on.",
  simpleResolvers: true,
})
export class ProjectedMonthType {
  @Field(() => Int, { description: "From 0, at issue." })
  month!: number;

  @Field(() => Float, { description: "Premiums charged." })
  premiums!: number;

  @Field(() => Float, { description: "Claims, maturities, annuity payments and surrenders." })
  benefits!: number;

  @Field(() => Float, { description: "At issue and for each policy." })
  expenses!: number;

  @Field(() => Float, { description: "On the premiums charged." })
  commissions!: number;

  @Field(() => Float, { description: "The present value of premiums." })
  pvPremiums!: number;

  @Field(() => Float, { description: "The present value of benefits." })
  pvBenefits!: number;

  @Field(() => Float, { description: "The present value of expenses." })
  pvExpenses!: number;

  @Field(() => Float, { description: "The present value of commissions." })
  pvCommissions!: number;

  @Field(() => Float, { description: "The present value of outgo less premiums." })
  reserve!: number;
}
