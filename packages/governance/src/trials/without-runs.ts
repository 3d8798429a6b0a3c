/** Runners work only for proposals in review, since a run can take hours. A trial does without their figures, and says so. */
import { areExternal, endingWords, type Ending, nameOf } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";

export function withoutRuns(inputs: ImpactInputs): ImpactInputs {
  const { models, timeline, ...others } = inputs;
  return models ? { ...others, timeline: timeline && { ...timeline, modelSteps: [] } } : inputs;
}

/** What a trial of these inputs says nothing of, as sentences. */
export function leftOutOf({ models = [], changes, portfolios }: ImpactInputs): string[] {
  return [
    ...models.map(
      ({ key }) =>
        `The figures of ${nameOf({ kind: "external-model", key })} are left out: it is run only for a proposal in review, on its own.`,
    ),
    ...(portfolios.length === 0 && !areExternal(changes)
      ? ["There is no accepted portfolio, so no reserve is measured."]
      : []),
  ];
}

export function retirementsIn(endings: readonly Ending[] | null | undefined, who: string): string[] {
  return (endings ?? [])
    .filter(({ action }) => action === "retire")
    .map((ending) => `${who} ${endingWords(ending)}. What is taken out of use is not valued.`);
}
