import type { StudyDimension, StudyGroup, StudyTerms } from "@basisbook/calc";
import type { Job, Study as StudyRow, Transaction } from "@basisbook/db";
import type { PolicyFileOptions } from "@basisbook/formats";
import { loadContent, loadResult, Refusal } from "@basisbook/ledger";
import type { PinnedVersion } from "@basisbook/review";

/** All that a study depends on. */
export interface StudyInputs {
  readonly format: 1;
  readonly terms: StudyTerms;
  readonly census: { readonly fileId: string; readonly name: string; readonly options: PolicyFileOptions };
  readonly basis: PinnedVersion;
  /** Where the basis is derived. */
  readonly parent?: PinnedVersion;
}

export const versionsStudied = ({ basis, parent }: StudyInputs): PinnedVersion[] =>
  parent ? [basis, parent] : [basis];

/** What a study's job stores. It is small, since lists read it: the rest is named by its hash. */
export interface StudySummary {
  readonly format: 1;
  readonly engineVersion: string;
  /** The version of the census reader. Release 1.0.0, whose reader was the first, wrote none. */
  readonly reader?: 2;
  readonly rows: number;
  readonly exposedRows: number;
  readonly total: StudyGroup;
  readonly dimensions: readonly StudyDimension[];
  /** What the reader had to say of the file. */
  readonly notes: readonly string[];
  /** The `StudyResult` by the study's own grouping. */
  readonly groupsHash: string;
  /** The chunk from which any other grouping, or any other basis, is worked out. */
  readonly exposuresHash: string;
}

export interface Study extends StudyRow {
  readonly job: Job;
  readonly inputs: StudyInputs;
  /** Null until it has succeeded. */
  readonly summary: StudySummary | null;
}

export type FinishedStudy = Study & { readonly summary: StudySummary };

/** Prisma gathers these look-ups by id into one query each, however many studies a list holds. */
export async function loadStudy(db: Transaction, id: string): Promise<Study | null> {
  const [row, job] = await Promise.all([
    db.study.findUnique({ where: { id } }),
    db.job.findUnique({ where: { id } }),
  ]);
  if (!row || !job) return null;
  const [inputs, summary] = await Promise.all([
    loadContent<StudyInputs>(db, row.inputsHash),
    job.status === "SUCCEEDED" ? loadResult<StudySummary>(db, id) : null,
  ]);
  return { ...row, job, inputs, summary };
}

export function finished(study: Study): FinishedStudy {
  const { summary, job } = study;
  if (summary) return { ...study, summary };
  const fix =
    job.status === "FAILED" ? "failed. Fix its input and run a new one" : "has not finished. Wait for it";
  throw new Refusal("CONFLICT", `This study ${fix}.`);
}
