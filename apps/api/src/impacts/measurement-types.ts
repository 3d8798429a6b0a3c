import { type ImpactRow, type Origin } from "@basisbook/review";
import { Field, Float, Int, ObjectType, registerEnumType } from "type-graphql";

export const MeasurementOrigin = {
  RECOMPUTED: "recomputed",
  REPORTED: "reported",
  ENTERED: "entered",
} as const satisfies Record<Uppercase<Origin>, Origin>;

registerEnumType(MeasurementOrigin, {
  name: "MeasurementOrigin",
  description: "Where a measurement's figures come from.",
  valuesConfig: {
    RECOMPUTED: { description: "Basisbook computed them, and `verify` computes them again." },
    REPORTED: { description: "A runner reported them." },
    ENTERED: { description: "A person entered them." },
  },
});

@ObjectType("MeasurementScope", { description: "What a figure is of. With neither part, it is a total." })
class MeasurementScopeType {
  @Field(() => String, { nullable: true, description: "The code of a product." })
  product?: string;

  @Field(() => String, { nullable: true, description: "One of many like it, such as `age 40, M`." })
  segment?: string;
}

@ObjectType("MeasurementRow", { description: "One figure, before and after a change." })
export class MeasurementRowType {
  @Field(() => String, { description: "Its name for programs, such as `statutory` or `grossPremium`." })
  figure!: string;

  @Field(() => String, { description: "Its name as it reads within a sentence." })
  label!: string;

  @Field(() => MeasurementScopeType, { description: "What it is of." })
  scope!: MeasurementScopeType;

  @Field(() => String, { nullable: true, description: "What else a reader needs in order to understand it." })
  note?: string;

  @Field(() => Float, { nullable: true, description: "Null where it could not be worked out." })
  before!: number | null;

  @Field(() => Float, { nullable: true, description: "Null where it cannot be worked out." })
  after!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "For a sum of reserves: the moves of its cohorts or policies, added without signs.",
  })
  unsignedMove?: number;

  @Field(() => Int, { description: "The decimal places worth showing." })
  decimals!: number;
}

@ObjectType("Measurement", { description: "Figures of an impact that share their inputs and their origin." })
export class MeasurementType {
  @Field(() => String, { description: "Such as `reserves` or `premiums`." })
  kind!: string;

  @Field(() => String, { description: "Its heading." })
  title!: string;

  @Field(() => MeasurementOrigin, { description: "Where its figures come from." })
  origin!: Origin;

  @Field(() => [MeasurementRowType], { description: "Every figure. Materiality is judged on these." })
  rows!: readonly ImpactRow[];

  @Field(() => [MeasurementRowType], {
    description: "Every total, and the other figures that move, each in the segment that moves most.",
  })
  mainRows!: readonly ImpactRow[];
}
