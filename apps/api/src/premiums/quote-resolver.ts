import {
  alertsIn,
  type Explanation,
  gridScenarios,
  type Premiums,
  type PremiumSensitivity,
  type ProjectedMonth,
  type Scenario,
} from "@basisbook/calc";
import {
  deficiencyReservesOf,
  explanationOf,
  type OnBasis,
  parentVersionFor,
  premiumsByYearOf,
  projectionOf,
  quotesOf,
  sensitivitiesOf,
  warningsOn,
} from "@basisbook/governance";
import type { Version } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { BasisVersionType } from "../versions/version-types.js";
import { ExplanationType } from "./explanation-types.js";
import { ProjectedMonthType, QuoteType } from "./premium-types.js";
import { PremiumSensitivityType, ScenarioInput } from "./scenario-types.js";
import { countTable } from "./table-allowance.js";
import { withoutNulls } from "./without-nulls.js";
import { ALERTS, WARNINGS } from "./alerts.js";

export interface QuoteRoot
  extends OnBasis, Omit<Premiums, "grossPremium" | "premiumCharged" | "buildUp" | "warnings"> {
  readonly basisVersion: Version;
}

const quoteOf = batched((_context, subjects: readonly OnBasis[]) => quotesOf(subjects));

@Resolver(() => QuoteType)
export class QuoteResolver {
  @FieldResolver(() => [Float], { description: "At every anniversary, from issue to the end of cover." })
  async reserves(@Root() root: QuoteRoot, @Ctx() context: Context): Promise<readonly number[]> {
    return (await quoteOf(context, root)).reserves;
  }

  @FieldResolver(() => [Float], {
    nullable: true,
    description:
      "At every anniversary, against the premium charged and on this same basis. Null under vm20-npr, ldti and best-estimate.",
  })
  async deficiencyReserves(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
  ): Promise<readonly number[] | undefined> {
    return deficiencyReservesOf(root, await quoteOf(context, root));
  }

  @FieldResolver(() => [Float], {
    nullable: true,
    description: "At every anniversary. Null where the product has none.",
  })
  async cashValues(@Root() root: QuoteRoot, @Ctx() context: Context): Promise<readonly number[] | undefined> {
    return (await quoteOf(context, root)).cashValues;
  }

  @FieldResolver(() => [Float], {
    nullable: true,
    description: "For term insurance: the premium charged in each policy year.",
  })
  async premiums(@Root() root: QuoteRoot, @Ctx() context: Context): Promise<readonly number[] | undefined> {
    return premiumsByYearOf(root, await quoteOf(context, root));
  }

  @FieldResolver(() => [Float], {
    nullable: true,
    description:
      "Under xxx and vm20-npr: the net premium in each policy year. Under xxx, the segmented ones.",
  })
  async valuationPremiums(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
  ): Promise<readonly number[] | undefined> {
    return (await quoteOf(context, root)).valuationPremiums;
  }

  @FieldResolver(() => [Int], {
    nullable: true,
    description: "Under xxx: the length of each segment, in years.",
  })
  async segments(@Root() root: QuoteRoot, @Ctx() context: Context): Promise<readonly number[] | undefined> {
    return (await quoteOf(context, root)).segments;
  }

  @FieldResolver(() => [Float], {
    nullable: true,
    description: "Under xxx: at every anniversary, before any floor.",
  })
  async segmentedReserves(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
  ): Promise<readonly number[] | undefined> {
    return (await quoteOf(context, root)).segmentedReserves;
  }

  @FieldResolver(() => [Float], {
    nullable: true,
    description: "Under xxx: at every anniversary, before any floor.",
  })
  async unitaryReserves(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
  ): Promise<readonly number[] | undefined> {
    return (await quoteOf(context, root)).unitaryReserves;
  }

  @FieldResolver(() => BasisVersionType, {
    nullable: true,
    description: "Where the basis is derived: the version that it takes sections from.",
  })
  parentVersion(@Root() { priced, purpose }: QuoteRoot): Version | undefined {
    return parentVersionFor(priced, purpose);
  }

  @FieldResolver(() => [String], { description: WARNINGS })
  warnings(@Root() { priced, purpose }: QuoteRoot): readonly string[] {
    return warningsOn(priced, purpose);
  }

  @FieldResolver(() => [String], { description: ALERTS })
  alerts(@Root() { priced, purpose }: QuoteRoot): string[] {
    return alertsIn(warningsOn(priced, purpose));
  }

  @FieldResolver(() => [ProjectedMonthType], {
    nullable: true,
    description: "The expected cash flows of each month from issue.",
  })
  projection(@Root() root: QuoteRoot, @Ctx() context: Context): Promise<readonly ProjectedMonth[]> {
    countTable(context);
    return projectionOf(root);
  }

  @FieldResolver(() => ExplanationType, {
    nullable: true,
    description: "The rules, rates and arithmetic behind these figures.",
  })
  explanation(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
    @Arg("month", () => Int, {
      nullable: true,
      description: "Explains the reserve at this policy month too: 120 is the tenth anniversary.",
    })
    month?: number | null,
    @Arg("monthly", () => Boolean, {
      nullable: true,
      description: "A period for each month, in place of each year.",
    })
    monthly?: boolean | null,
  ): Promise<Explanation> {
    countTable(context);
    return explanationOf(root, withoutNulls({ month, monthly }));
  }

  @FieldResolver(() => [PremiumSensitivityType], {
    nullable: true,
    description:
      "The premiums under each scenario. They start from the basis itself, whatever `shock` the premium has.",
  })
  async sensitivities(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
    @Arg("scenarios", () => [ScenarioInput], {
      nullable: true,
      description:
        "At most 500. Default: mortality ±10%, interest ±1 point, lapses ±50%, the three at once, and a mass lapse of 40%.",
    })
    scenarios?: ScenarioInput[] | null,
  ): Promise<readonly PremiumSensitivity[]> {
    countTable(context);
    return (await sensitivitiesOf(root, withoutNulls<Scenario[] | null>(scenarios) ?? undefined)).scenarios;
  }

  @FieldResolver(() => [PremiumSensitivityType], {
    nullable: true,
    description:
      "`sensitivities` for every pair of a mortality multiple and an interest shift, by mortality and then interest.",
  })
  async sensitivityGrid(
    @Root() root: QuoteRoot,
    @Ctx() context: Context,
    @Arg("mortality", () => [Float], {
      nullable: true,
      description: "At most 21. Default: 0.8 to 1.2 by 0.1.",
    })
    mortality?: number[] | null,
    @Arg("interest", () => [Float], {
      nullable: true,
      description: "At most 21. Default: -0.02 to 0.02 by 0.01.",
    })
    interest?: number[] | null,
  ): Promise<readonly PremiumSensitivity[]> {
    countTable(context);
    return (await sensitivitiesOf(root, gridScenarios(withoutNulls({ mortality, interest })))).scenarios;
  }
}
