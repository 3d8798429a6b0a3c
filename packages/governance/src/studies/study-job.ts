import {
  dimensionsOf,
  encodeExposures,
  ENGINE_VERSION,
  type Exposures,
  exposuresOf,
  studyOf,
} from "@basisbook/calc";
import { censusOptionsFor, readCensus, type Source } from "@basisbook/formats";
import { type Archive, databaseArchive, type JobDefinition, openFile } from "@basisbook/ledger";
import { assembleBasis } from "@basisbook/review";
import { loadStudy, type StudyInputs, type StudySummary, versionsStudied } from "./study.js";
import { percent } from "./wording.js";

/** The share of the job's progress that reading the census takes. */
const READING = 0.8;

/** The job and `verify` both work a study out with this. */
export async function computeStudy(
  archive: Archive,
  inputs: StudyInputs,
  source: Source,
  { progress, asFirstRelease }: { progress?: (fraction: number) => void; asFirstRelease?: boolean } = {},
): Promise<{ summary: StudySummary; exposures: Exposures }> {
  const {
    terms,
    census: { options },
  } = inputs;
  const basis = await assembleBasis(inputs.basis, versionsStudied(inputs), archive.load);
  const { census, read } = await readCensus(source, {
    ...options,
    ...censusOptionsFor(terms, basis),
    asFirstRelease,
    onProgress: (fraction) => progress?.(READING * fraction),
  });
  const exposures = exposuresOf(census, terms, basis);
  const result = studyOf(exposures, basis, terms);
  const summary: StudySummary = {
    format: 1,
    engineVersion: ENGINE_VERSION,
    reader: 2,
    rows: exposures.rows,
    exposedRows: exposures.exposedRows,
    total: result.total,
    dimensions: dimensionsOf(exposures),
    notes: read.warnings,
    groupsHash: await archive.store(result),
    exposuresHash: await archive.storeChunk(encodeExposures(exposures)),
  };
  return { summary, exposures };
}

export const studyJob: JobDefinition = {
  async finish({ db }, id, progress) {
    const { title, basisKey, inputs, inputsHash } = (await loadStudy(db, id))!;
    const archive = databaseArchive(db);
    const { summary } = await computeStudy(archive, inputs, await openFile(db, inputs.census.fileId), {
      progress,
    });
    const resultHash = await archive.store(summary);
    const { actualToExpected } = summary.total;
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash: resultHash, at: tx.at } });
      await tx.record({
        action: "study.finished",
        summary: `Finished the study “${title}”: ${actualToExpected === null ? "no claims were expected" : `A/E ${percent(actualToExpected)}`}`,
        keys: [basisKey],
        subjectId: id,
        details: { inputsHash, resultHash },
      });
    };
  },
};
