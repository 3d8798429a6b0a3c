import { type CurveUsed, curvesUsed, type Valuation } from "@basisbook/governance";
import type { Subject } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { ValuationType } from "../valuations/valuation-types.js";
import { subjectsOf } from "../versions/subject-resolvers.js";
import { CurrentCurveType, CurveType } from "./curve-types.js";

@Resolver(() => ValuationType)
export class CurveResolver {
  @Query(() => [CurveType], { description: "Every curve with an approved version, by key." })
  curves(@Ctx() context: Context): Promise<Subject[]> {
    return subjectsOf(context, "curve");
  }

  @Query(() => CurveType, { nullable: true, description: "Null until it has an approved version." })
  async curve(
    @Ctx() context: Context,
    @Arg("key", () => String, { description: "The name that bases know it by." }) key: string,
  ): Promise<Subject | undefined> {
    return (await subjectsOf(context, "curve")).find((subject) => subject.key === key);
  }

  @FieldResolver(() => [CurrentCurveType], {
    description: "The curve of each basis that has one, with its date.",
  })
  currentCurves(@Root() { inputs }: Valuation, @Ctx() { installation }: Context): Promise<CurveUsed[]> {
    return curvesUsed(installation, inputs);
  }
}
