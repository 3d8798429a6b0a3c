/** What `offload` can run on another thread. Arguments and results are structured-cloned. */
export { compareRateCards } from "@basisbook/calc";
export { lastChanges } from "@basisbook/review";
export { ratesOf } from "@basisbook/review";
export { inspectUploaded, listUploadedRates, readUploadedRates } from "./uploads/read-bytes.js";
export { checkChange } from "./impacts/checking.js";
export { draftOfBytes, studyOfBytes } from "./studies/from-bytes.js";
export { calculateOnModel } from "./premiums/calculations.js";
export { readUploadedMarket } from "./premiums/market-file.js";
export { diffResolved } from "@basisbook/review";
export { diffPackedTables } from "./versions/packed-tables.js";
export { writeTable } from "@basisbook/formats";
export { diffOfTables, diffTables, finalRatesSheet } from "@basisbook/review";
export { adoptUploads, editedTable, readUploadedTable } from "./assumption-tables/table-work.js";
export { compareInputFile, readResultBytes, writeInputFile } from "./model-runs/input-work.js";
export { marginGrids } from "@basisbook/review";
