import { Field, Float, InputType, Int, ObjectType } from "type-graphql";
import { ShockInput } from "./shock-input.js";

@InputType("ScenarioInput", { description: "A shock, a mass lapse, or both at once." })
export class ScenarioInput extends ShockInput {
  @Field(() => Float, {
    nullable: true,
    description: "The share of policies that lapse in one year, beside the usual lapses.",
  })
  massLapse?: number | null;

  @Field(() => Int, { nullable: true, description: "The policy year of the mass lapse. Default: 1." })
  massLapseYear?: number | null;
}

@ObjectType("Scenario", {
  description: "A shock, a mass lapse, or both at once. What it leaves alone is null.",
})
class ScenarioType {
  @Field(() => Float, { nullable: true, description: "The multiple of mortality rates." })
  mortality?: number | null;

  @Field(() => Float, { nullable: true, description: "What is added to interest rates." })
  interest?: number | null;

  @Field(() => Float, { nullable: true, description: "The multiple of lapse rates." })
  lapse?: number | null;

  @Field(() => Float, { nullable: true, description: "What is added to lapse rates." })
  lapseShift?: number | null;

  @Field(() => Float, { nullable: true, description: "The share of policies that lapse in one year." })
  massLapse?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "The policy year of the mass lapse, where one was named.",
  })
  massLapseYear?: number | null;
}

@ObjectType("PremiumSensitivity", { description: "A policy's premiums on one basis, under one scenario." })
export class PremiumSensitivityType {
  @Field(() => String, { description: "The scenario in words." })
  name!: string;

  @Field(() => ScenarioType, { description: "What was changed." })
  scenario!: ScenarioType;

  @Field(() => Float, { description: "The yearly net premium." })
  netPremium!: number;

  @Field(() => Float, { description: "The yearly gross premium that this basis would set." })
  grossPremium!: number;

  @Field(() => Float, {
    nullable: true,
    description: "As a fraction of the net premium with no shock. Null where that is 0.",
  })
  netChange?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "As a fraction of the gross premium with no shock. Null where that is 0.",
  })
  grossChange?: number | null;
}
