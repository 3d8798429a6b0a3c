import type { RunLease } from "@basisbook/db";
import {
  abandonRun,
  announceRunner,
  claimRun,
  finishRun,
  LEASE_SECONDS,
  renewRun,
} from "@basisbook/governance";
import { Arg, Args, ArgsType, Ctx, Field, ID, InputType, Mutation, ObjectType, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { JobStatus } from "../jobs/job-types.js";

@ArgsType()
class RunnerArgs {
  @Field(() => String, { description: "The model's key." })
  model!: string;

  @Field(() => String, { description: "A SHA-256 of the model's code and data, in hexadecimal." })
  fingerprint!: string;
}

@ObjectType("RunLease", {
  description: "A runner's hold on one run. Its inputs are at GET /runs/ID/inputs.zip.",
})
class RunLeaseType {
  @Field(() => ID, { description: "New with each claim." })
  id!: string;

  @Field(() => String, { description: "Names its inputs." })
  inputsHash!: string;

  @Field(() => Date, { description: `${LEASE_SECONDS} seconds after it was claimed or renewed.` })
  expiresAt!: Date;
}

@InputType("RunReportInput", { description: "How a run ended: with `results` or a `failure`." })
class RunReportInputType {
  @Field(() => ID, { description: "The lease." })
  id!: string;

  @Field(() => String, { description: "Of the code and data once the run had ended." })
  fingerprint!: string;

  @Field(() => String, { nullable: true, description: "CSV text: `measure,segment,value`." })
  results?: string | null;

  @Field(() => String, { nullable: true, description: "Why there are no results." })
  failure?: string | null;

  @Field(() => String, { nullable: true, description: "The end of what the command printed." })
  log?: string | null;
}

@ObjectType("RunOutcome", { description: "What was recorded of a run." })
class RunOutcomeType {
  @Field(() => JobStatus, { description: "SUCCEEDED or FAILED. Results that cannot be read fail the run." })
  status!: JobStatus;

  @Field(() => String, { nullable: true, description: "Why it failed." })
  error!: string | null;
}

@Resolver()
export class RunnerResolver {
  @Mutation(() => Boolean, {
    description:
      "By a model's runner, as it starts and when its files change. A new fingerprint reruns open impacts.",
  })
  async announceRunner(
    @Ctx() { installation, actor }: Context,
    @Args(() => RunnerArgs) runner: RunnerArgs,
  ): Promise<boolean> {
    await announceRunner(installation, actor, runner);
    return true;
  }

  @Mutation(() => RunLeaseType, {
    nullable: true,
    description: "Null if no run is waiting. Any fingerprint but the one last announced is a CONFLICT.",
  })
  claimRun(
    @Ctx() { installation, actor }: Context,
    @Args(() => RunnerArgs) runner: RunnerArgs,
  ): Promise<RunLease | undefined> {
    return claimRun(installation, actor, runner);
  }

  @Mutation(() => RunLeaseType, {
    description: "Keeps a lease. A CONFLICT means that the run is no longer wanted from this runner.",
  })
  renewRun(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The lease." }) id: string,
    @Arg("log", () => String, { nullable: true, description: "The end of what the command has printed." })
    log?: string | null,
  ): Promise<RunLease> {
    return renewRun(installation, actor, { id, log });
  }

  @Mutation(() => Boolean, { description: "Hands a run back, to be given out again at once." })
  async abandonRun(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The lease." }) id: string,
  ): Promise<boolean> {
    await abandonRun(installation, actor, id);
    return true;
  }

  @Mutation(() => RunOutcomeType, { description: "A late or superseded report is a CONFLICT." })
  async finishRun(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => RunReportInputType, { description: "The report." }) input: RunReportInputType,
  ): Promise<RunOutcomeType> {
    const { error } = await finishRun(installation, actor, input);
    return { status: error === null ? "SUCCEEDED" : "FAILED", error };
  }
}
