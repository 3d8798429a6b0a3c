import type { Judgement, SignOff } from "@basisbook/db";
import {
  declarationsIn,
  findStudy,
  latestStudyIds,
  listRegister,
  type Proposal,
  recordJudgement,
  type RegisterEntry,
  type Study,
} from "@basisbook/governance";
import { declarationSentences } from "@basisbook/review";
import { Arg, Ctx, Field, FieldResolver, InputType, Mutation, Query, Resolver, Root } from "type-graphql";
import { batched, type Context } from "../context.js";
import { AssumptionInputType } from "../proposals/declaration-inputs.js";
import { ProposalType } from "../proposals/proposal-types.js";
import { StudyType } from "../studies/study-types.js";
import { DeclarationType, JudgementType, RegisterEntryType, SignOffType } from "./register-types.js";

@InputType("JudgementInput", { description: "An expert judgement on one assumption." })
class JudgementInputType extends AssumptionInputType {
  @Field(() => String, { description: "What was judged." })
  decision!: string;

  @Field(() => String, { description: "Why." })
  reason!: string;
}

const latestStudyOf = batched(async ({ installation, actor }, entries: readonly RegisterEntry[]) => {
  const ids = await latestStudyIds(installation, entries);
  return Promise.all(ids.map(async (id) => (id ? findStudy(installation, actor, id) : null)));
});

@Resolver(() => RegisterEntryType)
export class RegisterResolver {
  @Query(() => [RegisterEntryType], {
    description: "Every assumption in use, with its reviews: bases' sections, then tables. Not for readers.",
  })
  async register(
    @Ctx() { installation, actor }: Context,
    @Arg("key", () => String, {
      nullable: true,
      description: "Only those of this basis or table, with the sections that it inherits.",
    })
    key?: string | null,
  ): Promise<RegisterEntry[]> {
    const entries = await listRegister(installation, actor);
    return entries.filter((entry) => key == null || entry.key === key || entry.inheritedBy.includes(key));
  }

  @FieldResolver(() => StudyType, {
    nullable: true,
    description: "For mortality and lapses: the latest finished study, on its basis or one that inherits it.",
  })
  latestStudy(@Root() entry: RegisterEntry, @Ctx() context: Context): Promise<Study | null> {
    return latestStudyOf(context, entry);
  }

  @Mutation(() => JudgementType, {
    description: "Records a judgement and its reason, in the register and the trail. It resets no review.",
  })
  recordJudgement(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => JudgementInputType, { description: "The judgement." }) input: JudgementInputType,
  ): Promise<Judgement> {
    return recordJudgement(installation, actor, input);
  }
}

@Resolver(() => ProposalType)
export class DeclarationResolver {
  @FieldResolver(() => [DeclarationType], {
    description: "The assumptions that it is the review of, or whose entries in the register it changes.",
  })
  async register(@Root() proposal: Proposal, @Ctx() { installation }: Context): Promise<DeclarationType[]> {
    const declarations = await declarationsIn(installation, proposal);
    return declarations.map((one) => ({ ...one, ...one.facts, sentences: declarationSentences(one) }));
  }
}

@Resolver(() => SignOffType)
export class SignOffResolver {
  @FieldResolver(() => String, { description: "The key of the basis or table." })
  key(@Root() { basisKey }: SignOff): string {
    return basisKey;
  }
}
