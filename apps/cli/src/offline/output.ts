import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { InputError, listed } from "@basisbook/calc";
import { type Report, type ReportSheet, writeCsv, writeXlsx } from "@basisbook/formats";
import type { OutputOptions } from "./options.js";
import type { Inputs } from "./place.js";
import { printable, textTable } from "./text-table.js";

/** Tables of detail, of which people see the first rows unless they ask for one by name. */
const DETAIL = [
  "Cohorts",
  "Statutory by cohort",
  "GAAP by cohort",
  "Closing balances",
  "Largest moves",
  "Rate cards",
  "Not valued",
  "Grid",
];
const DETAIL_ROWS = 10;

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
const tableName = (name: string): string => wordsOf(name).join("-");

/** Prints a result as tables, JSON or CSV, and saves it as a workbook if asked. */
export async function show(
  result: object,
  report: Report,
  options: OutputOptions,
  printPlainly = (): Promise<void> => print(forPeople(report)),
): Promise<void> {
  const sheet = options.table === undefined ? undefined : sheetNamed(report, options.table);
  if (options.xlsx) await save(options.xlsx, writeXlsx(report));
  if (options.json) return print([`${JSON.stringify(result)}\n`]);

  if (options.csv) await print(writeCsv(forPrograms(sheet ?? report.sheets[0]!)));
  else if (sheet) await print([`${(await textTable(sheet)).text}\n`]);
  else await printPlainly();
  for await (const [warning] of report.sheets.find(({ name }) => name === "Warnings")?.rows ?? []) {
    process.stderr.write(`Warning: ${printable(String(warning))}\n`);
  }
}

function sheetNamed({ sheets }: Report, wanted: string): ReportSheet {
  const sheet = sheets.find(({ name }) => tableName(name) === tableName(wanted));
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => tableName(name));
  throw InputError.at("--table", `This result has no table "${wanted}". Write ${listed(names, "or")}.`);
}

function forPrograms(sheet: ReportSheet): ReportSheet {
  return {
    ...sheet,
    columns: sheet.columns.map((column) => ({ ...column, heading: wordsOf(column.heading).join("_") })),
  };
}

async function* forPeople({ title, sheets }: Report): AsyncGenerator<string> {
  yield `${printable(title)}\n`;
  for (const sheet of sheets.filter(({ name }) => name !== "Warnings")) {
    const { text, leftOut } = await textTable(sheet, DETAIL.includes(sheet.name) ? DETAIL_ROWS : undefined);
    yield `\n${sheet.name}\n${text}\n`;
    if (leftOut)
      yield `… and ${leftOut.toLocaleString("en-US")} more: --table ${tableName(sheet.name)} lists them all.\n`;
  }
}

export async function print(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}

/** A slip of the hand must not replace the policy file with its results. */
export async function checkOutput(path: string | undefined, { paths }: Inputs): Promise<void> {
  const target = path && (await stat(path, { bigint: true }).catch(() => undefined));
  if (!target) return;
  for (const input of paths) {
    // Windows's file ids are too large for a number.
    const { dev, ino } = await stat(input, { bigint: true });
    if (dev === target.dev && ino === target.ino)
      throw InputError.at(path, "This file is one of the inputs. Name another.");
  }
}

const UNWRITABLE: Readonly<Record<string, string>> = {
  ENOENT: "Its folder does not exist. Create it, or choose another.",
  ENOTDIR: "Its folder does not exist. Create it, or choose another.",
  EISDIR: "This is a folder. Name a file.",
  EACCES: "It may not be written. Check the folder's permissions.",
  // On Windows, a file that Excel has open cannot be replaced.
  EBUSY: "Another program has it open. Close it there.",
  EPERM: "It may not be replaced. Close it if another program has it open, and check its permissions.",
  ENOSPC: "The disk is full.",
};

/** The file appears whole or not at all, and an older one survives a failure. */
export async function save(path: string, content: AsyncIterable<string | Uint8Array>): Promise<void> {
  // A device or a pipe is written to, not replaced.
  const inPlace = await stat(path).then(
    (stats) => !stats.isFile(),
    () => false,
  );
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(content, createWriteStream(inPlace ? path : partial));
    if (!inPlace) await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    const reason = UNWRITABLE[(error as NodeJS.ErrnoException).code ?? ""];
    throw reason ? InputError.at(path, reason) : error;
  }
}
