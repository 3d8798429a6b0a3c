import { Ctx, Field, ObjectType, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";

@ObjectType({ description: "The ways in which one can sign in to this installation." })
class SignInOptions {
  @Field(() => Boolean, { description: "Whether this is the demo, where `signInToDemo` works." })
  demo!: boolean;
}

@Resolver()
export class SignInResolver {
  @Query(() => SignInOptions, { description: "What the sign-in page offers. Needs no credentials." })
  signInOptions(@Ctx() { installation }: Context): SignInOptions {
    return { demo: installation.demo };
  }
}
