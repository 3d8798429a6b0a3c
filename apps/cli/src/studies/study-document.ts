import { exposuresOf, studyOf, type StudyResult, type StudyTerms } from "@basisbook/calc";
import { censusOptionsFor, readCensus } from "@basisbook/formats";
import { studySchema } from "../offline/documents.js";
import { loadBasis } from "../offline/load-model.js";
import { openDataFile, warningsOf } from "../offline/load-portfolio.js";
import { at, inside, open, type Place } from "../offline/place.js";
import type { Progress } from "../offline/progress-bar.js";

export type Study = StudyResult & Pick<StudyTerms, "decrement" | "start" | "end">;

/** `given` is a study's document, or the path of one. */
export async function studyDocument(given: unknown, holder: Place, progress?: Progress): Promise<Study> {
  const { value: terms, place } = await open(studySchema, given, holder);
  const { decrement, start, end } = terms;
  const basis = await loadBasis(terms.basis, inside(place, "basis"));
  const file = openDataFile(terms.census, inside(place, "census"));
  const { census, read } = await readCensus(file.source, {
    ...file.options,
    ...censusOptionsFor(terms, basis.value),
    onProgress: (fraction) => progress?.("Reading the census", fraction),
  });
  const result = at(
    place,
    () => studyOf(exposuresOf(census, terms, basis.value), basis.value, terms),
    new Map([["basis", basis.place]]),
  );
  return { decrement, start, end, ...result, warnings: [...warningsOf(file, read), ...result.warnings] };
}
