import { type CloseTable, closeTables, type Movements } from "@basisbook/calc";
import {
  type Attribution,
  attributionOf,
  type CloseRun,
  closeWarningsOf,
  findValuation,
  type Valuation,
  yearToDateOf,
} from "@basisbook/governance";
import { Arg, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { ValuationType } from "../valuations/valuation-types.js";
import { CloseRunType } from "./close-types.js";
import { CloseAttributionType, CloseFiguresType, CloseGroupType, CloseTableType } from "./figure-types.js";

type Group = CloseGroupType & Movements;

@Resolver(() => CloseRunType)
export class CloseRunResolver {
  @FieldResolver(() => ValuationType, { description: "The reported valuation that it opens from." })
  opening(@Root() { inputs }: CloseRun, @Ctx() { installation, actor }: Context): Promise<Valuation | null> {
    return findValuation(installation, actor, inputs.opening.valuationId);
  }

  @FieldResolver(() => ValuationType, { description: "The reported valuation that it ends at." })
  closing(@Root() { inputs }: CloseRun, @Ctx() { installation, actor }: Context): Promise<Valuation | null> {
    return findValuation(installation, actor, inputs.closing.valuationId);
  }

  @FieldResolver(() => String, { description: "The version of the calculation engine." })
  engineVersion(@Root() { inputs }: CloseRun): string {
    return inputs.engineVersion;
  }

  @FieldResolver(() => CloseFiguresType, { nullable: true, description: "Null until it has succeeded." })
  async figures(
    @Root() run: CloseRun,
    @Ctx() { installation }: Context,
    @Arg("yearToDate", () => Boolean, {
      nullable: true,
      description: "Adds the final closes before it that end in the same calendar year.",
    })
    yearToDate?: boolean | null,
  ): Promise<Omit<CloseFiguresType, "cohorts"> | null> {
    const figures = yearToDate ? await yearToDateOf(installation.db, run) : run.result?.figures;
    if (!figures) return null;
    const { statutory, gaap } = figures;
    const total: Group = { statutory, gaap };
    const allCohorts = gaap.cohorts.map((cohort, index): Group => ({
      ...cohort,
      gaap: cohort,
      statutory: statutory.cohorts[index]!,
    }));
    return { ...figures, total, allCohorts };
  }

  @FieldResolver(() => [CloseAttributionType], {
    description:
      "The proposals that reached the books in the period, in order. Their shares add up to the assumptions lines.",
  })
  attribution(@Root() { inputs, result }: CloseRun): Attribution[] {
    return result ? attributionOf(inputs, result) : [];
  }

  @FieldResolver(() => [String], {
    description: "What is doubtful in its inputs, and the limits of its methods.",
  })
  warnings(@Root() run: CloseRun, @Ctx() { installation }: Context): Promise<string[]> {
    return closeWarningsOf(installation.db, run);
  }
}

@Resolver(() => CloseGroupType)
export class CloseGroupResolver {
  @FieldResolver(() => [CloseTableType], { description: "Its movements, rollforward and disclosures." })
  tables(
    @Root() group: Group,
    @Arg("keys", () => [String], { nullable: true, description: "Only these." })
    keys?: readonly string[] | null,
  ): CloseTable[] {
    return closeTables(group).filter(({ key }) => keys?.includes(key) ?? true);
  }
}
