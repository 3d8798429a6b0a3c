import { Field, Int, ObjectType } from "type-graphql";
import { DateTimeScalar } from "../scalars.js";

@ObjectType("NewMember", { description: "Someone who has lately joined a group that a proposal needs." })
class NewMemberType {
  @Field(() => String, { description: "The account's name." })
  name!: string;

  @Field(() => DateTimeScalar, { description: "When they joined." })
  since!: Date;

  @Field(() => Boolean, { description: "False if they joined after the proposal was put to the group." })
  counts!: boolean;
}

@ObjectType("QuorumRequirement", {
  description: "So many different people from one pool. One person can count towards several requirements.",
})
export class RequirementType {
  @Field(() => String, { description: 'The pool, in words such as "chief actuaries".' })
  from!: string;

  @Field(() => String, { nullable: true, description: "The area that asks for it, if one does." })
  area!: string | null;

  @Field(() => String, { nullable: true, description: "That area's group." })
  group!: string | null;

  @Field(() => Int, { description: "How many it asks for." })
  approvals!: number;

  @Field(() => Int, { description: "How many of those are still to come." })
  needed!: number;

  @Field(() => [String], { description: "Those whose approval counts towards it." })
  approvedBy!: readonly string[];

  @Field(() => [String], { description: "Those who could give one that is still to come." })
  waitingFor!: readonly string[];

  @Field(() => [NewMemberType], {
    description: "While it is in review: who joined the group since 30 days before it was put to them.",
  })
  newMembers!: readonly NewMemberType[];
}
