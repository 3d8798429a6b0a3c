import type { AssumptionRelease, ModelReconciliation } from "@basisbook/db";
import { filesOfReconciliation, type ReconciledFile, versionsOfRelease } from "@basisbook/governance";
import type { Version } from "@basisbook/review";
import { Arg, Ctx, Field, ID, InputType, Int, ObjectType, registerEnumType, Root } from "type-graphql";
import type { Context } from "../context.js";
import { DateScalar, JsonScalar } from "../scalars.js";
import { VersionType } from "../versions/version-types.js";

@ObjectType("AssumptionRelease", {
  description: "A name for every version that was in force on a date. It never changes.",
})
export class AssumptionReleaseType {
  @Field(() => String, { description: "Such as `2026Q1`. Letter case does not tell two apart." })
  name!: string;

  @Field(() => DateScalar, {
    description: "The date on which its versions are in force, as known when it was made.",
  })
  asOf!: string;

  @Field(() => String, { description: "The SHA-256 of its name, date and list of versions." })
  contentHash!: string;

  @Field(() => Date, { description: "When it was made." })
  createdAt!: Date;

  @Field(() => [VersionType], { description: "By kind and key." })
  versions(@Root() release: AssumptionRelease, @Ctx() { installation }: Context): Promise<Version[]> {
    return versionsOfRelease(installation, release);
  }
}

@ObjectType("ModelInputFile", { description: "One file that `pull` would write." })
export class ModelInputFileType {
  @Field(() => String, { description: "Within the model's folder." })
  path!: string;

  @Field(() => String, { description: "Of its bytes." })
  sha256!: string;
}

const ReconciledFileStatus = {
  IDENTICAL: "identical",
  EQUIVALENT: "equivalent",
  DIFFERENT: "different",
  MISSING: "missing",
} as const;
registerEnumType(ReconciledFileStatus, {
  name: "ReconciledFileStatus",
  description: "How a file that production ran compares with the approved one.",
  valuesConfig: {
    IDENTICAL: { description: "Byte for byte the same." },
    EQUIVALENT: { description: "Every cell has the approved value, but the file is written differently." },
    DIFFERENT: { description: "Some cell, row or column differs, or it cannot be read." },
    MISSING: { description: "It was not there." },
  },
});

@ObjectType("InputDifference", { description: "One way in which a file differs from the approved one." })
class InputDifferenceType {
  @Field(() => String, { nullable: true, description: "In a workbook." })
  sheet!: string | null;

  @Field(() => String, { nullable: true, description: "The row, such as `channel=direct, policy_year=3`." })
  key!: string | null;

  @Field(() => String, { nullable: true, description: "The column." })
  column!: string | null;

  @Field(() => JsonScalar, { nullable: true, description: "The approved value of a cell." })
  expected!: unknown;

  @Field(() => JsonScalar, { nullable: true, description: "Its value in production." })
  found!: unknown;

  @Field(() => String, { description: "The difference in a sentence." })
  message!: string;
}

@ObjectType("ReconciledFile", { description: "One of a model's inputs, as production had it." })
class ReconciledFileType {
  @Field(() => String, { description: "Within the model's folder." })
  path!: string;

  @Field(() => ReconciledFileStatus, { description: "How it compares." })
  status!: string;

  @Field(() => Int, { name: "differenceCount", description: "All of them, listed or not." })
  count!: number;

  @Field(() => [InputDifferenceType], {
    description: "Up to 5,000 in a reconciliation, and at least 10 of each file's.",
  })
  differences(
    @Root() { differences }: ReconciledFile,
    @Arg("limit", () => Int, { nullable: true, description: "At most this many." }) limit?: number | null,
  ): ReconciledFile["differences"] {
    return differences.slice(0, Math.max(0, limit ?? Infinity));
  }

  @Field(() => [String], {
    description: "What differs without changing any cell, such as the order of rows.",
  })
  notes!: string[];

  @Field(() => String, { description: "Of the approved file." })
  expectedSha256!: string;

  @Field(() => String, {
    nullable: true,
    description: "Of production's. Where it differs, it is also the id of its upload.",
  })
  foundSha256!: string | null;
}

@ObjectType("ModelReconciliation", {
  description: "A comparison of the files that production ran with those approved.",
})
export class ModelReconciliationType {
  @Field(() => ID, { description: "The subject of its event in the trail." })
  id!: string;

  @Field(() => String, { name: "model", description: "The model's key." })
  modelKey!: string;

  @Field(() => String, {
    nullable: true,
    description: "Null where it is with the versions in force on the day.",
  })
  release!: string | null;

  @Field(() => DateScalar, { description: "The date on which the versions compared are in force." })
  asOf!: string;

  @Field(() => Boolean, { description: "Whether every cell of every input has its approved value." })
  matches(@Root() { differenceCount }: ModelReconciliation): boolean {
    return differenceCount === 0;
  }

  @Field(() => Int, { description: "In all its files." })
  differenceCount!: number;

  @Field(() => [ReconciledFileType], { description: "Every input, by path." })
  files(
    @Root() reconciliation: ModelReconciliation,
    @Ctx() { installation }: Context,
  ): Promise<readonly ReconciledFile[]> {
    return filesOfReconciliation(installation, reconciliation);
  }

  @Field(() => String, { name: "reconciledBy", description: "The account's name." })
  reconciledByName!: string;

  @Field(() => Date, { description: "When." })
  reconciledAt!: Date;
}

@InputType("ProductionFileInput", { description: "One file that production ran." })
class ProductionFileInputType {
  @Field(() => String, { description: "As the model's `inputs` give it." })
  path!: string;

  @Field(() => ID, {
    description: "Its upload, whose id is its SHA-256. One with the approved hash need not be uploaded.",
  })
  fileId!: string;
}

@InputType("ModelReconciliationInput", { description: "The files that production ran." })
export class ModelReconciliationInputType {
  @Field(() => String, { description: "The model's key." })
  model!: string;

  @Field(() => String, { nullable: true, description: "Default: the versions in force today." })
  release?: string | null;

  @Field(() => [ProductionFileInputType], {
    description: "An input that is left out counts as missing. A file that is no input is passed over.",
  })
  files!: ProductionFileInputType[];
}
