import type { File } from "@basisbook/db";
import { type FilePurpose, findFile, inspectUpload } from "@basisbook/governance";
import {
  Arg,
  Ctx,
  Field,
  Float,
  ID,
  ObjectType,
  Query,
  registerEnumType,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { DateTimeScalar, JsonScalar } from "../scalars.js";

const FilePurposeEnum = {
  RATES: "rates",
  POLICIES: "policies",
  ACTUALS: "actuals",
  CENSUS: "census",
} as const;
registerEnumType(FilePurposeEnum, {
  name: "FilePurpose",
  description: "What a file is to be read as.",
  valuesConfig: {
    RATES: { description: "A table of rates, an improvement scale or a yield curve." },
    POLICIES: { description: "Policies or model points in force." },
    ACTUALS: { description: "The past premiums and benefits of GAAP cohorts." },
    CENSUS: { description: "Policies with their exits, for a study." },
  },
});

@ObjectType("File", { description: "An upload. `GET /files/ID` gives its bytes." })
class FileType {
  @Field(() => ID, { description: "The SHA-256 of its bytes." })
  id!: string;

  @Field(() => String, { description: "The name under which these bytes were first uploaded." })
  name!: string;

  @Field(() => Float, { description: "Its length." })
  bytes(@Root() { size }: File): number {
    return Number(size);
  }

  @Field(() => String, { description: "Who first uploaded it." })
  uploadedByName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  uploadedAt!: Date;
}

@Resolver()
export class FileResolver {
  @Query(() => FileType, {
    nullable: true,
    description: "One upload, or null if there is none with this id.",
  })
  file(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "As `POST /files` gave it." }) id: string,
  ): Promise<File | null> {
    return findFile(installation, actor, id);
  }

  @Query(() => JsonScalar, {
    description:
      "What an upload reads as, before it is used: a sample, the column mapping, open questions and problems by row. " +
      "Of a large file, only the start is read.",
  })
  inspectFile(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The upload." }) id: string,
    @Arg("purpose", () => FilePurposeEnum, { description: "What to read it as." }) purpose: FilePurpose,
    @Arg("options", () => JsonScalar, {
      nullable: true,
      description: "As a file reference or an import takes them.",
    })
    options?: unknown,
  ): Promise<object> {
    return inspectUpload(installation, actor, { id, purpose, options });
  }
}
