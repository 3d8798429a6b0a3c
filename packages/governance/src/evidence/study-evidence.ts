/** The part of a proposal's pack that holds the experience study that it cites, and how `verify` redoes it. */
import { studyOf, type StudyResult } from "@basisbook/calc";
import { assembleBasis } from "@basisbook/review";
import type { Transaction } from "@basisbook/db";
import type { ZipFile } from "@basisbook/formats";
import { canonicalJson, scratchArchive, Unsound } from "@basisbook/ledger";
import type { ImpactInputs } from "../impacts/inputs.js";
import { compareBases, type StudyComparison } from "../studies/comparing.js";
import { measureStudy } from "../studies/measuring.js";
import {
  finished,
  type FinishedStudy,
  loadStudy,
  type StudyInputs,
  type StudySummary,
  versionsStudied,
} from "../studies/study.js";
import { computeStudy } from "../studies/study-job.js";
import { type StoredRun } from "../valuations/corrections.js";
import { contentFile, uploadedFile } from "./evidence.js";
import type { OpenPack } from "./open-pack.js";
import { PATHS } from "./pack-format.js";
import { eventAbout, type ProposalStory } from "./story.js";
import { checkDependencies } from "./ties.js";

export interface CitedStudy {
  readonly study: FinishedStudy;
  readonly comparisons: readonly StudyComparison[];
}

export async function citedStudy(db: Transaction, id: string, impact: ImpactInputs): Promise<CitedStudy> {
  const study = finished((await loadStudy(db, id))!);
  return { study, comparisons: await compareBases(impact, (basis) => measureStudy(db, study, {}, basis)) };
}

export async function* studyFiles(
  db: Transaction,
  { study, comparisons }: CitedStudy,
): AsyncGenerator<ZipFile> {
  yield await contentFile(db, "study/inputs.json", study.inputsHash);
  yield { path: "study/results.json", content: canonicalJson(study.summary) };
  yield await contentFile(db, "study/groups.json", study.summary.groupsHash);
  yield { path: PATHS.studyComparisons, content: canonicalJson(comparisons) };
  yield await uploadedFile(db, "study/census", study.inputs.census.fileId);
}

export interface RecordedStudy extends StoredRun {
  recompute(): Promise<object>;
}

/** Ties the study that the approved revision cites to its event. It is recomputed from the census as uploaded. */
export async function recordedStudy(
  pack: OpenPack,
  story: ProposalStory,
  impact: ImpactInputs,
): Promise<RecordedStudy | undefined> {
  const { studyId } = story.revisions.at(-1)!.details;
  if (!studyId) return undefined;
  const event = eventAbout(pack.events, "study.finished", studyId);
  const comparisonsHash = pack.manifest.files[PATHS.studyComparisons];
  if (!event || !comparisonsHash) throw new Unsound("It lacks the study that the proposal cites.");
  const inputs = await pack.load<StudyInputs>(event.details.inputsHash);
  const summary = await pack.load<StudySummary>(event.details.resultHash);
  await checkDependencies(pack, { versions: versionsStudied(inputs), portfolios: [] });
  const census = pack.source(inputs.census.fileId, inputs.census.name);

  async function recompute(): Promise<object> {
    const archive = scratchArchive(pack);
    const { summary: again, exposures } = await computeStudy(archive, inputs, census, {
      asFirstRelease: !summary.reader,
    });
    const comparisons = await compareBases(impact, async (basis, others) =>
      studyOf(exposures, await assembleBasis(basis, others, archive.load), inputs.terms),
    );
    return figuresOf(again, await archive.load(again.groupsHash), comparisons);
  }
  return {
    engineVersion: summary.engineVersion,
    versions: versionsStudied(inputs),
    portfolios: [],
    archive: pack,
    recorded: figuresOf(summary, await pack.load(summary.groupsHash), await pack.load(comparisonsHash)),
    recompute,
  };
}

function figuresOf(
  { rows, exposedRows, total }: StudySummary,
  result: StudyResult,
  comparisons: readonly StudyComparison[],
): object {
  const compared = comparisons.map(({ problems, ...figures }) => figures);
  return { study: { rows, exposedRows, total, result, comparisons: compared } };
}
