import { JobStatus } from "@basisbook/db";
import { Field, Float, ID, Int, ObjectType, registerEnumType } from "type-graphql";
import { DateTimeScalar } from "../scalars.js";

export { JobStatus };

registerEnumType(JobStatus, {
  name: "JobStatus",
  description: "How far a piece of background work has come.",
  valuesConfig: {
    QUEUED: { description: "Waiting for a worker, for its time, or for a retry." },
    RUNNING: { description: "A worker has started it." },
    SUCCEEDED: { description: "Its result is stored." },
    FAILED: { description: "It has stopped, and its error says why." },
    CANCELLED: { description: "Its result is no longer wanted." },
  },
});

@ObjectType("Job", {
  description: "A piece of background work, such as an import, an impact or a valuation.",
})
export class JobType {
  @Field(() => ID, {
    description: "The id of the portfolio, impact, valuation or other thing that it computes.",
  })
  id!: string;

  @Field(() => String, { description: "What it does, such as `impact` or `valuation`." })
  kind!: string;

  @Field(() => JobStatus, { description: "How far it has come." })
  status!: JobStatus;

  @Field(() => Float, { description: "From 0 to 1." })
  progress!: number;

  @Field(() => Int, { description: "Roughly how many policies it covers. Small jobs go first." })
  size!: number;

  @Field(() => Int, { description: "How many attempts have ended in an unexpected error." })
  attempts!: number;

  @Field(() => DateTimeScalar, { description: "When it was asked for." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, {
    nullable: true,
    description: "It does not start before this. Null is at once.",
  })
  runAt!: Date | null;

  @Field(() => DateTimeScalar, { nullable: true, description: "When its latest attempt started." })
  startedAt!: Date | null;

  @Field(() => DateTimeScalar, { nullable: true, description: "When it succeeded, failed or was cancelled." })
  finishedAt!: Date | null;
}
