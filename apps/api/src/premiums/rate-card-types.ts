import { Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { DateScalar, JsonScalar } from "../scalars.js";
import { VersionType } from "../versions/version-types.js";
import { Sex } from "./policy-input.js";
import { ShockInput } from "./shock-input.js";
import { ALERTS, WARNINGS } from "./alerts.js";

@InputType("MarketPremiumInput", {
  description:
    "A competitor's yearly premium. It is set against every row that agrees with the fields that it gives.",
})
class MarketPremiumInput {
  @Field(() => Int, { description: "The age at issue." })
  issueAge!: number;

  @Field(() => Float, { description: "The yearly premium." })
  annualPremium!: number;

  @Field(() => Int, { nullable: true, description: "Default: every term." })
  termYears?: number | null;

  @Field(() => Sex, { nullable: true, description: "Default: every sex." })
  sex?: keyof typeof Sex | null;

  @Field(() => String, { nullable: true, description: "Default: every class." })
  riskClass?: string | null;

  @Field(() => Float, {
    nullable: true,
    description: "Default: the card's. For another amount the premium is scaled in proportion.",
  })
  sumAssured?: number | null;
}

@InputType("RateCardInput", { description: "What a rate card shows: at most 5,000 rows." })
export class RateCardInput {
  @Field(() => Int, { nullable: true, description: "Default: the year of `asOf`." })
  issueYear?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Default: 100,000, or 12,000 a year for annuities and health.",
  })
  sumAssured?: number | null;

  @Field(() => [Int], {
    nullable: true,
    description:
      "Default: every fifth age at which the kind is usually sold, and those of the market premiums.",
  })
  issueAges?: number[] | null;

  @Field(() => [Int], {
    nullable: true,
    description: "Default: the product's term, and those of the market premiums.",
  })
  termYears?: number[] | null;

  @Field(() => [Sex], { nullable: true, description: "Default: those that the rules tell apart." })
  sexes?: (keyof typeof Sex)[] | null;

  @Field(() => [String], { nullable: true, description: "Default: those that the rules name." })
  riskClasses?: string[] | null;

  @Field(() => JsonScalar, {
    nullable: true,
    description: 'Anything else that rules depend on, by name: `{ channel: "direct" }`.',
  })
  attributes?: object | null;

  @Field(() => ShockInput, { nullable: true, description: "Applied to every basis." })
  shock?: ShockInput | null;

  @Field(() => [MarketPremiumInput], {
    nullable: true,
    description: "Competitors' premiums to set beside the gross premium.",
  })
  market?: MarketPremiumInput[] | null;

  @Field(() => ID, {
    nullable: true,
    description: "An upload of more market premiums, as CSV or xlsx. Not for readers.",
  })
  marketFileId?: string | null;
}

@ObjectType("RateCardRow", {
  description: "The yearly premiums of one new policy. One that cannot be computed is null.",
  simpleResolvers: true,
})
class RateCardRowType {
  @Field(() => Sex, { nullable: true, description: "Null where no rule depends on it." })
  sex?: string | null;

  @Field(() => String, { nullable: true, description: "Null for any class that no rule names." })
  riskClass?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: "Null is for life. For renewable term it is the level period.",
  })
  termYears?: number | null;

  @Field(() => Int, { description: "The age at issue." })
  issueAge!: number;

  @Field(() => Float, { nullable: true, description: "The net premium on the statutory basis." })
  statutory?: number | null;

  @Field(() => Float, { nullable: true, description: "The net premium on the GAAP basis." })
  gaap?: number | null;

  @Field(() => Float, { nullable: true, description: "The gross premium on the pricing basis." })
  gross?: number | null;

  @Field(() => Float, { nullable: true, description: "The mean of the market premiums for this row." })
  market?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Gross ÷ market − 1: above 0 where the gross premium is dearer.",
  })
  aboveMarket?: number | null;

  @Field(() => String, { nullable: true, description: "Why a premium is missing." })
  error?: string | null;
}

@ObjectType("RateCard", { description: "A product's premiums by sex, class, term and issue age." })
export class RateCardType {
  @Field(() => String, { description: "The code of the product." })
  product!: string;

  @Field(() => DateScalar, { description: "The date on which its versions are in force." })
  asOf!: string;

  @Field(() => [VersionType], { description: "Of the product and its bases." })
  versions!: VersionType[];

  @Field(() => Int, { description: "The year of issue." })
  issueYear!: number;

  @Field(() => Float, { description: "For annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => [RateCardRowType], { description: "By sex, class, term and age." })
  rows!: RateCardRowType[];

  @Field(() => [String], { description: WARNINGS })
  warnings!: string[];

  @Field(() => [String], { description: ALERTS })
  alerts!: string[];
}
