import { type RateCardInForce, rateCardInForce } from "@basisbook/governance";
import { Arg, Ctx, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";
import { RateCardInput, RateCardType } from "./rate-card-types.js";
import { countTable } from "./table-allowance.js";
import { withoutNulls } from "./without-nulls.js";

@Resolver()
export class RateCardResolver {
  @Query(() => RateCardType, {
    description:
      "A product's statutory, GAAP and gross premiums, on the versions in force on `asOf` as they were known at `knownAt`.",
  })
  rateCard(
    @Ctx() context: Context,
    @Arg("product", () => String, { description: "Its code." }) product: string,
    @Arg("input", () => RateCardInput, {
      nullable: true,
      description: "Which policies to price. Default: the usual ones.",
    })
    input?: RateCardInput | null,
    @Arg("asOf", () => DateScalar, { nullable: true, description: "Default: today." }) asOf?: string | null,
    @Arg("knownAt", () => DateTimeScalar, { nullable: true, description: "Default: now." })
    knownAt?: Date | null,
  ): Promise<RateCardInForce> {
    countTable(context);
    const { installation, actor } = context;
    return rateCardInForce(installation, actor, product, withoutNulls(input ?? {}), { asOf, knownAt });
  }
}
