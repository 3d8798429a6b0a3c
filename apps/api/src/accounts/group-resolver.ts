import { can, createGroup, type Group, listGroups, updateGroup } from "@basisbook/ledger";
import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  InputType,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { DateTimeScalar } from "../scalars.js";

const SIGN_ON_GROUPS = "The identity provider's groups whose people become members as they sign in.";

@ObjectType("Group", { description: "A set of accounts, such as a committee. Never renamed or deleted." })
class GroupType {
  @Field(() => String, { description: "As the approval policy names it." })
  name!: string;

  @Field(() => [String], { description: SIGN_ON_GROUPS })
  signOnGroups!: readonly string[];
}

@ObjectType("GroupMember", { description: "An account in a group." })
class GroupMemberType {
  @Field(() => String, { description: "The account's name." })
  name!: string;

  @Field(() => DateTimeScalar, { description: "When it joined." })
  since!: Date;

  @Field(() => Boolean, { description: "Whether its roles let it review. A group gives no such right." })
  canReview!: boolean;
}

@InputType({ description: "A new group." })
class GroupInput {
  @Field(() => String, { description: "Cannot be changed later." })
  name!: string;

  @Field(() => [String], { nullable: true, description: "The names of its first members." })
  add?: string[] | null;

  @Field(() => [String], { nullable: true, description: SIGN_ON_GROUPS })
  signOnGroups?: string[] | null;
}

@InputType({ description: "Changes to a group. What is left out stays as it is." })
class GroupChangesInput {
  @Field(() => [String], { nullable: true, description: "The names of accounts to add." })
  add?: string[] | null;

  @Field(() => [String], { nullable: true, description: "The names of accounts to remove." })
  remove?: string[] | null;

  @Field(() => [String], { nullable: true, description: `${SIGN_ON_GROUPS} Replaces them.` })
  signOnGroups?: string[] | null;
}

@Resolver(() => GroupType)
export class GroupResolver {
  @Query(() => [GroupType], {
    description: "Every group of accounts, by name. For those who read the trail.",
  })
  groups(@Ctx() { installation, actor }: Context): Promise<Group[]> {
    return listGroups(installation, actor);
  }

  @FieldResolver(() => [GroupMemberType], { description: "Today's, by name." })
  members(@Root() { members }: Group): GroupMemberType[] {
    return members.map((member) => ({ ...member, canReview: !member.disabledAt && can(member, "review") }));
  }

  @Mutation(() => GroupType, { description: "Makes a group. For administrators." })
  createGroup(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => GroupInput, { description: "The new group." }) input: GroupInput,
  ): Promise<Group> {
    return createGroup(installation, actor, input);
  }

  @Mutation(() => GroupType, { description: "Changes who is in a group. For administrators." })
  updateGroup(
    @Ctx() { installation, actor }: Context,
    @Arg("name", () => String, { description: "The group." }) name: string,
    @Arg("input", () => GroupChangesInput, { description: "What to change." }) input: GroupChangesInput,
  ): Promise<Group> {
    return updateGroup(installation, actor, name, input);
  }
}
