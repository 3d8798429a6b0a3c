import { currencyOf, stateCurrency } from "@basisbook/ledger";
import { Arg, Ctx, Mutation, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";

@Resolver()
export class CurrencyResolver {
  @Query(() => String, {
    nullable: true,
    description: "The ISO 4217 code of the currency that amounts are in. Null until one is stated.",
  })
  currency(@Ctx() { installation }: Context): Promise<string | null> {
    return currencyOf(installation.db);
  }

  @Mutation(() => String, {
    nullable: true,
    description:
      "States the currency of all amounts, past ones too. Nothing is converted. For administrators.",
  })
  stateCurrency(
    @Ctx() { installation, actor }: Context,
    @Arg("code", () => String, {
      nullable: true,
      description: "An ISO 4217 code, such as USD. With none, no currency is shown.",
    })
    code: string | null | undefined,
  ): Promise<string | null> {
    return stateCurrency(installation, actor, code ?? null);
  }
}
