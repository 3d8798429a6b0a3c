import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import { ComputedByJob } from "../jobs/computed-by-job.js";
import { Sex } from "../premiums/policy-input.js";
import { DateTimeScalar, JsonScalar } from "../scalars.js";

@ObjectType("Attribution", {
  description: "The share of a change that one section of the model accounts for.",
})
export class AttributionType {
  @Field(() => String, { description: "A section of a basis, such as `mortality`, or `products`." })
  section!: string;

  @Field(() => Float, {
    description: "Its Shapley value: its effect, averaged over every order of applying the sections.",
  })
  amount!: number;
}

@ObjectType("ReserveImpact", { description: "A reserve before and after a change." })
export class ReserveImpactType {
  @Field(() => Float, { description: "On the versions that the change starts from." })
  before!: number;

  @Field(() => Float, { description: "With the change." })
  after!: number;
}

@ObjectType({ description: "The three reserves that every policy has." })
abstract class BookImpacts {
  @Field(() => String, { description: "The code of the product." })
  product!: string;

  @Field(() => Int, { description: "The rows of the policy files that were valued." })
  policies!: number;

  @Field(() => ReserveImpactType, { description: "The statutory reserve." })
  statutory!: ReserveImpactType;

  @Field(() => ReserveImpactType, {
    description: "The GAAP liability at locked-in rates, with deferred profit.",
  })
  gaap!: ReserveImpactType;

  @Field(() => ReserveImpactType, {
    description: "The GAAP liability at current rates, with deferred profit.",
  })
  gaapBalanceSheet!: ReserveImpactType;
}

@ObjectType("ProductImpact", { description: "What a change does to one product, over every portfolio." })
export class ProductImpactType extends BookImpacts {
  @Field(() => ReserveImpactType, {
    nullable: true,
    description: "The Solvency II best estimate, with no risk margin.",
  })
  solvency?: ReserveImpactType;
}

@ObjectType("RatioChange", {
  description: "A net premium ratio before and after a change. It is capped at 1.",
})
class RatioChangeType {
  @Field(() => Float, { description: "Before." })
  before!: number;

  @Field(() => Float, { description: "After." })
  after!: number;
}

@ObjectType("CohortImpact", {
  description: "What a change does to one product's policies of one issue year.",
})
export class CohortImpactType extends BookImpacts {
  @Field(() => String, { description: "The name of the portfolio that holds them." })
  portfolio!: string;

  @Field(() => Int, { description: "The year of issue." })
  issueYear!: number;

  @Field(() => RatioChangeType, { description: "The GAAP net premium ratio." })
  netPremiumRatio!: RatioChangeType;
}

@ObjectType("PolicyImpact", { description: "What a change does to one policy." })
export class PolicyImpactType {
  @Field(() => String, { name: "policyId", description: "Its id in the policy file." })
  id!: string;

  @Field(() => String, { description: "The name of the portfolio that holds it." })
  portfolio!: string;

  @Field(() => String, { description: "The code of its product." })
  product!: string;

  @Field(() => Int, { description: "The year of issue." })
  issueYear!: number;

  @Field(() => Int, { description: "The age at issue." })
  issueAge!: number;

  @Field(() => Float, { description: "For annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => Float, { description: "Its value before." })
  before!: number;

  @Field(() => Float, { description: "Its value after." })
  after!: number;
}

@ObjectType("PremiumChange", { description: "A yearly premium before and after a change." })
class PremiumChangeType {
  @Field(() => Float, { nullable: true, description: "Null where the policy could not be priced." })
  before!: number | null;

  @Field(() => Float, { nullable: true, description: "Null where the policy cannot be priced." })
  after!: number | null;
}

@ObjectType("RateCardChange", {
  description: "What a change does to the premiums of one standard new policy.",
})
export class RateCardChangeType {
  @Field(() => String, { description: "The code of the product." })
  product!: string;

  @Field(() => Int, { description: "The year of issue." })
  issueYear!: number;

  @Field(() => Int, { description: "The age at issue." })
  issueAge!: number;

  @Field(() => Sex, { nullable: true, description: "Null where no rule depends on it." })
  sex?: string;

  @Field(() => String, { nullable: true, description: "Null where no rule depends on it." })
  riskClass?: string;

  @Field(() => Int, { nullable: true, description: "Null is for life." })
  termYears!: number | null;

  @Field(() => JsonScalar, {
    nullable: true,
    description: "Null unless rules tell policies with these attributes apart.",
  })
  attributes?: object | null;

  @Field(() => Float, { description: "For annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => PremiumChangeType, { description: "The net premium on the statutory basis." })
  statutory!: PremiumChangeType;

  @Field(() => PremiumChangeType, { description: "The net premium on the GAAP basis." })
  gaap!: PremiumChangeType;

  @Field(() => PremiumChangeType, { description: "The gross premium." })
  gross!: PremiumChangeType;
}

@ObjectType("Materiality", { description: "Whether a change is material, and so who has to approve it." })
export class MaterialityType {
  @Field(() => Boolean, { description: "Whether there is any reason." })
  material!: boolean;

  @Field(() => [String], { description: "Why it is material, as sentences." })
  reasons!: string[];

  @Field(() => Int, { description: "How many reviewers have to approve." })
  approvalsRequired!: number;

  @Field(() => Int, { description: "How many of them must be chief actuaries." })
  chiefActuariesRequired!: number;
}

@ObjectType("Impact", {
  description: "Measured on the newest accepted portfolio of every name, each valued on its own, added up.",
})
export class ImpactType extends ComputedByJob {
  @Field(() => ID, { description: "An approval names this." })
  id!: string;

  @Field(() => Int, { description: "The revision that it measures." })
  revision!: number;

  @Field(() => String, { description: "Why it was run, as a sentence." })
  reason!: string;

  @Field(() => DateTimeScalar, { description: "When it was queued." })
  createdAt!: Date;
}
