import { Field, Float, InputType, Int, registerEnumType } from "type-graphql";
import { JsonScalar } from "../scalars.js";

export const Sex = { M: "M", F: "F", U: "U" } as const;
registerEnumType(Sex, {
  name: "Sex",
  description: "The sex that a life is rated as.",
  valuesConfig: {
    M: { description: "Male." },
    F: { description: "Female." },
    U: { description: "Unisex." },
  },
});

export const PremiumFrequency = {
  ANNUAL: 1,
  SEMIANNUAL: 2,
  QUARTERLY: 4,
  MONTHLY: 12,
  CONTINUOUS: "continuous",
} as const;
registerEnumType(PremiumFrequency, {
  name: "PremiumFrequency",
  description: "How often premiums are paid.",
  valuesConfig: {
    ANNUAL: { description: "Once a year." },
    SEMIANNUAL: { description: "Twice a year." },
    QUARTERLY: { description: "Four times a year." },
    MONTHLY: { description: "Twelve times a year." },
    CONTINUOUS: { description: "At an even rate through the year." },
  },
});

@InputType({ description: "One policy on one life." })
export class PolicyInput {
  @Field(() => String, { description: "The code of the product." })
  product!: string;

  @Field(() => Int, { description: "The age at issue, in whole years." })
  issueAge!: number;

  @Field(() => Float, { description: "The face amount or, for annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => Sex, { nullable: true, description: "Needed where a rule depends on it." })
  sex?: keyof typeof Sex | null;

  @Field(() => String, { nullable: true, description: "The underwriting class, such as nonsmoker." })
  riskClass?: string | null;

  @Field(() => Int, { nullable: true, description: "Default: the year of `asOf`." })
  issueYear?: number | null;

  @Field(() => Float, { nullable: true, description: "A multiple of mortality: 1.5 is 150%. Default: 1." })
  rating?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The premium charged in a year. Default: the gross premium.",
  })
  annualPremium?: number | null;

  @Field(() => Int, { nullable: true, description: "Overrides the product's term." })
  termYears?: number | null;

  @Field(() => Int, { nullable: true, description: "Overrides the product's years of premiums." })
  premiumYears?: number | null;

  @Field(() => Int, { nullable: true, description: "Overrides the product's years of level premium." })
  levelYears?: number | null;

  @Field(() => JsonScalar, {
    nullable: true,
    description: 'Anything else that rules depend on, by name: `{ channel: "direct" }`.',
  })
  attributes?: object | null;

  @Field(() => PremiumFrequency, { nullable: true, description: "Overrides the product's." })
  premiumFrequency?: (typeof PremiumFrequency)[keyof typeof PremiumFrequency] | null;
}
