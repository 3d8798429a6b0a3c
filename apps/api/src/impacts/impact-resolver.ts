import type { Movement, ProductComparison, RateCardChange } from "@basisbook/calc";
import {
  findPortfolio,
  type Impact,
  type Materiality,
  type Portfolio,
  rowsOf,
  valuesOf,
} from "@basisbook/governance";
import { type CohortImpact, mainRows, moversOf, type PolicyImpact, type Version } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { PortfolioType } from "../portfolios/portfolio-types.js";
import { Book } from "../premiums/book.js";
import { pinnedVersion } from "../versions/version-loaders.js";
import { VersionType } from "../versions/version-types.js";
import {
  AttributionType,
  CohortImpactType,
  ImpactType,
  MaterialityType,
  PolicyImpactType,
  ProductImpactType,
  RateCardChangeType,
  ReserveImpactType,
} from "./impact-types.js";
import { MeasurementType } from "./measurement-types.js";

const UNTIL_KNOWN = "Null until it has succeeded, and where there is no portfolio.";

export function shownMeasurement(measurement: Parameters<typeof rowsOf>[0]): MeasurementType {
  const measured = rowsOf(measurement);
  return { ...measured, mainRows: mainRows(measured.rows) };
}

@Resolver(() => ReserveImpactType)
export class ReserveImpactResolver {
  @FieldResolver(() => [AttributionType], {
    description: "A share for each section that differs. They add up to the change.",
  })
  attribution(@Root() { attribution }: Movement): AttributionType[] {
    return Object.entries(attribution).map(([section, amount]) => ({ section, amount }));
  }
}

@Resolver(() => ImpactType)
export class ImpactResolver {
  @FieldResolver(() => [MeasurementType], {
    description: "All that was measured. Empty until it has succeeded.",
  })
  measurements(@Root() { result }: Impact): MeasurementType[] {
    return (result?.measurements ?? []).map(shownMeasurement);
  }

  @FieldResolver(() => ReserveImpactType, {
    nullable: true,
    description: `The statutory reserve. ${UNTIL_KNOWN}`,
  })
  statutory(@Root() { result }: Impact): Movement | undefined {
    return valuesOf(result, "reserves")?.statutory;
  }

  @FieldResolver(() => ReserveImpactType, {
    nullable: true,
    description: `The GAAP liability at locked-in rates. ${UNTIL_KNOWN}`,
  })
  gaap(@Root() { result }: Impact): Movement | undefined {
    return valuesOf(result, "reserves")?.gaap;
  }

  @FieldResolver(() => ReserveImpactType, {
    nullable: true,
    description: `The GAAP liability at current rates. ${UNTIL_KNOWN}`,
  })
  gaapBalanceSheet(@Root() { result }: Impact): Movement | undefined {
    return valuesOf(result, "reserves")?.gaapBalanceSheet;
  }

  @FieldResolver(() => ReserveImpactType, {
    nullable: true,
    description:
      "The Solvency II best estimate and risk margin, for life underwriting risk only. Null where no product has one.",
  })
  solvency(@Root() { result }: Impact): Movement | undefined {
    return valuesOf(result, "reserves")?.solvency;
  }

  @FieldResolver(() => [ProductImpactType], { description: "By code." })
  products(@Root() { result }: Impact): readonly ProductComparison[] {
    return valuesOf(result, "reserves")?.products ?? [];
  }

  @FieldResolver(() => [CohortImpactType], { description: "By portfolio, product and year of issue." })
  cohorts(@Root() { result }: Impact): readonly CohortImpact[] {
    return valuesOf(result, "reserves")?.cohorts ?? [];
  }

  @FieldResolver(() => [PolicyImpactType], {
    description:
      "Up to 50 policies whose value moves most, largest move first. A GAAP liability belongs to a cohort, so there a " +
      "policy's value is the present value of its benefits less that of its premiums.",
  })
  movers(
    @Root() { result }: Impact,
    @Arg("book", () => Book, { description: "The reserve to rank them by." })
    book: "statutory" | "gaap" | "solvency",
    @Arg("product", () => String, { nullable: true, description: "Only this product's policies." })
    product?: string | null,
  ): PolicyImpact[] {
    const reserves = valuesOf(result, "reserves");
    return reserves ? moversOf(reserves, book, product) : [];
  }

  @FieldResolver(() => [RateCardChangeType], {
    description: "Standard new policies of each product that the change reaches.",
  })
  rateCard(@Root() { result }: Impact): readonly RateCardChange[] {
    return valuesOf(result, "premiums") ?? [];
  }

  @FieldResolver(() => MaterialityType, { nullable: true, description: "Null until it has succeeded." })
  materiality(@Root() { result }: Impact): Materiality | undefined {
    return result?.materiality;
  }

  @FieldResolver(() => [String], { description: "The limits of the methods that bear on these figures." })
  warnings(@Root() { result }: Impact): readonly string[] {
    return valuesOf(result, "reserves")?.warnings ?? [];
  }

  @FieldResolver(() => String, { description: "The version of the calculation engine." })
  engineVersion(@Root() { inputs }: Impact): string {
    return inputs.engineVersion;
  }

  @FieldResolver(() => [VersionType], { description: "The versions that it starts from." })
  async versions(@Root() { inputs }: Impact, @Ctx() context: Context): Promise<Version[]> {
    return Promise.all(inputs.before.map((version) => pinnedVersion(context, version)));
  }

  @FieldResolver(() => [PortfolioType], { description: "The portfolios that it is measured on." })
  portfolios(
    @Root() { inputs }: Impact,
    @Ctx() { installation, actor }: Context,
  ): Promise<(Portfolio | null)[]> {
    return Promise.all(inputs.portfolios.map(({ id }) => findPortfolio(installation, actor, id)));
  }
}
