import { Field, Float, InputType } from "type-graphql";

@InputType("ShockInput", {
  description: "A change to the final rates of a basis. The parts that are given apply together.",
})
export class ShockInput {
  @Field(() => Float, { nullable: true, description: "Multiplies every mortality rate: 1.1 is 10% more." })
  mortality?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Is added to every interest rate: -0.005 is half a point less.",
  })
  interest?: number | null;

  @Field(() => Float, { nullable: true, description: "Multiplies every lapse rate." })
  lapse?: number | null;

  @Field(() => Float, { nullable: true, description: "Is added to every lapse rate." })
  lapseShift?: number | null;
}
