import type { RunnerStatus, ShownRun } from "@basisbook/governance";
import { stepWords, type Subject } from "@basisbook/review";
import { Field, Float, ObjectType, Root } from "type-graphql";
import { JobStatus } from "../jobs/job-types.js";

@ObjectType("ModelRunner", { description: "The account that reports for a model, and when it last spoke." })
export class ModelRunnerType implements RunnerStatus {
  @Field(() => String, { description: "The account's name." })
  name!: string;

  @Field(() => Boolean, { description: "Whether such an account is enabled, with the role of runner." })
  hasAccount!: boolean;

  @Field(() => String, { nullable: true, description: "Of the model's code and data, as last announced." })
  fingerprint!: string | null;

  @Field(() => Date, { nullable: true, description: "Null if it has never been." })
  lastSeenAt!: Date | null;
}

@ObjectType("ModelRun", { description: "One run of an external model: waiting, running or ended." })
export class ModelRunType {
  @Field(() => String, { description: "Names its inputs. With the fingerprint, that names the run." })
  inputsHash!: string;

  @Field(() => JobStatus, { description: "QUEUED until a runner holds it, or its results are entered." })
  status!: JobStatus;

  @Field(() => String, {
    nullable: true,
    description: "What it changes from the run before, in an impact's walk.",
  })
  change(@Root() { changes }: ShownRun): string | null {
    return changes.length > 0 ? stepWords(changes) : null;
  }

  @Field(() => String, { nullable: true, description: "Of the code and data that ran it." })
  fingerprint!: string | null;

  @Field(() => String, { nullable: true, description: "The account that reported or entered it." })
  by!: string | null;

  @Field(() => String, { nullable: true, description: "Why it failed." })
  error!: string | null;

  @Field(() => String, { description: "The end of what its command has printed." })
  log!: string;

  @Field(() => Date, { nullable: true, description: "When it was claimed." })
  startedAt!: Date | null;

  @Field(() => Date, { nullable: true, description: "When it was reported." })
  finishedAt!: Date | null;
}

@ObjectType("SegmentImpact", { description: "One segment of a measure." })
class SegmentImpactType {
  @Field(() => String, { description: "As the model names it." })
  name!: string;

  @Field(() => Float, { nullable: true, description: "Null where it was not reported." })
  before!: number | null;

  @Field(() => Float, { nullable: true, description: "Null where it was not reported." })
  after!: number | null;
}

@ObjectType("StepAttribution", { description: "What one step of a walk adds to a measure." })
class StepAttributionType {
  @Field(() => String, { description: "What the step changes, in words." })
  change(@Root() { changes }: { changes: readonly Subject[] }): string {
    return stepWords(changes);
  }

  @Field(() => [String], { description: "The keys of what it changes." })
  keys(@Root() { changes }: { changes: readonly Subject[] }): string[] {
    return changes.map(({ key }) => key);
  }

  @Field(() => Float, { description: "With every earlier step already made." })
  amount!: number;
}

@ObjectType("MeasureImpact", { description: "A total over the segments that the model reported." })
class MeasureImpactType {
  @Field(() => String, { description: "As in the model's `measures`." })
  name!: string;

  @Field(() => Float, { nullable: true, description: "On the versions that the change starts from." })
  before!: number | null;

  @Field(() => Float, { description: "With the change." })
  after!: number;

  @Field(() => [SegmentImpactType], { description: "Empty where the model reported the measure whole." })
  segments!: SegmentImpactType[];

  @Field(() => [StepAttributionType], {
    description:
      "An ordered walk from before to after. The steps add up to the change, and another order would share it differently.",
  })
  attribution!: StepAttributionType[];
}

@ObjectType("ExternalModelImpact", { description: "What a change does to one external model's figures." })
export class ExternalModelImpactType {
  @Field(() => String, { description: "The model." })
  key!: string;

  @Field(() => JobStatus, { description: "How far its runs have come." })
  status!: JobStatus;

  @Field(() => String, { nullable: true, description: "Why it failed." })
  error!: string | null;

  @Field(() => [MeasureImpactType], { description: "By name. Empty until it has succeeded." })
  measures!: MeasureImpactType[];

  @Field(() => [String], { description: "The measures that its results must have." })
  measureNames!: string[];

  @Field(() => Boolean, {
    description: "If not, its figures are advisory: no approval waits for them or rests on them.",
  })
  required!: boolean;

  @Field(() => ModelRunnerType, { nullable: true, description: "Null where results are entered by hand." })
  runner!: RunnerStatus | null;

  @Field(() => [ModelRunType], { description: "From before the change to after it." })
  runs!: ShownRun[];
}
