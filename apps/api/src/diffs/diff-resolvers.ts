import { diffVersions, lastChangesOfVersion, ratesOfVersion, versionReplacedBy } from "@basisbook/governance";
import type { Diff, LastChanges, Rates, Version } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, Int, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { historyOf } from "../versions/version-loaders.js";
import { BasisVersionType, VersionType } from "../versions/version-types.js";
import { DiffType } from "./diff-types.js";
import { LastChangesType, RatesType } from "./rate-types.js";

@Resolver(() => VersionType)
export class VersionDiffResolver {
  @FieldResolver(() => Int, {
    nullable: true,
    description:
      "The number of the version that it changed: the one in force on its effective date when it was approved.",
  })
  async replaces(@Root() version: Version, @Ctx() context: Context): Promise<number | undefined> {
    return versionReplacedBy(await historyOf(context, version), version)?.number;
  }

  @FieldResolver(() => DiffType, { description: "What changed from another version to this one." })
  async diff(
    @Root() { kind, key, number }: Version,
    @Ctx() { installation, actor }: Context,
    @Arg("from", () => Int, {
      nullable: true,
      description: "A version's number. Default: the one that this replaces. All of a first version is new.",
    })
    from?: number | null,
  ): Promise<Diff> {
    return (await diffVersions(installation, actor, { kind, key, from, to: number })).diff;
  }
}

@Resolver(() => BasisVersionType)
export class BasisRatesResolver {
  @FieldResolver(() => RatesType, {
    description: "The settings and rates that it states, before any margins, ready to draw.",
  })
  rates(@Root() version: Version, @Ctx() { installation }: Context): Promise<Rates> {
    return ratesOfVersion(installation, version);
  }

  @FieldResolver(() => LastChangesType, {
    description: "The version, and so the proposal, that last changed each of `rates`.",
  })
  lastChanges(@Root() version: Version, @Ctx() { installation }: Context): Promise<LastChanges> {
    return lastChangesOfVersion(installation, version);
  }
}
