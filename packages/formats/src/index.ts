export {
  type AdoptedTable,
  type Adoption,
  adoptTables,
  isTableFile,
} from "./assumption-tables/adopt-tables.js";
export {
  fileTypeFor,
  fileTypeOf,
  inLayoutOf,
  type TableFileType,
} from "./assumption-tables/convert-table.js";
export { readTable, type TableOptions, tablesInFile } from "./assumption-tables/read-table.js";
export { writeTable, writeWorkbook } from "./assumption-tables/write-table.js";
export { parseDocument, readDocument, toYaml } from "./documents/parse-document.js";
export type { RateOptions } from "./rates/rate-options.js";
export { readRates } from "./rates/read-rates.js";
export { ratesSheet } from "./rates/rates-sheet.js";
export type { ColumnFormat, Report, ReportCell, ReportColumn, ReportSheet } from "./reports/report.js";
export { writeCsv } from "./reports/write-csv.js";
export { writeXlsx } from "./reports/write-xlsx.js";
export { writeXtbml } from "./rates/write-xtbml.js";
export { bytesSource, fileSource, type Source } from "./input/source.js";
export { readZip, type ZipEntry, zipEntries } from "./zip/read-zip.js";
export { writeZip, type ZipFile } from "./zip/write-zip.js";
export { comparisonReport } from "./reports/comparison-report.js";
export { projectionReport, quoteReport, rateCardReport } from "./reports/pricing-reports.js";
export { policyValuesSheet, valuationReport } from "./reports/valuation-report.js";
export { type FilePreview, type FilePurpose, inspectFile } from "./inspect-file.js";
export { type ListedRates, listRates } from "./list-rates.js";
export type { Choice, Question } from "./input/question.js";
export { riskClassesOf } from "./records/codes.js";
export { type PolicyFileOptions, policyFileOptionsSchema } from "./records/file-options.js";
export { readActuals } from "./records/read-actuals.js";
export { readDeferredCosts } from "./records/read-deferred-costs.js";
export { closeReport } from "./reports/close-report.js";
export { censusOptionsFor, readCensus } from "./records/read-census.js";
export { readFurtherColumns, readPolicies } from "./records/read-policies.js";
export type { FileReading, LeftOut } from "./records/record-reading.js";
export { readMarketPremiums } from "./records/read-market-premiums.js";
export { explanationReport } from "./reports/explanation-report.js";
export { sensitivitiesReport } from "./reports/sensitivities-report.js";
export { studyReport } from "./reports/study-report.js";
export { readingSheets } from "./records/reading-sheets.js";
export { type ZipBytes, zipOnDisk } from "./zip/zip-bytes.js";
export {
  MAX_RESULTS_BYTES,
  readModelResults,
  type ReportedFigure,
} from "./model-results/read-model-results.js";
export { withCurrency } from "./reports/currency-sheet.js";
