/** What `offload` can run on another thread. Arguments and results are structured-cloned. */
export { compareRateCards } from "@basisbook/calc";
export { inspectUploaded, readUploadedRates } from "./files/read-bytes.js";
export { checkChange } from "./impacts/checking.js";
export { diffResolved } from "./versions/diff-resolved.js";
