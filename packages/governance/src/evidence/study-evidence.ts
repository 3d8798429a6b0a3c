/** The part of a proposal's pack that holds the experience studies that it cites, and how `verify` redoes them. */
import { studyOf, type StudyResult } from "@basisbook/calc";
import { assembleBasis } from "@basisbook/review";
import type { Transaction } from "@basisbook/db";
import type { ZipFile } from "@basisbook/formats";
import { canonicalJson, scratchArchive, Unsound } from "@basisbook/ledger";
import type { ImpactInputs } from "../impacts/inputs.js";
import { type Citations, studyIdsOf } from "../proposal-state/proposal.js";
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
import { studyFolder } from "./pack-format.js";
import { eventAbout, type ProposalStory } from "./story.js";
import { checkDependencies } from "./ties.js";

export interface CitedStudy {
  readonly folder: string;
  readonly study: FinishedStudy;
  readonly comparisons: readonly StudyComparison[];
}

export function citedStudies(
  db: Transaction,
  revision: Citations,
  impact: ImpactInputs,
): Promise<CitedStudy[]> {
  return Promise.all(
    studyIdsOf(revision).map(async (id, at) => {
      const study = finished((await loadStudy(db, id))!);
      const comparisons = await compareBases(impact, (basis, others) =>
        measureStudy(db, study, {}, basis, others),
      );
      return { folder: studyFolder(at), study, comparisons };
    }),
  );
}

export async function* studyFiles(
  db: Transaction,
  { folder, study, comparisons }: CitedStudy,
): AsyncGenerator<ZipFile> {
  yield await contentFile(db, `${folder}/inputs.json`, study.inputsHash);
  yield { path: `${folder}/results.json`, content: canonicalJson(study.summary) };
  yield await contentFile(db, `${folder}/groups.json`, study.summary.groupsHash);
  yield { path: `${folder}/comparisons.json`, content: canonicalJson(comparisons) };
  yield await uploadedFile(db, `${folder}/census`, study.inputs.census.fileId);
}

export interface RecordedStudy extends StoredRun {
  recompute(): Promise<object>;
}

/** Ties each study that the approved revision cites to its event. It is recomputed from the census as uploaded. */
export function recordedStudies(
  pack: OpenPack,
  story: ProposalStory,
  impact: ImpactInputs,
): Promise<RecordedStudy[]> {
  const ids = studyIdsOf(story.revisions.at(-1)!.details);
  return Promise.all(ids.map((id, at) => recordedStudy(pack, id, studyFolder(at), impact)));
}

async function recordedStudy(
  pack: OpenPack,
  id: string,
  folder: string,
  impact: ImpactInputs,
): Promise<RecordedStudy> {
  const event = eventAbout(pack.events, "study.finished", id);
  const comparisonsHash = pack.manifest.files[`${folder}/comparisons.json`];
  if (!event || !comparisonsHash) throw new Unsound("It lacks a study that the proposal cites.");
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
    return { [folder]: figuresOf(again, await archive.load(again.groupsHash), comparisons) };
  }
  return {
    engineVersion: summary.engineVersion,
    versions: versionsStudied(inputs),
    portfolios: [],
    archive: pack,
    recorded: {
      [folder]: figuresOf(summary, await pack.load(summary.groupsHash), await pack.load(comparisonsHash)),
    },
    recompute,
  };
}

function figuresOf(
  { rows, exposedRows, total }: StudySummary,
  result: StudyResult,
  comparisons: readonly StudyComparison[],
): object {
  const compared = comparisons.map(({ problems, ...figures }) => figures);
  return { rows, exposedRows, total, result, comparisons: compared };
}
