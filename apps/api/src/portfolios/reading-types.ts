import { Field, Float, Int, ObjectType } from "type-graphql";

@ObjectType("LeftOutRows", { description: "The rows that were left out for one value in one column." })
class LeftOutRowsType {
  @Field(() => String, {
    description: "`not-in-force`, by the option `inForce`, or `excluded`, by `exclude`.",
  })
  reason!: string;

  @Field(() => String, { description: "The column's heading." })
  column!: string;

  @Field(() => String, { description: "What these rows have in it." })
  value!: string;

  @Field(() => Int, { description: "How many. A row is counted under one reason only." })
  rows!: number;

  @Field(() => Float, { description: "The policies that those rows stand for." })
  count!: number;

  @Field(() => Float, { description: "Of all those policies." })
  sumAssured!: number;

  @Field(() => Float, { description: "Of those whose row gives one." })
  annualPremium!: number;
}

@ObjectType("ColumnMapping", { description: "A column of a file, and the field that it was read as." })
class ColumnMappingType {
  @Field(() => String, { description: "As the option `columns` names it." })
  field!: string;

  @Field(() => String, { description: "The field, in words." })
  label!: string;

  @Field(() => String, { description: "The column's heading." })
  heading!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Such as `day-first`, where it could be read another way.",
  })
  format?: string;
}

@ObjectType("CodeMapping", { description: "One of a file's own codes, and what it was taken to mean." })
class CodeMappingType {
  @Field(() => String, { description: "The column's heading." })
  column!: string;

  @Field(() => String, { description: "As the file writes it." })
  code!: string;

  @Field(() => String, { description: "Such as a product's code, `150%` or `in force`." })
  meaning!: string;
}

@ObjectType("PolicyFileReading", {
  description: "What was left out of a policy file, and how the rest was read.",
})
export class PolicyFileReadingType {
  @Field(() => Int, { description: "All the file's rows, with those that were left out." })
  rows!: number;

  @Field(() => [LeftOutRowsType], { description: "By reason. These rows are in no valuation." })
  leftOut!: readonly LeftOutRowsType[];

  @Field(() => [ColumnMappingType], { description: "The columns that were read." })
  columns!: readonly ColumnMappingType[];

  @Field(() => [CodeMappingType], { description: "The codes that were mapped, and the statuses in force." })
  codes!: readonly CodeMappingType[];

  @Field(() => [String], { description: "The other columns. Those that may change a reserve come first." })
  ignored!: readonly string[];
}
