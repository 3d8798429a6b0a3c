import type { TableCell } from "@basisbook/calc";
import type { CellChange, TableDiff, TableSeries } from "@basisbook/review";
import { Field, Float, Int, ObjectType } from "type-graphql";
import { TableCellScalar, TableRowScalar } from "../table-scalars.js";

@ObjectType("TableCellChange", { description: "A cell that has another value." })
class TableCellChangeType implements CellChange {
  @Field(() => String, { description: "Such as `channel=direct/policy_year=3/rate`, for a comment." })
  address!: string;

  @Field(() => TableRowScalar, { description: "A value for each of the diff's `keyNames`." })
  key!: readonly TableCell[];

  @Field(() => String, { description: "Its column." })
  column!: string;

  @Field(() => TableCellScalar, { nullable: true, description: "What it was." })
  before!: TableCell;

  @Field(() => TableCellScalar, { nullable: true, description: "What it is." })
  after!: TableCell;
}

@ObjectType("TableSeriesPoint", { description: "One row of a series." })
class TableSeriesPointType {
  @Field(() => Float, { description: "The value of the key." })
  x!: number;

  @Field(() => Float, { nullable: true, description: "Null where it was not a number." })
  before!: number | null;

  @Field(() => Float, { nullable: true, description: "Null where it is not a number." })
  after!: number | null;
}

@ObjectType("TableSeries", { description: "A changed column along a key that is a number, for a chart." })
class TableSeriesType implements TableSeries {
  @Field(() => String, { description: "The column." })
  column!: string;

  @Field(() => String, { description: "The key along the chart." })
  axis!: string;

  @Field(() => String, { description: 'The other keys, such as "channel direct". Empty if there are none.' })
  label!: string;

  @Field(() => [TableSeriesPointType], { description: "In order. Past 1,500 they are a sample." })
  points!: TableSeries["points"];
}

@ObjectType("TableDiff", {
  description:
    "Two tables compared by key and cell. The counts are whole; the lists of cells and rows are one page.",
})
export class TableDiffType implements TableDiff {
  @Field(() => String, {
    nullable: true,
    description: "The earlier table's content hash. Null for a new table.",
  })
  beforeHash?: string | null;

  @Field(() => String, { description: "The later table's content hash." })
  afterHash?: string;

  @Field(() => [String], { description: "The change in brief. Empty only when the two give the same file." })
  sentences!: readonly string[];

  @Field(() => [String], { description: "The key columns, or `row` where rows go by position." })
  keyNames!: readonly string[];

  @Field(() => [String], { description: "The earlier table's columns." })
  columnsBefore!: readonly string[];

  @Field(() => [String], { description: "The later table's columns." })
  columnsAfter!: readonly string[];

  @Field(() => Int, { description: "Among the rows and columns that both have." })
  changedCellCount!: number;

  @Field(() => [TableCellChangeType], { description: "Column by column." })
  changedCells!: readonly CellChange[];

  @Field(() => Int, { description: "Rows whose key is new." })
  addedRowCount!: number;

  @Field(() => [TableRowScalar], { description: "Each with a cell for each of `columnsAfter`." })
  addedRows!: TableDiff["addedRows"];

  @Field(() => Int, { description: "Rows whose key is gone." })
  removedRowCount!: number;

  @Field(() => [TableRowScalar], { description: "Each with a cell for each of `columnsBefore`." })
  removedRows!: TableDiff["removedRows"];

  @Field(() => [String], { description: "Columns whose name is new." })
  addedColumns!: readonly string[];

  @Field(() => [String], { description: "Columns whose name is gone." })
  removedColumns!: readonly string[];

  @Field(() => [TableSeriesType], { description: "The first 24 in which a number changed." })
  series!: readonly TableSeries[];
}
