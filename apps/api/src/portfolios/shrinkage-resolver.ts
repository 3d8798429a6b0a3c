import {
  confirmPortfolio,
  type Portfolio,
  portfolioShrinkage,
  type PortfolioShrinkage,
} from "@basisbook/governance";
import { Arg, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { DateTimeScalar } from "../scalars.js";
import { PortfolioType } from "./portfolio-types.js";

@ObjectType("Shrinkage", {
  description:
    "A large fall from an earlier portfolio of the same name. While it counts unconfirmed, every change is material.",
})
class ShrinkageType {
  @Field(() => String, { description: "What fell, and how far, as a sentence." })
  description!: string;

  @Field(() => String, {
    nullable: true,
    description: "The chief actuary who confirmed it. Null until one has.",
  })
  confirmedByName!: string | null;

  @Field(() => DateTimeScalar, { nullable: true, description: "Null until it is confirmed." })
  confirmedAt!: Date | null;

  @Field(() => String, {
    nullable: true,
    description: "Why the caller cannot confirm it now. Null if they can.",
  })
  objection!: string | null;
}

@Resolver(() => PortfolioType)
export class ShrinkageResolver {
  @FieldResolver(() => ShrinkageType, {
    nullable: true,
    description: "Null unless it is much smaller than an earlier portfolio of its name. Not for readers.",
  })
  shrinkage(
    @Root() portfolio: Portfolio,
    @Ctx() { installation, actor }: Context,
  ): Promise<PortfolioShrinkage | null> {
    return portfolioShrinkage(installation, actor, portfolio);
  }

  @Mutation(() => PortfolioType, {
    description:
      "Says that an accepted portfolio is rightly so much smaller. By a chief actuary who did not import it.",
  })
  confirmPortfolio(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The portfolio." }) id: string,
    @Arg("comment", () => String, { nullable: true, description: "Why it is smaller." })
    comment?: string | null,
  ): Promise<Portfolio> {
    return confirmPortfolio(installation, actor, { id, comment });
  }
}
