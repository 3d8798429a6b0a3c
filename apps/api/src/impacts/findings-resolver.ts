import { type Compared, type CumulativeMove, type Impact, stepsOf, valuesOf } from "@basisbook/governance";
import { type PartImpact, partImpacts, type Unmeasured } from "@basisbook/review";
import { FieldResolver, Resolver, Root } from "type-graphql";
import {
  CumulativeImpactType,
  DatedImpactType,
  PartImpactType,
  RoutineStepType,
  UnmeasuredChangeType,
} from "./findings-types.js";
import { ImpactType } from "./impact-types.js";

/** What an impact finds beyond the totals on its own date. */
@Resolver(() => ImpactType)
export class ImpactFindingsResolver {
  @FieldResolver(() => [PartImpactType], {
    description: "The parts of each book. Empty where no reserve was measured.",
  })
  parts(@Root() { result }: Impact): PartImpact[] {
    const reserves = valuesOf(result, "reserves");
    return reserves ? partImpacts(reserves) : [];
  }

  @FieldResolver(() => [UnmeasuredChangeType], {
    description: "What changes and reaches no measured figure, largest first.",
  })
  unmeasured(@Root() { result }: Impact): readonly Unmeasured[] {
    return result?.unmeasured ?? [];
  }

  @FieldResolver(() => [DatedImpactType], {
    description: "Each later date on which a related approved version starts.",
  })
  laterDates(@Root() { result }: Impact): readonly Compared[] {
    return result?.laterDates ?? [];
  }

  @FieldResolver(() => [RoutineStepType], {
    description: "The earlier changes whose moves count with this one's, in the order of approval.",
  })
  steps(@Root() { inputs }: Impact): RoutineStepType[] {
    return stepsOf(inputs.timeline);
  }

  @FieldResolver(() => [CumulativeImpactType], {
    description: "On each date, the move from before each of the steps.",
  })
  cumulativeMoves(@Root() { result }: Impact): readonly CumulativeMove[] {
    return result?.cumulativeMoves ?? [];
  }
}
