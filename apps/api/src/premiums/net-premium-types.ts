import { Field, Float, Int, ObjectType } from "type-graphql";

@ObjectType("NetPremiumYear", {
  description: "One policy year's premium and net premium. Present values are at issue.",
  simpleResolvers: true,
})
export class NetPremiumYearType {
  @Field(() => Int, { description: "From 1." })
  policyYear!: number;

  @Field(() => Int, {
    description: "From 1. The net premiums of a segment are one multiple of its premiums.",
  })
  segment!: number;

  @Field(() => Float, { description: "The premium charged." })
  premium!: number;

  @Field(() => Float, { description: "For deaths in this year." })
  pvClaims!: number;

  @Field(() => Float, { description: "The present value of premiums of 1 a year paid in this year." })
  annuity!: number;

  @Field(() => Float, { description: "Under xxx, the segmented one." })
  netPremium!: number;

  @Field(() => Float, { nullable: true, description: "Under xxx: with the whole term as one segment." })
  unitaryNetPremium?: number | null;
}
