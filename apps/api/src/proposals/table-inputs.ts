import type { TableEdits } from "@basisbook/review";
import { Field, Float, ID, InputType, Int } from "type-graphql";
import { TableCellScalar, TableRowNameScalar } from "../table-scalars.js";

type Item<List extends keyof TableEdits> = NonNullable<TableEdits[List]>[number];

@InputType("TableCellInput", { description: "A new value for one cell." })
class TableCellInputType {
  @Field(() => TableRowNameScalar, { description: "Its row, in the table as it was before these edits." })
  row!: Item<"cells">["row"];

  @Field(() => String, { description: "Its column." })
  column!: string;

  @Field(() => TableCellScalar, { nullable: true, description: "Null empties the cell." })
  value?: Item<"cells">["value"];
}

@InputType("TableRowInput", { description: "A new row." })
class TableRowInputType {
  @Field(() => [TableCellScalar], {
    nullable: "items",
    description: "One for each column in order, added columns last.",
  })
  cells!: Item<"addRows">["cells"];

  @Field(() => TableRowNameScalar, {
    nullable: true,
    description: "The row that it follows. Default: the last.",
  })
  after?: Item<"addRows">["after"];
}

@InputType("TableBoundsInput", {
  description: "The bounds of a column, which a check enforces. They replace both of the old.",
})
class TableBoundsInputType {
  @Field(() => String, { description: "The column." })
  column!: string;

  @Field(() => Float, { nullable: true, description: "The least that a cell may be." })
  min?: number | null;

  @Field(() => Float, { nullable: true, description: "The most that a cell may be." })
  max?: number | null;
}

@InputType("TableEditsInput", {
  description: "Edits to a table, made together. Every other cell stays as it was written.",
})
class TableEditsInputType implements TableEdits {
  @Field(() => [TableCellInputType], { defaultValue: [], description: "Cells to set." })
  cells!: TableCellInputType[];

  @Field(() => [TableRowInputType], { defaultValue: [], description: "Rows to add." })
  addRows!: TableRowInputType[];

  @Field(() => [TableRowNameScalar], { defaultValue: [], description: "Rows to remove." })
  removeRows!: Item<"removeRows">[];

  @Field(() => [String], { defaultValue: [], description: "The names of empty columns to add on the right." })
  addColumns!: string[];

  @Field(() => [String], { defaultValue: [], description: "Columns to remove." })
  removeColumns!: string[];

  @Field(() => [TableBoundsInputType], { defaultValue: [], description: "Bounds to set or clear." })
  bounds!: TableBoundsInputType[];
}

const KEPT = "It stays as it was if this is left out.";

@InputType("TableChangeInput", {
  description: "A new state for one assumption table: a file, edits, or both.",
})
export class TableChangeInputType {
  @Field(() => String, { description: "Such as `ul/lapse`. A new key creates a table." })
  key!: string;

  @Field(() => Int, {
    nullable: true,
    description: "The version that the author edited. Required unless the key is new.",
  })
  basedOn?: number | null;

  @Field(() => ID, {
    nullable: true,
    description: "An upload that holds the whole table: CSV, TSV, `.fac` or xlsx.",
  })
  fileId?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "For a workbook. Default: the table's own sheet, or the only one with cells.",
  })
  sheet?: string | null;

  @Field(() => [String], {
    nullable: true,
    description:
      "Default: those of the version edited, else those that the file declares, else the fewest leading columns that tell its rows apart. With none, rows go by position.",
  })
  keyColumns?: string[] | null;

  @Field(() => String, {
    nullable: true,
    description: 'The file\'s decimal mark, "." or ",". Default: what its numbers show.',
  })
  decimal?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The file's code page, such as `windows-1251`, if it is not Unicode or Western.",
  })
  encoding?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      "A saved table to start from in place of the version edited, such as that of the proposal's last revision.",
  })
  contentHash?: string | null;

  @Field(() => TableEditsInputType, {
    nullable: true,
    description: "Made to the file if there is one, or else to the table started from.",
  })
  edits?: TableEditsInputType | null;

  @Field(() => String, { nullable: true, description: `Who answers for the table. ${KEPT}` })
  owner?: string | null;

  @Field(() => String, { nullable: true, description: `Where its figures come from. ${KEPT}` })
  source?: string | null;

  @Field(() => Int, { nullable: true, description: `How often it is due for review; at first, 12. ${KEPT}` })
  reviewEveryMonths?: number | null;
}
