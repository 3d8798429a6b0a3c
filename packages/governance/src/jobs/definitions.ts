import type { JobDefinitions } from "./job-definition.js";

/** By kind. Kinds are stored in job rows, so none may be renamed. */
export const JOB_DEFINITIONS: JobDefinitions = {};
