import {
  allow,
  type Checkpoint,
  type ConsistencyProof,
  getCheckpoint,
  type InclusionProof,
  listActions,
  listActorNames,
  type ListedEvent,
  listEvents,
  proveConsistency,
  proveInclusion,
  signingProblem,
  type TrailVerdict,
  verifyTrail,
} from "@basisbook/ledger";
import { Arg, Args, Ctx, Int, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { numberCursor, type Page, page } from "../paging.js";
import {
  AuditEventArgs,
  AuditEventConnection,
  CheckpointType,
  ConsistencyProofType,
  InclusionProofType,
  TrailVerdictType,
} from "./audit-types.js";

const SIZE = {
  nullable: true,
  description: "The size of a checkpoint. Default: one that covers every event so far.",
};

@Resolver()
export class AuditResolver {
  @Query(() => AuditEventConnection, {
    description: "The trail. Oldest first, unless `newestFirst` is true.",
  })
  auditEvents(
    @Ctx() context: Context,
    @Args(() => AuditEventArgs) args: AuditEventArgs,
  ): Promise<Page<ListedEvent>> {
    const newestFirst = args.newestFirst ?? false;
    return page(
      context,
      args,
      ({ take, after }) =>
        listEvents(context.installation, context.actor, args.filter ?? {}, {
          take,
          after: numberCursor(after),
          newestFirst,
        }),
      ({ sequence }) => String(sequence),
    );
  }

  @Query(() => [String], { description: "Each action that the trail holds, to filter by." })
  auditActions(@Ctx() { installation, actor }: Context): Promise<string[]> {
    return listActions(installation, actor);
  }

  @Query(() => [String], { description: "The name of everyone who has acted, to filter by." })
  auditActorNames(@Ctx() { installation, actor }: Context): Promise<string[]> {
    return listActorNames(installation, actor);
  }

  @Query(() => CheckpointType, { description: "Keep one outside Basisbook: it fixes every event up to it." })
  auditCheckpoint(
    @Ctx() { installation, actor }: Context,
    @Arg("size", () => Int, SIZE) size?: number | null,
  ): Promise<Checkpoint> {
    return getCheckpoint(installation, actor, size);
  }

  @Query(() => InclusionProofType, { description: "Proves that an event is under a checkpoint." })
  inclusionProof(
    @Ctx() { installation, actor }: Context,
    @Arg("sequence", () => Int, { description: "The event." }) sequence: number,
    @Arg("size", () => Int, SIZE) size?: number | null,
  ): Promise<InclusionProof> {
    return proveInclusion(installation, actor, { sequence, size });
  }

  @Query(() => ConsistencyProofType, { description: "Proves that a checkpoint extends an earlier one." })
  consistencyProof(
    @Ctx() { installation, actor }: Context,
    @Arg("oldSize", () => Int, { description: "The size of the earlier checkpoint." }) oldSize: number,
    @Arg("size", () => Int, SIZE) size?: number | null,
  ): Promise<ConsistencyProof> {
    return proveConsistency(installation, actor, { oldSize, size });
  }

  @Query(() => TrailVerdictType, {
    description:
      "Hashes every event again and checks every checkpoint. This is the server's own word for it.",
  })
  verifyTrail(@Ctx() { installation, actor }: Context): Promise<TrailVerdict> {
    return verifyTrail(installation, actor);
  }

  @Query(() => String, {
    nullable: true,
    description: "Why new events are not being signed, and what the operator can do. Null while they are.",
  })
  signingProblem(@Ctx() { installation, actor }: Context): Promise<string | null> {
    allow(actor, "read the trail");
    return signingProblem(installation);
  }
}
