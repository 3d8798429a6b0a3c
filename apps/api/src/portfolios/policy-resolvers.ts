import {
  type ListedPolicy,
  listPolicies,
  listValuedPolicies,
  type Portfolio,
  type Valuation,
} from "@basisbook/governance";
import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  Float,
  Int,
  ObjectType,
  registerEnumType,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { connectionOf, type Page, page, PageArgs } from "../paging.js";
import { Sex } from "../premiums/policy-input.js";
import { DateScalar, JsonScalar } from "../scalars.js";
import { TotalsType } from "../valuations/totals-types.js";
import { ValuationType } from "../valuations/valuation-types.js";
import { PortfolioType } from "./portfolio-types.js";

const PolicyStatus = { VALUED: "valued", NOT_YET_ISSUED: "not-yet-issued", PAST_TERM: "past-term" } as const;
registerEnumType(PolicyStatus, {
  name: "PolicyStatus",
  description: "Whether a policy was valued, or why not.",
  valuesConfig: {
    VALUED: { description: "In force at the valuation date." },
    NOT_YET_ISSUED: { description: "Issued after the valuation date." },
    PAST_TERM: { description: "Its term had ended by the valuation date." },
  },
});

@ObjectType("Policy", { description: "One row of a policy file." })
class PolicyType {
  @Field(() => String, { name: "policyId", description: "Its id in the file." })
  id!: string;

  @Field(() => String, { description: "The code of its product." })
  product!: string;

  @Field(() => DateScalar, { description: "When it was issued." })
  issueDate!: string;

  @Field(() => Int, { description: "The age at issue." })
  issueAge!: number;

  @Field(() => Sex, { nullable: true, description: "Null where the file gives none." })
  sex?: string;

  @Field(() => String, { nullable: true, description: "Null where the file gives none." })
  riskClass?: string;

  @Field(() => Float, { description: "A multiple of mortality." })
  rating!: number;

  @Field(() => Float, { description: "For annuities and health, a year's benefit." })
  sumAssured!: number;

  @Field(() => Float, {
    nullable: true,
    description: "The premium charged. Where it is null, the gross premium is.",
  })
  annualPremium?: number;

  @Field(() => Int, { nullable: true, description: "Null is the product's." })
  termYears?: number;

  @Field(() => Int, { nullable: true, description: "Null is the product's." })
  premiumYears?: number;

  @Field(() => Int, { nullable: true, description: "Null is the product's." })
  levelYears?: number | null;

  @Field(() => JsonScalar, {
    nullable: true,
    description: "The other columns that rules named when it was imported, by heading.",
  })
  attributes?: object | null;

  @Field(() => Float, { description: "How many policies the row stands for." })
  count!: number;

  @Field(() => DateScalar, { nullable: true, description: "When its claim began, if it is on claim." })
  claimDate?: string;
}

@ObjectType("PolicyGaap", { description: "One policy's share of its cohort's GAAP liability." })
class PolicyGaapType {
  @Field(() => Float, { description: "At locked-in rates." })
  pvBenefits!: number;

  @Field(() => Float, { description: "Of the premiums charged, at locked-in rates." })
  pvPremiums!: number;

  @Field(() => Float, { description: "Its cohort's." })
  netPremiumRatio!: number;

  @Field(() => Float, { description: "At locked-in rates, before the cohort's floor at 0." })
  lockedIn!: number;

  @Field(() => Float, { description: "At current rates, before the cohort's floor at 0." })
  current!: number;
}

@ObjectType("ValuedPolicy", {
  description: "One policy in a valuation. Amounts are multiplied by its `count`.",
})
class ValuedPolicyType {
  @Field(() => PolicyType, { description: "As it was read." })
  policy!: PolicyType;

  @Field(() => PolicyStatus, { description: "Whether it was valued. If not, it has no amounts." })
  status!: string;

  @Field(() => TotalsType, { nullable: true, description: "Its statutory reserve." })
  statutory?: TotalsType;

  @Field(() => PolicyGaapType, { nullable: true, description: "Its GAAP values." })
  gaap?: PolicyGaapType;

  @Field(() => Float, {
    nullable: true,
    description: "Its Solvency II best estimate, where its product has one.",
  })
  bestEstimate?: number;
}

const PolicyConnection = connectionOf(PolicyType, "Policy");
const ValuedPolicyConnection = connectionOf(ValuedPolicyType, "ValuedPolicy");

@ArgsType()
class PolicyListArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only this product's." })
  product?: string | null;

  @Field(() => Int, { nullable: true, description: "Only those issued in this year." })
  issueYear?: number | null;

  @Field(() => String, { nullable: true, description: "Only those whose id holds this text." })
  search?: string | null;
}

@Resolver(() => PortfolioType)
export class PortfolioPoliciesResolver {
  @FieldResolver(() => PolicyConnection, {
    description: "By product, with like policies together. Not for readers.",
  })
  async policies(
    @Root() portfolio: Portfolio,
    @Ctx() context: Context,
    @Args(() => PolicyListArgs) args: PolicyListArgs,
  ): Promise<Page<object>> {
    const { installation, actor } = context;
    const { nodes, pageInfo } = await page(
      context,
      args,
      (window) => listPolicies(installation, actor, portfolio, { ...args, ...window }),
      ({ cursor }: ListedPolicy) => cursor,
    );
    return { nodes: nodes.map(({ policy }) => policy), pageInfo };
  }
}

@Resolver(() => ValuationType)
export class ValuationPoliciesResolver {
  @FieldResolver(() => ValuedPolicyConnection, {
    description:
      "Each policy's values, in its portfolio's order. Empty until it has succeeded. Not for readers.",
  })
  async policies(
    @Root() valuation: Valuation,
    @Ctx() context: Context,
    @Args(() => PolicyListArgs) args: PolicyListArgs,
  ): Promise<Page<object>> {
    const { installation, actor } = context;
    const { nodes, pageInfo } = await page(
      context,
      args,
      (window) => listValuedPolicies(installation, actor, valuation, { ...args, ...window }),
      ({ cursor }) => cursor,
    );
    return {
      nodes: nodes.map(({ policy, value }) => ({
        ...value,
        policy,
        bestEstimate: value.solvency?.bestEstimate,
      })),
      pageInfo,
    };
  }
}
