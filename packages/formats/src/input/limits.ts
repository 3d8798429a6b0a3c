import { InputError } from "@basisbook/calc";

export const MEGABYTE = 1024 * 1024;

/** Each is well above real use, and is stated in docs/files.md. */
export const LIMITS = {
  documentBytes: 16 * MEGABYTE,
  documentDepth: 64,
  rateFileBytes: 64 * MEGABYTE,
  rateCells: 2_000_000,
  tableFileBytes: 64 * MEGABYTE,
  xmlDepth: 32,
  recordFileBytes: 4096 * MEGABYTE,
  rows: 20_000_000,
  actualsRows: 1_000_000,
  columns: 16_384,
  rowCharacters: 1_000_000,
  workbookBytes: 256 * MEGABYTE,
  /** Of one worksheet, which is streamed. */
  sheetBytes: 2048 * MEGABYTE,
  /** Of a workbook's shared strings and styles, which are held in memory. */
  workbookPartBytes: 256 * MEGABYTE,
  /** Of all the files in an archive, which are held in memory. */
  unzippedBytes: 2048 * MEGABYTE,
  zipEntries: 20_000,
} as const;

export const withCommas = (count: number): string => count.toLocaleString("en-US");

export function tooLarge(path: string, what: string, limitBytes: number): InputError {
  const limit =
    limitBytes < MEGABYTE
      ? `${withCommas(limitBytes)} bytes`
      : `${withCommas(Math.round(limitBytes / MEGABYTE))} MB`;
  return InputError.at(
    path,
    `${what} is over the limit of ${limit}. Check that it is the right file, or split it.`,
  );
}
