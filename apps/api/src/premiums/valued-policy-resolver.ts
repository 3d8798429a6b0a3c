import type { Explanation } from "@basisbook/calc";
import { explainValuedPolicy, type Valuation } from "@basisbook/governance";
import { Arg, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { ValuationType } from "../valuations/valuation-types.js";
import { Book } from "./book.js";
import { ExplanationType } from "./explanation-types.js";
import { countTable } from "./table-allowance.js";
import { withoutNulls } from "./without-nulls.js";

@Resolver(() => ValuationType)
export class ValuedPolicyResolver {
  @FieldResolver(() => ExplanationType, {
    nullable: true,
    description:
      "The rules, rates and arithmetic behind one policy's reserve. Null until it has succeeded. Not for stresses, nor for readers.",
  })
  explanation(
    @Root() valuation: Valuation,
    @Ctx() context: Context,
    @Arg("policyId", () => String, { description: "Its id in the policy file." }) policyId: string,
    @Arg("book", () => Book, { nullable: true, description: "Default: STATUTORY." }) book?: string | null,
    @Arg("monthly", () => Boolean, {
      nullable: true,
      description: "A period for each month, in place of each year.",
    })
    monthly?: boolean | null,
  ): Promise<Explanation | null> {
    countTable(context);
    return explainValuedPolicy(
      context.installation,
      context.actor,
      valuation,
      withoutNulls({ policyId, book, monthly }),
    );
  }
}
