import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { Readable } from "node:stream";
import { counted, InputError } from "@basisbook/calc";
import { type AdoptedTable, adoptTables, fileSource, toYaml } from "@basisbook/formats";
import { checkOutput, print, save } from "../offline/output.js";
import { printable } from "../offline/text-table.js";
import { Inputs } from "../offline/place.js";

export interface AdoptOptions {
  readonly as: string;
  readonly out: string;
}

const HEADING = `# Check each table's keyColumns, and take out any table that is not an assumption, with its line in inputs.
# To have the model measure each change, add these beside its inputs, with your own names:
#   runner: ACCOUNT
#   measures: { reserve: { threshold: 0.01 } }
# Then run basisbook propose on this file.
`;

/** A hidden folder is listed but not entered, and nor is a link to a folder. */
async function pathsIn(folder: string, within = ""): Promise<string[]> {
  const entries = await readdir(join(folder, within), { withFileTypes: true }).catch(
    (error: NodeJS.ErrnoException) => {
      throw InputError.at(
        join(folder, within),
        `This folder cannot be read (${error.code}). Check its permissions.`,
      );
    },
  );
  const paths: string[][] = [];
  for (const entry of entries) {
    const path = within + entry.name;
    paths.push(
      entry.isDirectory() && !entry.name.startsWith(".") ? await pathsIn(folder, `${path}/`) : [path],
    );
  }
  return paths.flat();
}

function summary({ key, path, sheet, rowCount, keyColumns, columns }: AdoptedTable): string {
  const shape = columns.length
    ? `${counted(rowCount, "row")} by ${keyColumns.join(", ") || "position"}`
    : "empty";
  return `  ${key}: ${path}${sheet === undefined ? "" : `, sheet ${sheet}`} (${shape})`;
}

export async function runAdopt(given: string, { as: modelKey, out }: AdoptOptions): Promise<void> {
  const stats = await stat(given).catch(() => {
    throw InputError.at(given, "There is no such folder. Check the path.");
  });
  const folder = resolve(stats.isDirectory() ? given : dirname(given));
  const paths = stats.isDirectory() ? await pathsIn(folder) : [basename(given)];
  const { tables, skipped, model } = await adoptTables(
    modelKey,
    paths.map((path) => ({ path, open: () => fileSource(join(folder, path)) })),
  );
  const skips = skipped.map(({ path, reason }) => `  ${path}: ${reason}`);
  if (!tables.length) {
    throw new InputError([
      { path: given, message: "No table was found here. Name a folder with CSV, TSV, .fac or .xlsx files." },
      ...skipped.map(({ path, reason }) => ({ path, message: reason })),
    ]);
  }
  const inputs = new Inputs();
  for (const { path } of tables) inputs.paths.add(join(folder, path));
  await checkOutput(out, inputs);

  const proposal = {
    title: `Adopt the tables of ${modelKey}`,
    rationale: `The ${counted(tables.length, "table")} that ${modelKey} reads, as they stand, so that every later change is reviewed.`,
    externalModels: [{ key: modelKey, document: model }],
    tables: tables.map(({ key, path, sheet, keyColumns }) => ({
      key,
      file: relative(dirname(resolve(out)), join(folder, path)).replaceAll(sep, "/"),
      ...(sheet !== undefined && { sheet }),
      keyColumns,
    })),
  };
  await save(
    out,
    Readable.from([
      /\.json$/i.test(out) ? `${JSON.stringify(proposal, null, 2)}\n` : HEADING + toYaml(proposal),
    ]),
  );
  const lines = [
    `Found ${counted(tables.length, "table")}:`,
    ...tables.map(summary),
    ...(skips.length ? [`Skipped ${counted(skips.length, "file")}:`, ...skips] : []),
    `Wrote ${out}. Check the keys in it, then run: basisbook propose ${out}`,
  ];
  await print(lines.map((line) => `${printable(line)}\n`));
}
