import { formatPercent, NO_VALUE, sentenceCase } from "@/figures/format";
import { graphql } from "@/generated";
import type { Decrement, StudyGroupFieldsFragment, StudyWeight } from "@/generated/graphql";

graphql(`
  fragment ExperienceFields on Experience {
    exposure
    claims
    expectedClaims
    observedRate
    expectedRate
    actualToExpected
    interval {
      low
      high
    }
    credibility
  }

  fragment StudyGroupFields on StudyGroup {
    labels
    thin
    ...ExperienceFields
    byAmount {
      ...ExperienceFields
    }
  }
`);

export type Group = StudyGroupFieldsFragment;
export type Experience = Omit<Group, "__typename" | "labels" | "thin" | "byAmount">;

export const CLAIMS: Readonly<Record<Decrement, string>> = { DEATH: "Deaths", LAPSE: "Lapses" };

export const THIN_NOTE = "A thin group has fewer than 35 claims, and fewer than 35 were expected.";

export const weighted = (group: Group, weight: StudyWeight): Experience =>
  (weight === "AMOUNT" && group.byAmount) || group;

export const formatRatio = (ratio: number | null | undefined): string =>
  ratio == null ? NO_VALUE : formatPercent(ratio, 1);

export const formatInterval = ({ interval }: Pick<Experience, "interval">): string =>
  interval ? `${formatRatio(interval.low)} to ${formatRatio(interval.high)}` : NO_VALUE;

/** The fields that every census has, in words. A census column keeps the name that its file gave it. */
export const FIELDS = [
  "policyYear",
  "attainedAge",
  "calendarYear",
  "issueAge",
  "issueYear",
  "product",
  "sex",
  "riskClass",
  "sumAssured",
];
export const headingOf = (name: string): string => (FIELDS.includes(name) ? sentenceCase(name) : name);
