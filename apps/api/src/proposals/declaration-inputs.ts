import type { RiskTier } from "@basisbook/review";
import { Field, InputType, Int, registerEnumType } from "type-graphql";

export const RiskTierEnum = { HIGH: "high", MEDIUM: "medium", LOW: "low" } as const satisfies Record<
  Uppercase<RiskTier>,
  RiskTier
>;
registerEnumType(RiskTierEnum, {
  name: "RiskTier",
  description: "How much rests on an assumption, as the company ranks it. It changes no quorum or interval.",
  valuesConfig: {
    HIGH: { description: "The most." },
    MEDIUM: { description: "Between the others." },
    LOW: { description: "The least." },
  },
});

@InputType({ description: "Names one assumption: a basis and its section, or a table." })
export abstract class AssumptionInputType {
  @Field(() => String, { nullable: true, description: "The key of a basis. Give `section` too." })
  basis?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "A section that the basis states, such as `mortality`.",
  })
  section?: string | null;

  @Field(() => String, { nullable: true, description: "The key of a table, in place of those two." })
  table?: string | null;
}

const OF_SECTIONS = "For a table, give it under `tables`.";

@InputType("DeclarationInput", {
  description: "What a proposal says of one assumption in the register. What is left out stays as it is.",
})
export class DeclarationInputType extends AssumptionInputType {
  @Field(() => Boolean, {
    nullable: true,
    description: "True if the proposal is its periodic review, so that approval resets its next review date.",
  })
  review?: boolean | null;

  @Field(() => String, { nullable: true, description: `Who answers for it. ${OF_SECTIONS}` })
  owner?: string | null;

  @Field(() => RiskTierEnum, { nullable: true, description: "How much rests on it." })
  riskTier?: RiskTier | null;

  @Field(() => String, { nullable: true, description: `Where it comes from. ${OF_SECTIONS}` })
  source?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "What it should not be relied on for. An empty string clears them.",
  })
  limitations?: string | null;

  @Field(() => Int, { nullable: true, description: `How often it is due for review. ${OF_SECTIONS}` })
  reviewEveryMonths?: number | null;
}
