import type { Band, Grouping, StudyTerms, StudyView, Weight } from "@basisbook/calc";
import type { StudyDraftInput } from "@basisbook/governance";
import { ArgsType, Field, ID, InputType, Int, registerEnumType } from "type-graphql";
import { DateScalar, JsonScalar } from "../scalars.js";

export const Decrement = { DEATH: "death", LAPSE: "lapse" } as const;
registerEnumType(Decrement, {
  name: "Decrement",
  description: "Which of a basis's rates a study tests.",
  valuesConfig: {
    DEATH: { description: "Mortality." },
    LAPSE: { description: "Lapses." },
  },
});

const StudyWeight = { COUNT: "count", AMOUNT: "amount" } as const;
registerEnumType(StudyWeight, {
  name: "StudyWeight",
  description: "How a study weighs its policies.",
  valuesConfig: {
    COUNT: { description: "Each policy counts once." },
    AMOUNT: { description: "Each policy counts by its sum assured." },
  },
});

@InputType("BandInput", { description: "A range of whole numbers, both ends included." })
class BandInput {
  @Field(() => Int, { nullable: true, description: "Leave it out for no lower end." })
  from?: number | null;

  @Field(() => Int, { nullable: true, description: "Leave it out for no upper end." })
  to?: number | null;
}

@InputType("GroupingInput", { description: "Something to group a study by, whole or in bands." })
export class GroupingInput {
  @Field(() => String, {
    description:
      "`policyYear`, `attainedAge`, `calendarYear`, `issueAge`, `issueYear`, `product`, `sex`, `riskClass`, `sumAssured` or a census column.",
  })
  name!: string;

  @Field(() => Int, { nullable: true, description: "Bands of this many values each." })
  width?: number | null;

  @Field(() => [BandInput], {
    nullable: true,
    description: "These bands, ascending. Values outside them form bands of their own.",
  })
  bands?: BandInput[] | null;
}

@InputType("StudyFilterInput", { description: "Keeps some of a study's exposure." })
class StudyFilterInput {
  @Field(() => String, { description: "One of the study's `dimensions`." })
  name!: string;

  @Field(() => [String], { nullable: true, description: "Keeps the values with these labels." })
  labels?: string[] | null;

  @Field(() => BandInput, { nullable: true, description: "Keeps the numbers in this band." })
  band?: BandInput | null;
}

@InputType("StudyInput", { description: "An experience study to run." })
export class StudyInputType {
  @Field(() => String, { description: "What to call it." })
  title!: string;

  @Field(() => ID, { description: "An upload that lists every policy, with how and when it left." })
  censusFileId!: string;

  @Field(() => JsonScalar, { nullable: true, description: "How to read it: the options of a policy file." })
  censusOptions?: object | null;

  @Field(() => String, { description: "The basis whose rates are expected." })
  basisKey!: string;

  @Field(() => Int, { nullable: true, description: "Default: the version in force today." })
  basisVersion?: number | null;

  @Field(() => DateScalar, { description: "Policy years count if they open on or after this date." })
  start!: string;

  @Field(() => DateScalar, { description: "The last day observed." })
  end!: string;

  @Field(() => Decrement, { description: "Which rates are expected." })
  decrement!: StudyTerms["decrement"];

  @Field(() => [String], { description: "The census's statuses that count as claims." })
  statuses!: string[];

  @Field(() => [GroupingInput], {
    nullable: true,
    description:
      "Its own grouping. `sumAssured` and census columns are kept for regrouping only if they are named here.",
  })
  by?: GroupingInput[] | null;
}

@ArgsType()
export class StudyViewArgs {
  @Field(() => [GroupingInput], { nullable: true, description: "Default: the study's own grouping." })
  by?: GroupingInput[] | null;

  @Field(() => [StudyFilterInput], {
    nullable: true,
    description: "Only the exposure that passes all of these.",
  })
  where?: StudyFilterInput[] | null;
}

@ArgsType()
export class StudyDraftArgs {
  @Field(() => [GroupingInput], {
    nullable: true,
    description:
      "A factor for each group of `policyYear`, `issueYear`, `product`, `sex`, `riskClass` and, for deaths, `attainedAge`. Default: one factor.",
  })
  by?: GroupingInput[] | null;

  @Field(() => StudyWeight, { nullable: true, description: "Default: by count." })
  weight?: Weight | null;

  @Field(() => DateScalar, {
    nullable: true,
    description: "The factors multiply the version in force on this date. Default: today.",
  })
  effectiveFrom?: string | null;
}

@InputType("RevisionInput", { description: "A proposal, as the caller last saw it." })
export class RevisionInputType {
  @Field(() => ID, { description: "The proposal." })
  id!: string;

  @Field(() => Int, { description: "Its latest revision." })
  revision!: number;
}

const bandOf = ({ from, to }: BandInput): Band => [from ?? null, to ?? null];

export const groupingsOf = (by: readonly GroupingInput[] | null | undefined): Grouping[] | undefined =>
  by?.map(({ name, width, bands }) => ({ name, width: width ?? undefined, bands: bands?.map(bandOf) }));

export const viewOf = ({ by, where }: StudyViewArgs): StudyView => ({
  by: groupingsOf(by),
  where: where?.map(({ name, labels, band }) => ({
    name,
    labels: labels ?? undefined,
    band: band ? bandOf(band) : undefined,
  })),
});

export const draftInputOf = ({ by, weight, effectiveFrom }: StudyDraftArgs): StudyDraftInput => ({
  by: groupingsOf(by),
  weight: weight ?? undefined,
  effectiveFrom: effectiveFrom ?? undefined,
});
