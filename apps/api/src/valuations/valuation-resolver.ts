import type { Valuation as Figures } from "@basisbook/calc";
import {
  currentValuation,
  curvesUsed,
  curveWarnings,
  findPortfolio,
  findValuation,
  type Portfolio,
  stressValuation,
  type Valuation,
} from "@basisbook/governance";
import { allow } from "@basisbook/ledger";
import type { Version } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, Float, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { PortfolioType } from "../portfolios/portfolio-types.js";
import { ShockInput } from "../premiums/shock-input.js";
import { pinnedVersion } from "../versions/version-loaders.js";
import { VersionType } from "../versions/version-types.js";
import {
  CohortValuationType,
  InForceType,
  MassLapseType,
  NotValuedType,
  ProductValuationType,
  SolvencyTotalsType,
  TotalsType,
} from "./totals-types.js";
import { StressType, ValuationType } from "./valuation-types.js";

const UNTIL_KNOWN = "Null until it has succeeded.";

/** All but the totals is for those who may read working papers. */
function detailsOf({ result }: Valuation, { actor }: Context): Figures | undefined {
  allow(actor, "read working papers");
  return result?.figures;
}

@Resolver(() => ValuationType)
export class ValuationResolver {
  @Query(() => ValuationType, {
    nullable: true,
    description:
      "Pro forma: the newest accepted portfolio of this name, on the versions in force today. It may still be running.",
  })
  currentValuation(
    @Ctx() { installation, actor }: Context,
    @Arg("portfolio", () => String, { nullable: true, defaultValue: "main", description: "Its name." })
    name: string | null,
  ): Promise<Valuation | null> {
    return currentValuation(installation, actor, name ?? "main");
  }

  @Query(() => ValuationType, { nullable: true, description: "One valuation. Readers cannot see stresses." })
  valuation(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The valuation." }) id: string,
  ): Promise<Valuation | null> {
    return findValuation(installation, actor, id);
  }

  @Mutation(() => ValuationType, {
    description:
      "Queues a valuation of the same policies on the same versions, under a shock. Asking again gives the same one.",
  })
  stressValuation(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The valuation to stress." }) valuationId: string,
    @Arg("shock", () => ShockInput, { nullable: true, description: "Applies to every basis." })
    shock?: object | null,
    @Arg("massLapse", () => Float, {
      nullable: true,
      description: "The fraction of the policies that can lapse that do so at once.",
    })
    massLapse?: number | null,
  ): Promise<Valuation> {
    return stressValuation(installation, actor, { valuationId, shock, massLapse });
  }

  @FieldResolver(() => PortfolioType, { description: "What it values." })
  portfolio(
    @Root() { portfolioId }: Valuation,
    @Ctx() { installation, actor }: Context,
  ): Promise<Portfolio | null> {
    return findPortfolio(installation, actor, portfolioId);
  }

  @FieldResolver(() => ValuationType, {
    nullable: true,
    description: "The valuation that this one revises or stresses.",
  })
  async base(
    @Root() { baseId }: Valuation,
    @Ctx() { installation, actor }: Context,
  ): Promise<Valuation | null> {
    return baseId ? findValuation(installation, actor, baseId) : null;
  }

  @FieldResolver(() => StressType, { nullable: true, description: "Null unless it is a stress." })
  stress(@Root() { inputs: { stress, withoutMargin } }: Valuation): StressType | undefined {
    if (withoutMargin) return { withoutMargin: withoutMargin.margin, basis: withoutMargin.basis };
    return stress && { ...stress.shock, massLapse: stress.massLapse };
  }

  @FieldResolver(() => [VersionType], { description: "The bases, products and curves that it rests on." })
  versions(@Root() { inputs }: Valuation, @Ctx() context: Context): Promise<Version[]> {
    return Promise.all(inputs.versions.map((version) => pinnedVersion(context, version)));
  }

  @FieldResolver(() => String, { description: "The version of the calculation engine." })
  engineVersion(@Root() { inputs }: Valuation): string {
    return inputs.engineVersion;
  }

  @FieldResolver(() => TotalsType, { nullable: true, description: `The statutory reserve. ${UNTIL_KNOWN}` })
  statutory(@Root() { result }: Valuation): TotalsType | undefined {
    return result?.figures.statutory;
  }

  @FieldResolver(() => TotalsType, { nullable: true, description: `The GAAP liability. ${UNTIL_KNOWN}` })
  gaap(@Root() { result }: Valuation): TotalsType | undefined {
    return result?.figures.gaap;
  }

  @FieldResolver(() => SolvencyTotalsType, {
    nullable: true,
    description: "Of the products that name a solvency basis, if any does.",
  })
  solvency(@Root() { result }: Valuation): SolvencyTotalsType | undefined {
    return result?.figures.solvency;
  }

  @FieldResolver(() => InForceType, { nullable: true, description: `What was valued. ${UNTIL_KNOWN}` })
  inForce(@Root() { result }: Valuation): InForceType | undefined {
    return result?.figures.inForce;
  }

  @FieldResolver(() => NotValuedType, { nullable: true, description: `What was not. ${UNTIL_KNOWN}` })
  notValued(@Root() { result }: Valuation): NotValuedType | undefined {
    return result?.figures.notValued;
  }

  @FieldResolver(() => MassLapseType, {
    nullable: true,
    description: "Null unless it is a stress with a mass lapse.",
  })
  massLapse(@Root() { result }: Valuation): MassLapseType | undefined {
    return result?.figures.massLapse;
  }

  @FieldResolver(() => [ProductValuationType], { description: "By code. Not for readers." })
  products(@Root() valuation: Valuation, @Ctx() context: Context): ProductValuationType[] {
    const products = detailsOf(valuation, context)?.products ?? [];
    return products.map((product) => ({ ...product, bestEstimate: product.solvency?.bestEstimate }));
  }

  @FieldResolver(() => [CohortValuationType], {
    description: "By product and year of issue. Not for readers.",
  })
  cohorts(@Root() valuation: Valuation, @Ctx() context: Context): CohortValuationType[] {
    return (detailsOf(valuation, context)?.gaap.cohorts ?? []).map((cohort) => ({ ...cohort, gaap: cohort }));
  }

  @FieldResolver(() => [String], {
    description: "A curve that is not of its date, and the limits of the methods that bear on these figures.",
  })
  async warnings(@Root() { inputs, result }: Valuation, @Ctx() { installation }: Context): Promise<string[]> {
    return result
      ? [...curveWarnings(await curvesUsed(installation, inputs)), ...result.figures.warnings]
      : [];
  }
}
