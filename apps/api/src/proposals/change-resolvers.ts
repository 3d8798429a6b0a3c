import type { RateCardChange } from "@basisbook/calc";
import {
  type Change,
  type ChangeDiff,
  documentOf,
  type LaterDiff,
  type Preview,
  previewInput,
} from "@basisbook/governance";
import type { CheckResult } from "@basisbook/review";
import { Arg, Ctx, FieldResolver, Int, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../context.js";
import { CheckType } from "../diffs/check-types.js";
import { RateCardChangeType } from "../impacts/impact-types.js";
import { JsonScalar } from "../scalars.js";
import { ProposalInputType } from "./proposal-inputs.js";
import { ChangeDiffType, ChangeType, LaterDiffType, ProposalPreviewType } from "./proposal-types.js";

@Resolver(() => ChangeType)
export class ChangeResolver {
  @FieldResolver(() => JsonScalar, {
    description:
      "In the form that an author writes. For a table that is its `contentHash`, which `tableContent` takes.",
  })
  async document(@Root() change: Change, @Ctx() { installation }: Context): Promise<object> {
    return change.kind === "table" ? { contentHash: change.contentHash } : documentOf(installation, change);
  }

  @FieldResolver(() => String, { nullable: true, description: "A basis's new owner." })
  owner(@Root() { stewardship }: Change): string | undefined {
    return stewardship?.owner;
  }

  @FieldResolver(() => String, { nullable: true, description: "A basis's new source." })
  source(@Root() { stewardship }: Change): string | undefined {
    return stewardship?.source;
  }

  @FieldResolver(() => Int, { nullable: true, description: "A basis's new interval between reviews." })
  reviewEveryMonths(@Root() { stewardship }: Change): number | undefined {
    return stewardship?.reviewEveryMonths;
  }
}

@Resolver(() => ProposalPreviewType)
export class PreviewResolver {
  @Query(() => ProposalPreviewType, {
    description:
      "Checks a proposal and shows what it would do, storing nothing. The title and rationale may be empty.",
  })
  previewProposal(
    @Ctx() { installation, actor }: Context,
    @Arg("input", () => ProposalInputType, { description: "The proposal as it would be saved." })
    input: ProposalInputType,
  ): Promise<Preview> {
    return previewInput(installation, actor, input);
  }

  @FieldResolver(() => [ChangeDiffType], {
    description: "Against the versions in force on the effective date.",
  })
  diffs(@Root() preview: Preview): Promise<ChangeDiff[]> {
    return preview.diffs();
  }

  @FieldResolver(() => [LaterDiffType], {
    description: "The later-dated versions that it would be merged into.",
  })
  laterDiffs(@Root() preview: Preview): Promise<LaterDiff[]> {
    return preview.laterDiffs();
  }

  @FieldResolver(() => [ChangeDiffType], {
    description:
      "What it does to each derived basis that it reaches, with the sections that that basis inherits.",
  })
  derivedDiffs(@Root() preview: Preview): Promise<ChangeDiff[]> {
    return preview.derivedDiffs();
  }

  @FieldResolver(() => [CheckType], { description: "The checks that need no valuation." })
  checks(@Root() preview: Preview): Promise<CheckResult[]> {
    return preview.checks();
  }

  @FieldResolver(() => [RateCardChangeType], {
    description: "Premiums of standard new policies, before and after.",
  })
  rateCard(@Root() preview: Preview): Promise<RateCardChange[]> {
    return preview.rateCard();
  }
}
