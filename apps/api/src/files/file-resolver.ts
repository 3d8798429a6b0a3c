import type { File } from "@basisbook/db";
import {
  type FilePurpose,
  findFile,
  inspectUpload,
  listUploadedRates,
  type UploadedRates,
} from "@basisbook/governance";
import {
  Arg,
  Ctx,
  Field,
  Float,
  ID,
  Int,
  ObjectType,
  Query,
  registerEnumType,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { Sex } from "../premiums/policy-input.js";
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

@ObjectType("UploadedRates", { description: "One table, scale or curve in an upload." })
class UploadedRatesType {
  @Field(() => FileType, { description: "The upload." })
  file!: FileType;

  @Field(() => JsonScalar, {
    description: "What a reference to the file adds to read these rates, such as their column.",
  })
  options!: object;

  @Field(() => String, { description: "Its title, or else its file's name, with any column." })
  name!: string;

  @Field(() => String, {
    description: "The name without its sex and class, which the tables of one set share.",
  })
  family!: string;

  @Field(() => [String], {
    description:
      "What it can be read as: `mortality`, `incidence`, `lapse`, `improvement` or `spot`. Empty where the file leaves a question open.",
  })
  kinds!: string[];

  @Field(() => Sex, { nullable: true, description: "The sex that its name suggests." })
  sex?: keyof typeof Sex | null;

  @Field(() => String, { nullable: true, description: "The risk class that its name suggests." })
  riskClass?: string | null;

  @Field(() => Int, { nullable: true, description: "The calendar year that it says its rates are for." })
  baseYear?: number | null;
}

@Resolver()
export class FileResolver {
  @Query(() => [UploadedRatesType], {
    description:
      "The library of rates that documents can cite: those in uploads of up to 4 MB, newest first.",
  })
  uploadedRates(
    @Ctx() { installation, actor }: Context,
    @Arg("fileIds", () => [ID], {
      nullable: true,
      description: "Default: the newest 200 that are not a portfolio's.",
    })
    fileIds?: string[] | null,
  ): Promise<UploadedRates[]> {
    return listUploadedRates(installation, actor, fileIds);
  }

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
