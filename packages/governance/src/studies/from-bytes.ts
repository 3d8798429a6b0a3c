import {
  type Basis,
  type BasisDocument,
  decodeExposures,
  type Draft,
  type DraftChoice,
  draftFromStudy,
  studyOf,
  type StudyResult,
  type StudyView,
} from "@basisbook/calc";

// For `offload`: exposures cross to the other thread as the bytes that were stored.

export const studyOfBytes = (exposures: Uint8Array, basis: Basis, view: StudyView): StudyResult =>
  studyOf(decodeExposures(exposures), basis, view);

export const draftOfBytes = (
  exposures: Uint8Array,
  document: BasisDocument,
  basis: Basis,
  choice: DraftChoice,
): Draft => draftFromStudy(decodeExposures(exposures), { document, basis }, choice);
