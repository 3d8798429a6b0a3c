import { type BasisMargins, marginsOfBasis, measureMargins } from "@basisbook/governance";
import type { Cells, MarginGrid, Version } from "@basisbook/review";
import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  Float,
  ID,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { CELLS, GridFrameType } from "../diffs/rate-types.js";
import { pinnedVersion } from "../versions/version-loaders.js";
import { BasisVersionType } from "../versions/version-types.js";
import { ValuationType } from "./valuation-types.js";

@ObjectType("MarginGrid", { description: "One segment's rates before and after its margin, cell for cell." })
class MarginGridType extends GridFrameType implements MarginGrid {
  @Field(() => [Float], { nullable: "items", description: CELLS })
  bestEstimate!: Cells;

  @Field(() => [Float], { nullable: "items", description: "Final ÷ best estimate − 1." })
  margin!: Cells;

  @Field(() => [Float], { nullable: "items", description: "The rates that the basis is valued on." })
  final!: Cells;
}

@ObjectType("MarginWorth", { description: "Each total with every margin, less that total without this one." })
class MarginWorthType {
  @Field(() => Float, { description: "In the statutory reserve." })
  statutory!: number;

  @Field(() => Float, { description: "In the GAAP liability." })
  gaap!: number;

  @Field(() => Float, { description: "In the GAAP balance sheet." })
  gaapBalanceSheet!: number;

  @Field(() => Float, { nullable: true, description: "In the Solvency II total, where there is one." })
  solvency?: number | null;
}

@ObjectType("MeasuredMargin", { description: "One of a basis's margins, and what it is worth in reserves." })
class MeasuredMarginType {
  @Field(() => String, {
    description: "`mortality`, `lapse`, `expenses`, or `all` together, which need not be their sum.",
  })
  margin!: string;

  @Field(() => ValuationType, {
    nullable: true,
    description: "The valuation without it. Null until `measureMargins` has been called.",
  })
  without?: ValuationType | null;

  @Field(() => MarginWorthType, { nullable: true, description: "Null until both valuations have succeeded." })
  worth?: MarginWorthType | null;
}

@ObjectType("Margins", { description: "A basis's best estimate, margins and final rates, side by side." })
class MarginsType {
  @Field(() => String, { description: "Its key." })
  basis!: string;

  @Field(() => String, { nullable: true, description: "Its parent's key." })
  derivedFrom?: string | null;

  @Field(() => ValuationType, {
    nullable: true,
    description: "The valuation that the margins are measured in.",
  })
  valuation?: ValuationType | null;

  @Field(() => [MeasuredMarginType], { description: "Empty where it has none." })
  margins!: MeasuredMarginType[];
}

const BASIS = { description: "The key of the basis." };

@Resolver(() => MarginsType)
export class MarginResolver {
  @Query(() => MarginsType, {
    description: "A basis's margins, on the versions in force today or on a valuation's.",
  })
  margins(
    @Ctx() { installation, actor }: Context,
    @Arg("basis", () => String, BASIS) basis: string,
    @Arg("valuationId", () => ID, {
      nullable: true,
      description: "Needed for what they are worth. Not for readers.",
    })
    valuationId?: string | null,
  ): Promise<BasisMargins> {
    return marginsOfBasis(installation, actor, { basis, valuationId });
  }

  @Mutation(() => MarginsType, {
    description: "Queues a valuation without each margin of a basis. Asking again gives the same ones.",
  })
  measureMargins(
    @Ctx() { installation, actor }: Context,
    @Arg("basis", () => String, BASIS) basis: string,
    @Arg("valuationId", () => ID, { description: "The valuation to measure them in." }) valuationId: string,
  ): Promise<BasisMargins> {
    return measureMargins(installation, actor, { basis, valuationId });
  }

  @FieldResolver(() => [BasisVersionType], { description: "The basis's version, and then any parent's." })
  versions(@Root() { versions }: BasisMargins, @Ctx() context: Context): Promise<Version[]> {
    return Promise.all(versions.map((version) => pinnedVersion(context, version)));
  }

  @FieldResolver(() => [MarginGridType], { description: "Wherever a margin moves a rate." })
  rates(@Root() margins: BasisMargins): Promise<MarginGrid[]> {
    return margins.rates();
  }
}
