import { Field, Float, ID, ObjectType, registerEnumType } from "type-graphql";
import { ComputedByJob } from "../jobs/computed-by-job.js";
import { DateTimeScalar } from "../scalars.js";

const ValuationKind = { REPORTED: "REPORTED", PRO_FORMA: "PRO_FORMA", STRESS: "STRESS" } as const;
registerEnumType(ValuationKind, {
  name: "ValuationKind",
  description: "Which versions a valuation rests on.",
  valuesConfig: {
    REPORTED: {
      description: "Those in force on the portfolio's own date. With a `base`, it revises that one.",
    },
    PRO_FORMA: { description: "Those in force on the day that it was made." },
    STRESS: { description: "Those of its `base`, under a shock." },
  },
});

@ObjectType("Stress", { description: "What a stressed valuation assumes. A part that is null is unchanged." })
export class StressType {
  @Field(() => Float, { nullable: true, description: "Multiplies every mortality rate." })
  mortality?: number;

  @Field(() => Float, { nullable: true, description: "Is added to every interest rate." })
  interest?: number;

  @Field(() => Float, { nullable: true, description: "Multiplies every lapse rate." })
  lapse?: number;

  @Field(() => Float, { nullable: true, description: "Is added to every lapse rate." })
  lapseShift?: number;

  @Field(() => Float, {
    nullable: true,
    description: "The fraction of the policies that can lapse that do so at once.",
  })
  massLapse?: number;

  @Field(() => String, {
    nullable: true,
    description: "A margin that is left out: `mortality`, `lapse`, `expenses` or `all`.",
  })
  withoutMargin?: string | null;

  @Field(() => String, { nullable: true, description: "The basis whose margin is left out." })
  basis?: string | null;
}

@ObjectType("Valuation", {
  description: "The reserves of one portfolio on one set of versions. It never changes.",
})
export class ValuationType extends ComputedByJob {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => ValuationKind, { description: "Which versions it rests on." })
  kind!: string;

  @Field(() => Boolean, { description: "It is reported, and was made after its date had been closed." })
  restated!: boolean;

  @Field(() => DateTimeScalar, { description: "When it was queued." })
  createdAt!: Date;
}
