import {
  type CombinedImpact,
  combinedStaleness,
  type DraftImpact,
  draftStaleness,
  findCombinedImpact,
  findPortfolio,
  measureTogether,
  type Portfolio,
} from "@basisbook/governance";
import type { Unmeasured } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { PortfolioType } from "../portfolios/portfolio-types.js";
import { DateScalar } from "../scalars.js";
import { UnmeasuredChangeType } from "./findings-types.js";
import { shownMeasurement } from "./impact-resolver.js";
import { MeasurementType } from "./measurement-types.js";
import {
  CombinedConflictType,
  CombinedImpactType,
  CombinedProposalType,
  DraftImpactType,
  SharedFigureType,
} from "./trial-types.js";

const STALE = { nullable: true, description: "Why its figures no longer hold. Null while they do." };

@Resolver(() => DraftImpactType)
export class DraftImpactResolver {
  @FieldResolver(() => String, STALE)
  stale(@Root() draft: DraftImpact, @Ctx() { installation }: Context): Promise<string | undefined> {
    return draftStaleness(installation, draft);
  }
}

@Resolver(() => CombinedImpactType)
export class CombinedImpactResolver {
  @Query(() => CombinedImpactType, {
    nullable: true,
    description: "One combined impact, or null if there is none with this id.",
  })
  combinedImpact(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "What `measureTogether` gave." }) id: string,
  ): Promise<CombinedImpact | null> {
    return findCombinedImpact(installation, actor, id);
  }

  @Mutation(() => CombinedImpactType, {
    description:
      "Queues the impact of several open proposals together, or gives an earlier one that still holds.",
  })
  measureTogether(
    @Ctx() { installation, actor }: Context,
    @Arg("ids", () => [ID], { description: "From 2 to 20 open proposals, in any order." }) ids: string[],
  ): Promise<CombinedImpact> {
    return measureTogether(installation, actor, ids);
  }

  @FieldResolver(() => [CombinedProposalType], { description: "By number." })
  proposals(@Root() { inputs }: CombinedImpact): readonly CombinedProposalType[] {
    return inputs.members;
  }

  @FieldResolver(() => DateScalar, {
    description: "The last of their effective dates. It is measured on the versions in force then.",
  })
  date(@Root() { inputs }: CombinedImpact): string {
    return inputs.date;
  }

  @FieldResolver(() => [CombinedConflictType], { description: "While there are any, nothing is measured." })
  conflicts(@Root() { inputs }: CombinedImpact): readonly CombinedConflictType[] {
    return inputs.conflicts;
  }

  @FieldResolver(() => [SharedFigureType], {
    description: "Each book in total, and then for each product. Empty where no reserve was measured.",
  })
  figures(@Root() { result }: CombinedImpact): readonly SharedFigureType[] {
    return result?.figures ?? [];
  }

  @FieldResolver(() => [MeasurementType], {
    description: "As for one proposal that held all the changes. Empty until it has succeeded.",
  })
  measurements(@Root() { result }: CombinedImpact): MeasurementType[] {
    return (result?.measurements ?? []).map(shownMeasurement);
  }

  @FieldResolver(() => [UnmeasuredChangeType], {
    description: "The changed rates that reach no measured figure, largest first.",
  })
  unmeasured(@Root() { result }: CombinedImpact): readonly Unmeasured[] {
    return result?.unmeasured ?? [];
  }

  @FieldResolver(() => [String], { description: "What else it says nothing of, as sentences." })
  notMeasured(@Root() { inputs, result }: CombinedImpact): string[] {
    return [...inputs.notMeasured, ...(result?.notMeasured ?? [])];
  }

  @FieldResolver(() => [PortfolioType], { description: "The portfolios that it is measured on." })
  portfolios(
    @Root() { inputs }: CombinedImpact,
    @Ctx() { installation, actor }: Context,
  ): Promise<(Portfolio | null)[]> {
    return Promise.all(
      (inputs.whole?.portfolios ?? []).map(({ id }) => findPortfolio(installation, actor, id)),
    );
  }

  @FieldResolver(() => String, STALE)
  stale(@Root() impact: CombinedImpact, @Ctx() { installation }: Context): Promise<string | undefined> {
    return combinedStaleness(installation, impact);
  }
}
