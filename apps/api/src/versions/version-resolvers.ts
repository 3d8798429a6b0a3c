import {
  type Clocks,
  documentOf,
  endingOf,
  parentInForce,
  listUpcomingVersions,
  listVersionsInForce,
  type Proposal,
} from "@basisbook/governance";
import type { ApprovedEnding, Version } from "@basisbook/review";
import { Args, ArgsType, Ctx, Field, FieldResolver, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { proposalById } from "../proposals/proposal-loader.js";
import { ProposalType } from "../proposals/proposal-types.js";
import { BasisDocumentScalar, DateScalar, DateTimeScalar, ProductDocumentScalar } from "../scalars.js";
import {
  ApprovalPolicyDocumentScalar,
  ApprovalPolicyVersionType,
  BasisVersionType,
  ProductVersionType,
  ApprovedEndingType,
  VersionType,
} from "./version-types.js";

@ArgsType()
export class ClockArgs implements Clocks {
  @Field(() => DateScalar, { nullable: true, description: "In force on this date. Default: today, in UTC." })
  asOf?: string | null;

  @Field(() => DateTimeScalar, { nullable: true, description: "As it was known at this time. Default: now." })
  knownAt?: Date | null;
}

@Resolver(() => VersionType)
export class VersionResolver {
  @Query(() => [VersionType], {
    description: "Every basis, product and approval policy in force, on both clocks.",
  })
  versionsInForce(
    @Ctx() { installation, actor }: Context,
    @Args(() => ClockArgs) clocks: ClockArgs,
  ): Promise<Version[]> {
    return listVersionsInForce(installation, actor, clocks);
  }

  @Query(() => [VersionType], {
    description: "Approved versions whose effective date has not come, soonest first.",
  })
  upcomingVersions(@Ctx() { installation, actor }: Context): Promise<Version[]> {
    return listUpcomingVersions(installation, actor);
  }

  @FieldResolver(() => ApprovedEndingType, {
    nullable: true,
    description:
      "Its cancellation, or its subject's retirement. If that is not after its own date, it never takes effect.",
  })
  ending(@Root() version: Version): ApprovedEnding | undefined {
    return endingOf(version);
  }

  @FieldResolver(() => ProposalType, {
    nullable: true,
    description: "The proposal that made it. Not for readers.",
  })
  proposal(@Root() { proposalId }: Version, @Ctx() context: Context): Promise<Proposal | null> {
    return proposalById(context, proposalId);
  }
}

@Resolver(() => BasisVersionType)
export class BasisVersionResolver {
  @FieldResolver(() => BasisDocumentScalar, { description: "The basis, as it was approved." })
  document(@Root() version: Version, @Ctx() { installation }: Context): Promise<object> {
    return documentOf(installation, version);
  }

  @FieldResolver(() => BasisVersionType, {
    nullable: true,
    description:
      "Where it is derived: the parent's version in force, which gives every section that this one does not state.",
  })
  parent(
    @Root() version: Version,
    @Ctx() { installation, actor }: Context,
    @Args(() => ClockArgs) clocks: ClockArgs,
  ): Promise<Version | undefined> {
    return parentInForce(installation, actor, version, clocks);
  }
}

@Resolver(() => ProductVersionType)
export class ProductVersionResolver {
  @FieldResolver(() => ProductDocumentScalar, { description: "The product, as it was approved." })
  document(@Root() version: Version, @Ctx() { installation }: Context): Promise<object> {
    return documentOf(installation, version);
  }
}

@Resolver(() => ApprovalPolicyVersionType)
export class ApprovalPolicyVersionResolver {
  @FieldResolver(() => ApprovalPolicyDocumentScalar, { description: "The policy, as it was approved." })
  document(@Root() version: Version, @Ctx() { installation }: Context): Promise<object> {
    return documentOf(installation, version);
  }
}
