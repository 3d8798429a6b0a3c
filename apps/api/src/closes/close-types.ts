import { Field, ID, InputType, ObjectType, registerEnumType } from "type-graphql";
import { ComputedByJob } from "../jobs/computed-by-job.js";
import { DateScalar, DateTimeScalar, JsonScalar } from "../scalars.js";

const CloseState = { PRELIMINARY: "PRELIMINARY", FINAL: "FINAL", WITHDRAWN: "WITHDRAWN" } as const;
registerEnumType(CloseState, {
  name: "CloseState",
  description: "Where a close stands.",
  valuesConfig: {
    PRELIMINARY: { description: "It is redone whenever its inputs change." },
    FINAL: { description: "It was signed, and its figures never change." },
    WITHDRAWN: { description: "It was given up before it was signed." },
  },
});

const CloseRunState = {
  PRELIMINARY: "PRELIMINARY",
  SUPERSEDED: "SUPERSEDED",
  FINAL: "FINAL",
  RESTATED: "RESTATED",
  WITHDRAWN: "WITHDRAWN",
} as const;
registerEnumType(CloseRunState, {
  name: "CloseRunState",
  description: "What one working of a close counts as.",
  valuesConfig: {
    PRELIMINARY: { description: "The latest, not yet signed." },
    SUPERSEDED: { description: "It was redone before it was signed." },
    FINAL: { description: "The one that was signed." },
    RESTATED: { description: "A later correction, which stands beside the final one." },
    WITHDRAWN: { description: "The last of a close that was withdrawn." },
  },
});

const CloseStep = {
  CURVE: "CURVE",
  POLICIES: "POLICIES",
  ACTUALS: "ACTUALS",
  CLOSE: "CLOSE",
  SIGNATURE: "SIGNATURE",
} as const;
registerEnumType(CloseStep, {
  name: "CloseStep",
  description: "One thing that a period needs.",
  valuesConfig: {
    CURVE: { description: "The closing date's current curve is in force." },
    POLICIES: { description: "The policies at that date are accepted." },
    ACTUALS: { description: "They came with the period's actuals." },
    CLOSE: { description: "The close is worked out." },
    SIGNATURE: { description: "A reviewer has signed it." },
  },
});

@InputType("CloseInput", {
  description: "A period to close. After its first, a portfolio opens each close from the last one.",
})
export class CloseInputType {
  @Field(() => String, { nullable: true, description: "Its name. Default: main." })
  portfolio?: string | null;

  @Field(() => DateScalar, { description: "A date at which it has accepted policies." })
  closingDate!: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: "For a first close. Default: the latest earlier date with accepted policies.",
  })
  openingDate?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "For a first close: an upload of `product`, `issue_year` and `balance` at the opening.",
  })
  deferredCostsFileId?: string | null;

  @Field(() => JsonScalar, { nullable: true, description: "How to read that file." })
  deferredCostsOptions?: unknown;
}

@ObjectType("CloseOutcome", { description: "A close's signature or withdrawal." })
class CloseOutcomeType {
  @Field(() => String, { description: "Who did it." })
  byName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  at!: Date;

  @Field(() => String, { nullable: true, description: "What they said." })
  comment?: string | null;
}

@ObjectType("Close", { description: "How one portfolio's reserves moved over one period." })
export class CloseType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "The block of business." })
  portfolioName!: string;

  @Field(() => DateScalar, { description: "The period starts after this." })
  openingDate!: string;

  @Field(() => DateScalar, { description: "Its last day." })
  closingDate!: string;

  @Field(() => CloseState, { description: "Where it stands." })
  state!: string;

  @Field(() => String, { description: "Who asked for it, and so cannot sign it." })
  preparedByName!: string;

  @Field(() => DateTimeScalar, { description: "When." })
  preparedAt!: Date;

  @Field(() => CloseOutcomeType, { nullable: true, description: "Null while it is preliminary." })
  outcome?: CloseOutcomeType | null;
}

@ObjectType("CloseRun", { description: "One working of a close, on pinned inputs. It never changes." })
export class CloseRunType extends ComputedByJob {
  @Field(() => ID, { description: "Its id, which a signature names." })
  id!: string;

  @Field(() => CloseRunState, { description: "What it counts as." })
  state!: string;

  @Field(() => String, { description: "Why it was run." })
  reason!: string;

  @Field(() => DateTimeScalar, { description: "When it was queued." })
  createdAt!: Date;
}

@ObjectType("CloseChecklistItem", { description: "One step of a period." })
class CloseChecklistItemType {
  @Field(() => CloseStep, { description: "Which." })
  step!: string;

  @Field(() => Boolean, { description: "Whether it is." })
  done!: boolean;

  @Field(() => String, { description: "What was found, or what to do." })
  note!: string;
}

@ObjectType("CloseChecklist", { description: "What is left of a portfolio's next close." })
export class CloseChecklistType {
  @Field(() => String, { description: "Its name." })
  portfolio!: string;

  @Field(() => DateScalar, { description: "The period starts after this." })
  openingDate!: string;

  @Field(() => DateScalar, { description: "Its last day." })
  closingDate!: string;

  @Field(() => [CloseChecklistItemType], { description: "In order." })
  steps!: readonly CloseChecklistItemType[];

  @Field(() => ID, {
    nullable: true,
    description: "The last import at the closing date, if it waits to be accepted.",
  })
  waitingPortfolioId?: string | null;

  @Field(() => CloseType, { nullable: true, description: "Null until it is prepared." })
  close?: CloseType | null;

  @Field(() => CloseType, { nullable: true, description: "The close that it opens from." })
  lastFinal?: CloseType | null;
}
