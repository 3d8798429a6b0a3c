import type { AssumptionTable } from "@basisbook/calc";
import type { AdoptedTable, Adoption } from "@basisbook/formats";
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { JsonScalar } from "../scalars.js";
import { withVersions } from "../versions/subject-resolvers.js";
import { VersionType } from "../versions/version-types.js";

@ObjectType("AssumptionTableVersion", {
  implements: VersionType,
  description: "An approved state of an assumption table.",
})
export class TableVersionType extends VersionType {}

@ObjectType("AssumptionTable", { description: "A table that any model may read, and its history." })
export class AssumptionTableType extends withVersions(TableVersionType) {
  @Field(() => String, { description: "Such as `ul/lapse`." })
  key!: string;
}

@ObjectType("TableColumn", { description: "One column of a table." })
class TableColumnType {
  @Field(() => String, {
    description: 'Its heading. A blank one is named "column 3", and a repeated one "rate (2)".',
  })
  name!: string;

  @Field(() => Float, { nullable: true, description: "The least that a cell may be." })
  min?: number;

  @Field(() => Float, { nullable: true, description: "The most that a cell may be." })
  max?: number;
}

export interface TableContent extends AssumptionTable {
  readonly contentHash: string;
}

@ObjectType("TableContent", { description: "What a table says, in a version or in a proposal." })
export class TableContentType {
  @Field(() => String, { description: "The SHA-256 of its cells and of how its file is written." })
  contentHash!: string;

  @Field(() => [String], {
    description: "The columns that tell its rows apart. With none, rows go by position.",
  })
  keyColumns!: string[];

  @Field(() => [TableColumnType], { description: "In the order of its file, keys included." })
  columns!: TableColumnType[];
}

@ArgsType()
export class WindowArgs {
  @Field(() => Int, { defaultValue: 0, description: "How many rows to skip." })
  offset!: number;

  @Field(() => Int, {
    defaultValue: 100,
    description: "How many rows. With their columns, at most 100,000 cells.",
  })
  limit!: number;
}

@ObjectType("AdoptedTable", { description: "A table that was found in a model's folder." })
class AdoptedTableType implements AdoptedTable {
  @Field(() => String, { description: "The key suggested for it." })
  key!: string;

  @Field(() => String, { description: "Its file." })
  path!: string;

  @Field(() => String, { nullable: true, description: "Its sheet, in a workbook." })
  sheet?: string;

  @Field(() => [String], {
    description: "As declared or suggested. Empty where no columns tell its rows apart.",
  })
  keyColumns!: readonly string[];

  @Field(() => [String], { description: "The names of its columns." })
  columns!: readonly string[];

  @Field(() => Int, { description: "Without its headings." })
  rowCount!: number;
}

@ObjectType("SkippedFile", { description: "A file that gave no table." })
class SkippedFileType {
  @Field(() => String, { description: "Within the folder." })
  path!: string;

  @Field(() => String, { description: "Why." })
  reason!: string;
}

@ObjectType("Adoption", { description: "The tables of a model's folder, ready to be proposed." })
export class AdoptionType implements Adoption {
  @Field(() => [AdoptedTableType], { description: "By path." })
  tables!: readonly AdoptedTable[];

  @Field(() => [SkippedFileType], { description: "By path." })
  skipped!: Adoption["skipped"];

  @Field(() => JsonScalar, { description: "The external model's document, which names each file's table." })
  model!: Adoption["model"];
}

@InputType("FolderFileInput", { description: "One file of a model's folder." })
export class FolderFileInputType {
  @Field(() => String, { description: "Within the folder, such as `tables/unit.fac`." })
  path!: string;

  @Field(() => ID, { nullable: true, description: "Its upload. A file with none is listed as skipped." })
  fileId?: string | null;
}

@InputType("TableFileInput", { description: "An upload that holds a table." })
export class TableFileInputType {
  @Field(() => ID, { description: "CSV, TSV, `.fac` or xlsx." })
  fileId!: string;

  @Field(() => String, {
    nullable: true,
    description: "The table that it is an edit of, which gives its keys, bounds and type of file.",
  })
  contentHash?: string | null;

  @Field(() => String, { nullable: true, description: "As in `TableChangeInput`." })
  sheet?: string | null;

  @Field(() => [String], { nullable: true, description: "As in `TableChangeInput`." })
  keyColumns?: string[] | null;

  @Field(() => String, { nullable: true, description: "As in `TableChangeInput`." })
  decimal?: string | null;

  @Field(() => String, { nullable: true, description: "As in `TableChangeInput`." })
  encoding?: string | null;
}
