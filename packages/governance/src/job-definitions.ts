import type { JobDefinitions } from "@basisbook/ledger";
import { closeJob } from "./closes/close-job.js";
import { requeueImpactsJob } from "./impacts/after-approval.js";
import { impactJob } from "./impacts/impact-job.js";
import { importJob } from "./portfolios/import-job.js";
import { studyJob } from "./studies/study-job.js";
import { combinedImpactJob, draftImpactJob } from "./trials/trial-jobs.js";
import { valuedChunk } from "./valuations/chunk-work.js";
import { valuationJob } from "./valuations/valuation-job.js";
import { dayJob } from "./taking-effect/follow-through.js";

/** By kind. Kinds are stored in job rows, so none may be renamed. */
export const JOB_DEFINITIONS: JobDefinitions = {
  close: closeJob,
  "combined-impact": combinedImpactJob,
  day: dayJob,
  "draft-impact": draftImpactJob,
  impact: impactJob,
  import: importJob(valuedChunk),
  "requeue-impacts": requeueImpactsJob,
  study: studyJob,
  valuation: valuationJob,
};
