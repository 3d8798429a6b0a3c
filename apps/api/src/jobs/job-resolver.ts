import type { Job } from "@basisbook/db";
import { listJobs, retryJob, retryObjection, shownError } from "@basisbook/ledger";
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { connectionOf, type Page, page, PageArgs } from "../paging.js";
import { JobStatus, JobType } from "./job-types.js";

const JobConnection = connectionOf(JobType, "Job");

@Resolver(() => JobType)
export class JobResolver {
  @Query(() => JobConnection, {
    description: "Background work, newest first. For administrators and auditors.",
  })
  jobs(
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
    @Arg("status", () => JobStatus, { nullable: true, description: "Only jobs in this state." })
    status?: JobStatus | null,
    @Arg("kind", () => String, { nullable: true, description: "Only jobs of this kind." })
    kind?: string | null,
  ): Promise<Page<Job>> {
    const { installation, actor } = context;
    return page(
      context,
      args,
      (window) => listJobs(installation, actor, { ...window, status, kind }),
      ({ id }) => id,
    );
  }

  @Mutation(() => JobType, { description: "Starts afresh a job that is `retryable`. For administrators." })
  retryJob(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The job." }) id: string,
  ): Promise<Job> {
    return retryJob(installation, actor, id);
  }

  @FieldResolver(() => String, { nullable: true, description: "Why it failed." })
  error(@Ctx() { actor }: Context, @Root() job: Job): string | null {
    return shownError(actor, job);
  }

  @FieldResolver(() => Boolean, { description: "Whether it failed for a reason other than its input." })
  retryable(@Root() job: Job): boolean {
    return retryObjection(job) === undefined;
  }
}
