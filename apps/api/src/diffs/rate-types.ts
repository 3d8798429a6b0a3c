import type {
  Axis,
  Cells,
  GridFrame,
  LastChanges,
  Measure,
  RateGrid,
  Rates,
  Setting,
} from "@basisbook/review";
import { Field, Float, Int, ObjectType } from "type-graphql";

export const CELLS =
  "Row by row: the cell in row r and column c, from 0, is at r × max(1, number of columns) + c. Null where there is no rate.";

@ObjectType("GridFrame")
export abstract class GridFrameType implements GridFrame {
  @Field(() => String, {
    description:
      "Such as `mortality/sex=M/select`. A cell's address, at which a comment can point, adds `/rowAxis=row` and then any `/columnAxis=column`: `mortality/sex=M/select/issueAge=40/policyYear=3`.",
  })
  address!: string;

  @Field(() => String, {
    description: "The document's key: `mortality`, `interest`, `cashValues` and so on.",
  })
  section!: string;

  @Field(() => String, {
    description:
      "`ultimate`, `select`, `improvement`, `xFactor`, `spot`, `lapse`, `perPolicy`, `ofPremium`, `incidence` or `recovery`; among margins, also `shockLapse` or `atIssue`, with one cell each.",
  })
  measure!: Measure;

  @Field(() => String, { description: 'Such as "Ultimate mortality, before improvement".' })
  title!: string;

  @Field(() => String, {
    description: 'The policies that take these rates, such as "Male smoker, issues from 2017".',
  })
  segment!: string;

  @Field(() => String, { description: "`rate` (a fraction) or `amount` (money)." })
  unit!: "rate" | "amount";

  @Field(() => String, {
    description:
      "`age`, `issueAge`, `policyYear`, `claimYear` or `term` (in years). Policy and claim years run from 1, and the last row of a list by year goes on for ever.",
  })
  rowAxis!: Axis;

  @Field(() => [Float], { description: "Each row's value on the row axis, ascending." })
  rows!: readonly number[];

  @Field(() => String, { nullable: true, description: "`policyYear` or `calendarYear`. Null for a curve." })
  columnAxis!: Axis | null;

  @Field(() => [Float], { description: "Each column's value on the column axis. Empty for a curve." })
  columns!: readonly number[];
}

@ObjectType("RateGrid", { description: "A curve or grid of final rates, for one segment of policies." })
class RateGridType extends GridFrameType implements RateGrid {
  @Field(() => [Float], { nullable: "items", description: CELLS })
  values!: Cells;
}

@ObjectType("SettingFrame")
export abstract class SettingFrameType {
  @Field(() => String, { description: "Such as `conventions/claims` or `mortality/sex=M/multiplier`." })
  address!: string;

  @Field(() => String, { description: "The document's key: `conventions`, `mortality` and so on." })
  section!: string;

  @Field(() => String, { description: 'Such as "Mortality rule for male: multiplier".' })
  label!: string;
}

@ObjectType("Setting", { description: "One thing that a document says, other than the cells of a grid." })
class SettingType extends SettingFrameType implements Setting {
  @Field(() => String, { description: 'As people read it, such as "92%".' })
  value!: string;
}

@ObjectType("Rates", { description: "Everything that one version of a basis says." })
export class RatesType implements Rates {
  @Field(() => [SettingType], { description: "Its method, conventions and rules, with defaults filled in." })
  settings!: readonly Setting[];

  @Field(() => [RateGridType], { description: "The final rates of each rule that can match a policy." })
  grids!: readonly RateGrid[];
}

@ObjectType("SettingLastChange", { description: "When one setting last changed." })
class SettingLastChangeType {
  @Field(() => String, { description: "The setting's address." })
  address!: string;

  @Field(() => Int, { description: "The number of the version that gave it its value." })
  version!: number;
}

@ObjectType("GridLastChange", { description: "When each rate of one grid last changed." })
class GridLastChangeType {
  @Field(() => String, { description: "The grid's address." })
  address!: string;

  @Field(() => [Int], {
    nullable: "items",
    description:
      "The number of the version that gave each cell its value, laid out as the grid's `values` are.",
  })
  versions!: Cells;
}

@ObjectType("LastChanges", {
  description:
    "Rates are followed by policy, not by rule, so a rule that is split or moved keeps its history.",
})
export class LastChangesType implements LastChanges {
  @Field(() => [SettingLastChangeType], { description: "One for each setting." })
  settings!: LastChanges["settings"];

  @Field(() => [GridLastChangeType], { description: "One for each grid." })
  grids!: LastChanges["grids"];
}
