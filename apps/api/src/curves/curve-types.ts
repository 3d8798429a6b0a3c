import { basesOnCurve, curveRates, type CurveUsed, documentOf } from "@basisbook/governance";
import type { Subject, Version } from "@basisbook/review";
import { Ctx, Field, Float, ObjectType, Root } from "type-graphql";
import type { Context } from "../context.js";
import { CurveDocumentScalar, DateScalar } from "../scalars.js";
import { withVersions } from "../versions/subject-resolvers.js";
import { pinnedVersion } from "../versions/version-loaders.js";
import { VersionType } from "../versions/version-types.js";

@ObjectType("SpotRate", { description: "One point of a curve." })
class SpotRateType {
  @Field(() => Float, { description: "In years." })
  term!: number;

  @Field(() => Float, { description: "Annual effective, as a fraction." })
  rate!: number;
}

@ObjectType("CurveVersion", {
  implements: VersionType,
  description:
    "A curve as it was observed on its effective date. A higher number for the same date corrects it.",
})
class CurveVersionType extends VersionType {
  @Field(() => CurveDocumentScalar, { description: "The curve, as it was approved." })
  document(@Root() version: Version, @Ctx() { installation }: Context): Promise<object> {
    return documentOf(installation, version);
  }

  @Field(() => [SpotRateType], { description: "Its rates, shortest term first." })
  async spot(@Root() version: Version, @Ctx() { installation }: Context): Promise<SpotRateType[]> {
    const { spot } = await curveRates(installation, version);
    return Object.entries(spot)
      .map(([term, rate]) => ({ term: Number(term), rate }))
      .sort((one, other) => one.term - other.term);
  }

  @Field(() => String, { nullable: true, description: "What its file calls it. Null if it was typed in." })
  async source(@Root() version: Version, @Ctx() { installation }: Context): Promise<string | undefined> {
    return (await curveRates(installation, version)).source?.name;
  }
}

@ObjectType("Curve", { description: "An interest curve, as dated market data." })
export class CurveType extends withVersions(CurveVersionType) {
  @Field(() => String, { description: "The name by which bases use it." })
  key!: string;

  @Field(() => [String], { description: "The keys of the bases in force today that name it, or lock it in." })
  usedBy(@Root() { key }: Subject, @Ctx() { installation, actor }: Context): Promise<string[]> {
    return basesOnCurve(installation, actor, key);
  }
}

@ObjectType("CurrentCurve", { description: "The curve that one basis discounts on at a valuation's date." })
export class CurrentCurveType {
  @Field(() => String, { description: "The key of the basis." })
  basis!: string;

  @Field(() => String, { description: "In words, with any spread." })
  description!: string;

  @Field(() => CurveVersionType, {
    nullable: true,
    description: "Null for a curve that is written into the basis.",
  })
  version(@Root() { version }: CurveUsed, @Ctx() context: Context): Promise<Version> | undefined {
    return version && pinnedVersion(context, version);
  }

  @Field(() => Float, { nullable: true, description: "What the basis adds to a named curve." })
  spread?: number;

  @Field(() => DateScalar, {
    nullable: true,
    description: "The day on which it was observed, where that is known.",
  })
  date?: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: "Where it is not: the effective date of the version of the basis that first had this curve.",
  })
  unchangedSince?: string;

  @Field(() => String, {
    nullable: true,
    description: "Present if it is not, or may not be, that of the valuation date.",
  })
  warning?: string;
}
