import type { AssumptionRelease, ModelReconciliation } from "@basisbook/db";
import {
  approvedInputs,
  createRelease,
  findReconciliation,
  findRelease,
  hashesOfInputs,
  listReleases,
  reconcileModel,
  reconciliationsOf,
  unseenInProduction,
} from "@basisbook/governance";
import type { Subject, Version } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { DateScalar } from "../scalars.js";
import { VersionType } from "../versions/version-types.js";
import { ExternalModelType } from "./model-types.js";
import {
  AssumptionReleaseType,
  ModelInputFileType,
  ModelReconciliationInputType,
  ModelReconciliationType,
} from "./release-types.js";

@Resolver()
export class ReleaseResolver {
  @Query(() => [AssumptionReleaseType], { description: "Newest first." })
  assumptionReleases(@Ctx() { installation, actor }: Context): Promise<AssumptionRelease[]> {
    return listReleases(installation, actor);
  }

  @Query(() => AssumptionReleaseType, { nullable: true, description: "One release." })
  assumptionRelease(
    @Ctx() { installation, actor }: Context,
    @Arg("name", () => String, { description: "In any letter case." }) name: string,
  ): Promise<AssumptionRelease | null> {
    return findRelease(installation, actor, name);
  }

  @Mutation(() => AssumptionReleaseType, {
    description:
      "By an actuary. Names, for good, every version in force on `asOf` (default: today) as now known.",
  })
  createAssumptionRelease(
    @Ctx() { installation, actor }: Context,
    @Arg("name", () => String, { description: "One that no release has had." }) name: string,
    @Arg("asOf", () => DateScalar, { nullable: true, description: "Default: today." }) asOf?: string | null,
  ): Promise<AssumptionRelease> {
    return createRelease(installation, actor, { name, asOf });
  }
}

@Resolver(() => ExternalModelType)
export class ReconciliationResolver {
  @FieldResolver(() => [ModelInputFileType], { description: "Its inputs, by path." })
  async files(
    @Root() { key }: Subject,
    @Ctx() { installation, actor }: Context,
    @Arg("release", () => String, { nullable: true, description: "Default: the versions in force today." })
    release?: string | null,
  ): Promise<ModelInputFileType[]> {
    return hashesOfInputs(await approvedInputs(installation, actor, key, { release }));
  }

  @FieldResolver(() => [ModelReconciliationType], {
    description: "The last 50, newest first. Not for readers.",
  })
  reconciliations(
    @Root() { key }: Subject,
    @Ctx() { installation, actor }: Context,
  ): Promise<ModelReconciliation[]> {
    return reconciliationsOf(installation, actor, key);
  }

  @FieldResolver(() => ModelReconciliationType, {
    nullable: true,
    description: "Null until there is one. Not for readers.",
  })
  async lastReconciliation(
    @Root() { key }: Subject,
    @Ctx() { installation, actor }: Context,
  ): Promise<ModelReconciliation | undefined> {
    return (await reconciliationsOf(installation, actor, key, 1))[0];
  }

  @FieldResolver(() => [VersionType], {
    description:
      "What it reads today, and the last reconciliation did not find in production. Not for readers.",
  })
  unseenInProduction(@Root() { key }: Subject, @Ctx() { installation, actor }: Context): Promise<Version[]> {
    return unseenInProduction(installation, actor, key);
  }

  @Query(() => ModelReconciliationType, { nullable: true, description: "One reconciliation." })
  modelReconciliation(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "Its id." }) id: string,
  ): Promise<ModelReconciliation | null> {
    return findReconciliation(installation, actor, id);
  }

  @Mutation(() => ModelReconciliationType, {
    description: "By an actuary. Compares by key and cell, and goes in the trail whatever it finds.",
  })
  reconcileModel(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => ModelReconciliationInputType, { description: "The files." })
    input: ModelReconciliationInputType,
  ): Promise<ModelReconciliation> {
    return reconcileModel(installation, actor, input);
  }
}
