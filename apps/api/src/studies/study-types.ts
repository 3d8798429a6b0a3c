import type { StudyDimension, StudyGroup } from "@basisbook/calc";
import type { Study } from "@basisbook/governance";
import { Field, Float, ID, Int, ObjectType, Root } from "type-graphql";
import { ComputedByJob } from "../jobs/computed-by-job.js";
import { DateScalar, DateTimeScalar, JsonScalar } from "../scalars.js";
import { StudyGroupType } from "./result-types.js";
import { Decrement } from "./study-inputs.js";

@ObjectType("StudyDimension", { description: "Something that a study can be grouped or filtered by." })
class StudyDimensionType {
  @Field(() => String, { description: "Such as `attainedAge`, or a census column." })
  name!: string;

  @Field(() => [Float], {
    nullable: true,
    description: "Its least and greatest value, if it holds numbers that can be banded.",
  })
  range!: readonly number[] | null;

  @Field(() => [String], { description: "Otherwise its values, in ascending order." })
  labels!: readonly string[];
}

@ObjectType("Study", {
  description: "Actual against expected deaths or lapses in a census. It never changes.",
})
export class StudyType extends ComputedByJob {
  @Field(() => ID, { description: "Its job has the same id." })
  id!: string;

  @Field(() => String, { description: "What it is called." })
  title!: string;

  @Field(() => String, { description: "The basis whose rates are expected." })
  basisKey!: string;

  @Field(() => Int, { description: "The number of its version." })
  basisVersion(@Root() { inputs }: Study): number {
    return inputs.basis.number;
  }

  @Field(() => Decrement, { description: "Which rates are expected." })
  decrement!: string;

  @Field(() => DateScalar, { description: "Policy years count if they open on or after this date." })
  start(@Root() { inputs }: Study): string {
    return inputs.terms.start;
  }

  @Field(() => DateScalar, { description: "The last day observed." })
  end(@Root() { inputs }: Study): string {
    return inputs.terms.end;
  }

  @Field(() => [String], { description: "The census's statuses that count as claims." })
  statuses(@Root() { inputs }: Study): readonly string[] {
    return inputs.terms.statuses;
  }

  @Field(() => JsonScalar, {
    description: "Its own grouping: a list of `{name, width, bands}`, each band `[from, to]`.",
  })
  by(@Root() { inputs }: Study): object {
    return (inputs.terms.by ?? []).map((given) => (typeof given === "string" ? { name: given } : given));
  }

  @Field(() => ID, { description: "The census, at `/files/ID`." })
  censusFileId(@Root() { inputs }: Study): string {
    return inputs.census.fileId;
  }

  @Field(() => String, { description: "The census's file name." })
  censusName(@Root() { inputs }: Study): string {
    return inputs.census.name;
  }

  @Field(() => JsonScalar, { description: "How the census is read." })
  censusOptions(@Root() { inputs }: Study): object {
    return inputs.census.options;
  }

  @Field(() => String, { description: "Who ran it." })
  createdByName!: string;

  @Field(() => DateTimeScalar, { description: "When it was asked for." })
  createdAt!: Date;

  @Field(() => Int, { nullable: true, description: "The census's rows. Null until it has succeeded." })
  policyCount(@Root() { summary }: Study): number | undefined {
    return summary?.rows;
  }

  @Field(() => Int, { nullable: true, description: "Those of them with any exposure." })
  exposedCount(@Root() { summary }: Study): number | undefined {
    return summary?.exposedRows;
  }

  @Field(() => StudyGroupType, {
    nullable: true,
    description: "The whole census's experience. Null until it has succeeded.",
  })
  total(@Root() { summary }: Study): StudyGroup | undefined {
    return summary?.total;
  }

  @Field(() => [StudyDimensionType], {
    description: "What it can be grouped and filtered by. Empty until it has succeeded.",
  })
  dimensions(@Root() { summary }: Study): readonly StudyDimension[] {
    return summary?.dimensions ?? [];
  }

  @Field(() => [String], { description: "What was assumed or found odd in reading the census." })
  notes(@Root() { summary }: Study): readonly string[] {
    return summary?.notes ?? [];
  }
}

@ObjectType("Drift", {
  description: "A basis whose latest study of one decrement puts 100% outside the interval, by count.",
})
export class DriftType {
  @Field(() => String, { description: "The basis." })
  basisKey!: string;

  @Field(() => Int, {
    description: "The version measured: the one in force, even if the study ran against another.",
  })
  basisVersion!: number;

  @Field(() => StudyType, { description: "That study." })
  study!: Study;

  @Field(() => StudyGroupType, { description: "Its experience against that version." })
  total!: StudyGroup;
}
