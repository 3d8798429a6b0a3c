import {
  basesDerivedFrom,
  documentOf,
  finalRetirement,
  keysOf,
  listVersions,
  listVersionsInForce,
} from "@basisbook/governance";
import {
  APPROVAL_POLICY_KEY,
  type ApprovedEnding,
  DEFAULT_APPROVAL_POLICY,
  type Kind,
  type Subject,
  type Version,
} from "@basisbook/review";
import {
  Arg,
  Args,
  type ClassType,
  Ctx,
  Field,
  FieldResolver,
  Int,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { historyOf, inForce } from "./version-loaders.js";
import { ClockArgs } from "./version-resolvers.js";
import {
  ApprovalPolicyDocumentScalar,
  ApprovalPolicyVersionType,
  BasisVersionType,
  ProductVersionType,
  ApprovedEndingType,
} from "./version-types.js";

/** The fields that a basis, a product and the approval policy share, with their own type of version. */
export function withVersions(version: ClassType): ClassType {
  @ObjectType(`Versioned${version.name}`)
  class Versioned {
    @Field(() => version, {
      nullable: true,
      description:
        "Among the versions approved by `knownAt` and effective by `asOf`: the latest effective date, then the highest number.",
    })
    inForce(
      @Root() subject: Subject,
      @Ctx() context: Context,
      @Args(() => ClockArgs) clocks: ClockArgs,
    ): Promise<Version | undefined> {
      return inForce(context, subject, clocks);
    }

    @Field(() => version, { nullable: true, description: "The version approved last, in force or not." })
    async latest(@Root() subject: Subject, @Ctx() context: Context): Promise<Version | undefined> {
      return (await historyOf(context, subject)).at(-1);
    }

    @Field(() => version, { nullable: true, description: "One version, by its number." })
    async version(
      @Root() subject: Subject,
      @Ctx() context: Context,
      @Arg("number", () => Int, { description: "From 1, in order of approval." }) number: number,
    ): Promise<Version | undefined> {
      return (await historyOf(context, subject))[number - 1];
    }

    @Field(() => ApprovedEndingType, {
      nullable: true,
      description: "Null unless it is retired, or will be.",
    })
    async retirement(@Root() subject: Subject, @Ctx() context: Context): Promise<ApprovedEnding | undefined> {
      return finalRetirement(await historyOf(context, subject), subject);
    }

    @Field(() => [version], { description: "Every version, oldest first." })
    versions(@Root() subject: Subject, @Ctx() context: Context): Promise<Version[]> {
      return historyOf(context, subject);
    }
  }
  return Versioned;
}

@ObjectType("Basis", { description: "A named set of assumptions, and its history." })
export class BasisType extends withVersions(BasisVersionType) {
  @Field(() => String, { description: "The name by which products use it." })
  key!: string;

  @Field(() => [BasisVersionType], {
    description: "The versions in force of the bases that are derived from this one.",
  })
  async derived(
    @Root() subject: Subject,
    @Ctx() { installation, actor }: Context,
    @Args(() => ClockArgs) clocks: ClockArgs,
  ): Promise<Version[]> {
    return basesDerivedFrom(installation.db, await listVersionsInForce(installation, actor, clocks), subject);
  }
}

@ObjectType("Product", { description: "The terms of a kind of contract, and their history." })
class ProductType extends withVersions(ProductVersionType) {
  @Field(() => String, { name: "code", description: "The name by which policies refer to it." })
  key!: string;
}

@ObjectType("ApprovalPolicy", { description: "Who has to approve a change, and the history of that." })
class ApprovalPolicyType extends withVersions(ApprovalPolicyVersionType) {}

export async function subjectsOf({ installation, actor }: Context, kind: Kind): Promise<Subject[]> {
  return keysOf(await listVersions(installation, actor), kind).map((key) => ({ kind, key }));
}

@Resolver(() => ApprovalPolicyType)
export class SubjectResolver {
  @Query(() => [BasisType], { description: "Every basis with an approved version, by key." })
  bases(@Ctx() context: Context): Promise<Subject[]> {
    return subjectsOf(context, "basis");
  }

  @Query(() => BasisType, { nullable: true, description: "Null until it has an approved version." })
  async basis(
    @Ctx() context: Context,
    @Arg("key", () => String, { description: "The name that products know it by." }) key: string,
  ): Promise<Subject | undefined> {
    return (await subjectsOf(context, "basis")).find((subject) => subject.key === key);
  }

  @Query(() => [ProductType], { description: "Every product with an approved version, by code." })
  products(@Ctx() context: Context): Promise<Subject[]> {
    return subjectsOf(context, "product");
  }

  @Query(() => ProductType, { nullable: true, description: "Null until it has an approved version." })
  async product(
    @Ctx() context: Context,
    @Arg("code", () => String, { description: "As policies give it." }) code: string,
  ): Promise<Subject | undefined> {
    return (await subjectsOf(context, "product")).find((subject) => subject.key === code);
  }

  @Query(() => ApprovalPolicyType, { description: "The quorum and the thresholds of materiality." })
  async approvalPolicy(@Ctx() context: Context): Promise<Subject> {
    return (
      (await subjectsOf(context, "approval-policy"))[0] ?? {
        kind: "approval-policy",
        key: APPROVAL_POLICY_KEY,
      }
    );
  }

  @FieldResolver(() => ApprovalPolicyDocumentScalar, {
    description: "The policy that applies today: the version in force, or the default where there is none.",
  })
  async document(@Root() subject: Subject, @Ctx() context: Context): Promise<object> {
    const version = await inForce(context, subject, {});
    return version ? documentOf(context.installation, version) : DEFAULT_APPROVAL_POLICY;
  }
}
