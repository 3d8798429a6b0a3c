import type { Problem } from "@basisbook/calc";
import type { Job } from "@basisbook/db";
import { can, shownError } from "@basisbook/ledger";
import { Ctx, Field, Float, ObjectType, Root } from "type-graphql";
import type { Context } from "../context.js";
import { JobStatus } from "./job-types.js";

@ObjectType("Problem", { description: "One thing wrong with an input." })
class ProblemType {
  @Field(() => String, { description: "Where it is. Empty for the input as a whole." })
  path!: string;

  @Field(() => String, { description: "What is wrong, and the fix." })
  message!: string;
}

interface WithJob {
  readonly job: Job;
}

@ObjectType({ description: "Something that a queued job works out." })
export abstract class ComputedByJob {
  @Field(() => JobStatus, { description: "How far its job has come." })
  status(@Root() { job }: WithJob): JobStatus {
    return job.status;
  }

  @Field(() => Float, { description: "From 0 to 1." })
  progress(@Root() { job }: WithJob): number {
    return job.progress;
  }

  @Field(() => String, { nullable: true, description: "Why it failed." })
  error(@Root() { job }: WithJob, @Ctx() { actor }: Context): string | null {
    return shownError(actor, job);
  }

  @Field(() => [ProblemType], {
    description: "Where it failed on its input: each problem apart. Empty for readers.",
  })
  problems(@Root() { job }: WithJob, @Ctx() { actor }: Context): readonly Problem[] {
    return can(actor, "read working papers") ? ((job.problems as Problem[] | null) ?? []) : [];
  }

  @Field(() => Date, { nullable: true, description: "When it succeeded, failed or was cancelled." })
  finishedAt(@Root() { job }: WithJob): Date | null {
    return job.finishedAt;
  }
}
