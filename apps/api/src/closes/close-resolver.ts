import {
  type Checklist,
  type Close,
  closeChecklists,
  type CloseRun,
  completeRun,
  findClose,
  listCloses,
  prepareClose,
  signClose,
  signingRefusal,
  withdrawClose,
} from "@basisbook/governance";
import { dateOf } from "@basisbook/ledger";
import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Context } from "../context.js";
import { connectionOf, type Page, page, PageArgs } from "../paging.js";
import { CloseChecklistType, CloseInputType, CloseRunType, CloseType } from "./close-types.js";

const CloseConnection = connectionOf(CloseType, "Close");

@ArgsType()
class CloseListArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only those of this block of business." })
  portfolio?: string | null;
}

@Resolver(() => CloseType)
export class CloseResolver {
  @Query(() => CloseType, { nullable: true, description: "One close." })
  close(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The close." }) id: string,
  ): Promise<Close | null> {
    return findClose(installation, actor, id);
  }

  @Query(() => CloseConnection, { description: "Latest period first." })
  closes(@Ctx() context: Context, @Args(() => CloseListArgs) args: CloseListArgs): Promise<Page<Close>> {
    const { installation, actor } = context;
    return page(
      context,
      args,
      (window) => listCloses(installation, actor, { ...args, ...window }),
      ({ id }) => id,
    );
  }

  @Query(() => [CloseChecklistType], { description: "One for each name that has accepted policies." })
  closeChecklists(@Ctx() { installation, actor }: Context): Promise<Checklist[]> {
    return closeChecklists(installation, actor);
  }

  @Mutation(() => CloseType, { description: "Queues a preliminary close. A portfolio has one at a time." })
  prepareClose(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => CloseInputType, { description: "The portfolio and the period." })
    input: CloseInputType,
  ): Promise<Close> {
    return prepareClose(installation, actor, input);
  }

  @Mutation(() => CloseType, { description: "Makes a close final, by a reviewer who did not prepare it." })
  signClose(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The close." }) id: string,
    @Arg("runId", () => ID, { description: "The run that was reviewed. It must be the latest." })
    runId: string,
    @Arg("comment", () => String, { nullable: true, description: "What was checked." })
    comment?: string | null,
  ): Promise<Close> {
    return signClose(installation, actor, { id, runId, comment });
  }

  @Mutation(() => CloseType, {
    description: "Gives up a preliminary close, so that another can be prepared.",
  })
  withdrawClose(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The close." }) id: string,
    @Arg("comment", () => String, { nullable: true, description: "Why." }) comment?: string | null,
  ): Promise<Close> {
    return withdrawClose(installation, actor, { id, comment });
  }

  @FieldResolver(() => CloseRunType, {
    nullable: true,
    description: "By default the run that was signed, or else the latest.",
  })
  async run(
    @Root() close: Close,
    @Ctx() { installation }: Context,
    @Arg("id", () => ID, { nullable: true, description: "Another of its runs." }) id?: string | null,
  ): Promise<CloseRun | null> {
    const run = close.runs.find((one) => one.id === id);
    return id && !run ? null : completeRun(installation.db, close, run);
  }

  @FieldResolver(() => [CloseRunType], { description: "Every run, restatements included. Newest first." })
  runs(@Root() close: Close, @Ctx() { installation }: Context): Promise<CloseRun[]> {
    return Promise.all(close.runs.toReversed().map((run) => completeRun(installation.db, close, run)));
  }

  @FieldResolver(() => CloseType, { nullable: true, description: "The final close that it opens from." })
  async previous(
    @Root() { previousId }: Close,
    @Ctx() { installation, actor }: Context,
  ): Promise<Close | null> {
    return previousId ? findClose(installation, actor, previousId) : null;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "Why the caller cannot sign it now. Null if they can.",
  })
  async signingObjection(
    @Root() close: Close,
    @Ctx() { installation, actor }: Context,
  ): Promise<string | undefined> {
    return signingRefusal(actor, await completeRun(installation.db, close), dateOf(installation.now()))
      ?.message;
  }
}
