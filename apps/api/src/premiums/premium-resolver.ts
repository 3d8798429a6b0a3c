import { alertsIn, type PremiumBuildUp, type Purpose } from "@basisbook/calc";
import {
  allWarnings,
  basisVersionFor,
  premiumsOn,
  type PricedPolicy,
  pricePolicies,
  pricePolicy,
  versionIn,
} from "@basisbook/governance";
import type { Version } from "@basisbook/review";
import type { GraphQLResolveInfo } from "graphql";
import { Arg, Ctx, FieldResolver, Float, Info, Int, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { ProductVersionType } from "../versions/version-types.js";
import { fieldsAskedOf } from "./fields-asked.js";
import { PolicyInput } from "./policy-input.js";
import { PremiumBuildUpType, PremiumType, QuoteType } from "./premium-types.js";
import type { QuoteRoot } from "./quote-resolver.js";
import { ShockInput } from "./shock-input.js";
import { withoutNulls } from "./without-nulls.js";
import { ALERTS } from "./alerts.js";

const AS_OF = { nullable: true, description: "Default: today." };
const KNOWN_AT = { nullable: true, description: "Default: now." };
const SHOCK = { nullable: true, description: "Applied to every basis." };

const FIELDS_THAT_NEED: Readonly<Record<Purpose, readonly string[]>> = {
  statutory: ["statutory", "warnings", "alerts"],
  gaap: ["gaap", "warnings", "alerts"],
  solvency: ["solvency", "warnings", "alerts"],
  pricing: ["pricing", "grossPremium", "premiumCharged", "buildUp", "warnings", "alerts"],
};

function policyOf({ premiumFrequency, ...fields }: PolicyInput): object {
  const policy = withoutNulls<Record<string, unknown>>(fields);
  if (premiumFrequency) policy.premiumsPerYear = premiumFrequency;
  return policy;
}

function quoteOn(priced: PricedPolicy, purpose: Purpose): QuoteRoot | undefined {
  const basisVersion = basisVersionFor(priced, purpose);
  if (!basisVersion) return undefined;
  const { method, pvBenefits, premiumAnnuity, netPremium, firstYearPremium, renewalPremium } = premiumsOn(
    priced,
    purpose,
  );
  return {
    priced,
    purpose,
    basisVersion,
    method,
    pvBenefits,
    premiumAnnuity,
    netPremium,
    firstYearPremium,
    renewalPremium,
  };
}

@Resolver(() => PremiumType)
export class PremiumResolver {
  @Query(() => PremiumType, {
    description:
      "On the versions in force on `asOf` (default: today), as they were known at `knownAt` (default: now).",
  })
  premium(
    @Ctx() { installation, actor }: Context,
    @Arg("policy", () => PolicyInput, { description: "The policy to price." }) policy: PolicyInput,
    @Arg("asOf", () => DateScalar, AS_OF) asOf?: string | null,
    @Arg("knownAt", () => DateTimeScalar, KNOWN_AT) knownAt?: Date | null,
    @Arg("shock", () => ShockInput, SHOCK) shock?: ShockInput | null,
  ): Promise<PricedPolicy> {
    return pricePolicy(installation, actor, policyOf(policy), { asOf, knownAt, shock: withoutNulls(shock) });
  }

  @Query(() => [PremiumType], {
    nullable: "items",
    description:
      "`premium` for each policy, in order and all on the same versions. One that is wrong is null, with an error.",
  })
  premiums(
    @Ctx() { installation, actor }: Context,
    @Info() info: GraphQLResolveInfo,
    @Arg("policies", () => [PolicyInput], {
      description: "At most 10,000, unless the operator has set another limit.",
    })
    policies: PolicyInput[],
    @Arg("asOf", () => DateScalar, AS_OF) asOf?: string | null,
    @Arg("knownAt", () => DateTimeScalar, KNOWN_AT) knownAt?: Date | null,
    @Arg("shock", () => ShockInput, SHOCK) shock?: ShockInput | null,
  ): Promise<(PricedPolicy | Error)[]> {
    const asked = fieldsAskedOf(info);
    const wanted = (Object.keys(FIELDS_THAT_NEED) as Purpose[]).filter((purpose) =>
      FIELDS_THAT_NEED[purpose].some((field) => asked.has(field)),
    );
    return pricePolicies(installation, actor, policies.map(policyOf), wanted, {
      asOf,
      knownAt,
      shock: withoutNulls(shock),
    });
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: "On the product's pricing basis, or its GAAP basis where it has none.",
  })
  grossPremium(@Root() priced: PricedPolicy): number {
    return premiumsOn(priced, "pricing").grossPremium;
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "The policy's `annualPremium`, or else the gross premium with each instalment rounded to cents.",
  })
  premiumCharged(@Root() priced: PricedPolicy): number {
    return priced.policy.annualPremium ?? premiumsOn(priced, "pricing").premiumCharged;
  }

  @FieldResolver(() => PremiumBuildUpType, {
    nullable: true,
    description: "From the net premium to the gross.",
  })
  buildUp(@Root() priced: PricedPolicy): PremiumBuildUp {
    return premiumsOn(priced, "pricing").buildUp;
  }

  @FieldResolver(() => QuoteType, { nullable: true, description: "On the product's statutory basis." })
  statutory(@Root() priced: PricedPolicy): QuoteRoot | undefined {
    return quoteOn(priced, "statutory");
  }

  @FieldResolver(() => QuoteType, { nullable: true, description: "On the product's GAAP basis." })
  gaap(@Root() priced: PricedPolicy): QuoteRoot | undefined {
    return quoteOn(priced, "gaap");
  }

  @FieldResolver(() => QuoteType, {
    nullable: true,
    description:
      "On the product's Solvency II basis, with no capital or risk margin. Null, with no error, where it has none.",
  })
  solvency(@Root() priced: PricedPolicy): QuoteRoot | undefined {
    return quoteOn(priced, "solvency");
  }

  @FieldResolver(() => QuoteType, {
    nullable: true,
    description: "On the basis that sets the gross premium.",
  })
  pricing(@Root() priced: PricedPolicy): QuoteRoot | undefined {
    return quoteOn(priced, "pricing");
  }

  @FieldResolver(() => ProductVersionType, { description: "The version of the product." })
  productVersion(@Root() { priceList, product }: PricedPolicy): Version {
    return versionIn(priceList, "product", product.code);
  }

  @FieldResolver(() => Int, { description: "The year of issue that it was priced for." })
  issueYear(@Root() { policy }: PricedPolicy): number | undefined {
    return policy.issueYear;
  }

  @FieldResolver(() => [String], { description: "The warnings of every basis, each once." })
  warnings(@Root() priced: PricedPolicy): string[] {
    return allWarnings(priced);
  }

  @FieldResolver(() => [String], { description: ALERTS })
  alerts(@Root() priced: PricedPolicy): string[] {
    return alertsIn(allWarnings(priced));
  }
}
