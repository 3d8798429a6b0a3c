import {
  type Cells,
  type Diff,
  type GridChange,
  type Sentence,
  type SettingChange,
  type TableDiff,
} from "@basisbook/review";
import { Field, Float, Int, ObjectType } from "type-graphql";
import { CELLS, GridFrameType, SettingFrameType } from "./rate-types.js";
import { TableDiffType } from "./table-diff-types.js";

@ObjectType("DiffSentence", { description: "One change, in an actuary's words." })
class SentenceType implements Sentence {
  @Field(() => String, { description: "The document's key: `mortality`, `interest` and so on." })
  section!: string;

  @Field(() => String, { description: 'Such as "Male smoker mortality +6% at ages 55–75".' })
  text!: string;

  @Field(() => [String], { description: "The addresses of the grids and settings that it sums up." })
  addresses!: readonly string[];
}

@ObjectType("SettingChange", { description: "A change to the rules or settings as they are written." })
class SettingChangeType extends SettingFrameType implements SettingChange {
  @Field(() => String, { nullable: true, description: "As people read it. Null if it is new." })
  before!: string | null;

  @Field(() => String, { nullable: true, description: "As people read it. Null if it was removed." })
  after!: string | null;
}

@ObjectType("GridChange", { description: "The final rates of one segment of policies, before and after." })
class GridChangeType extends GridFrameType implements GridChange {
  @Field(() => [Float], { nullable: "items", description: CELLS })
  before!: Cells;

  @Field(() => [Float], { nullable: "items", description: "Laid out as `before` is." })
  after!: Cells;

  @Field(() => Int, { description: "How many cells differ." })
  changedCells!: number;
}

@ObjectType("Diff", {
  description: "What changed between two versions of a basis, a product or the approval policy.",
})
export class DiffType implements Diff {
  @Field(() => [SentenceType], { description: "The change in brief. Empty only when the two say the same." })
  sentences!: readonly Sentence[];

  @Field(() => [SettingChangeType], {
    description: "The rules and settings that differ, as they are written.",
  })
  settings!: readonly SettingChange[];

  @Field(() => [GridChangeType], {
    description: "The rates of each segment of policies whose final rates differ.",
  })
  grids!: readonly GridChange[];

  @Field(() => TableDiffType, {
    nullable: true,
    description: "For an assumption table: its first 200 changed cells and rows, or none if it is new.",
  })
  table?: TableDiff;
}
