import {
  enterResults,
  type Impact,
  type ModelImpact,
  modelImpactsOf,
  type Proposal,
  runnerOf,
  type RunnerStatus,
  runsOf,
  type ShownRun,
} from "@basisbook/governance";
import type { Subject } from "@basisbook/review";
import { Arg, Ctx, Field, FieldResolver, ID, InputType, Mutation, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { ImpactType } from "../impacts/impact-types.js";
import { ProposalType } from "../proposals/proposal-types.js";
import { ExternalModelType } from "./model-types.js";
import { ExternalModelImpactType, ModelRunnerType, ModelRunType } from "./run-types.js";

@Resolver(() => ExternalModelType)
export class ExternalModelResolver {
  @FieldResolver(() => ModelRunnerType, {
    nullable: true,
    description: "Null where it has none. Not for readers.",
  })
  runner(@Root() { key }: Subject, @Ctx() { installation, actor }: Context): Promise<RunnerStatus | null> {
    return runnerOf(installation, actor, key);
  }

  @FieldResolver(() => [ModelRunType], {
    description: "Those that open impacts are waiting for, and then the last 20 to end. Not for readers.",
  })
  runs(@Root() { key }: Subject, @Ctx() { installation, actor }: Context): Promise<ShownRun[]> {
    return runsOf(installation, actor, key);
  }
}

@InputType("ModelResultsInput", {
  description: "The results of running a model by hand on both sides of an impact.",
})
class ModelResultsInputType {
  @Field(() => ID, { description: "The impact whose inputs were run." })
  impactId!: string;

  @Field(() => String, { description: "The model's key." })
  model!: string;

  @Field(() => ID, {
    description: "An upload of `measure,segment,value`, from the inputs before the change.",
  })
  beforeFileId!: string;

  @Field(() => ID, { description: "The same, from the inputs after it." })
  afterFileId!: string;
}

@Resolver(() => ImpactType)
export class ModelImpactResolver {
  @FieldResolver(() => [ExternalModelImpactType], {
    description:
      "One for each model with measures that reads something that changes. The impact succeeds only when every required one has.",
  })
  externalModels(@Root() impact: Impact, @Ctx() { installation }: Context): Promise<ModelImpact[]> {
    return modelImpactsOf(installation, impact);
  }

  @Mutation(() => ProposalType, {
    description: "For a model with no runner. By an actuary, who becomes one of the proposal's authors.",
  })
  enterModelResults(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => ModelResultsInputType, { description: "Both sides' results." })
    input: ModelResultsInputType,
  ): Promise<Proposal> {
    return enterResults(installation, actor, input);
  }
}
