import { extname } from "node:path";
import { type FileRates, InputError, type Problem } from "@basisbook/calc";
import {
  type FilePreview,
  inspectFile,
  type RateOptions,
  ratesSheet,
  writeCsv,
  writeXlsx,
  writeXtbml,
} from "@basisbook/formats";
import { checkOutput, print, save } from "../offline/output.js";
import { Inputs } from "../offline/place.js";
import { printable, textTable } from "../offline/text-table.js";

export interface TableOptions extends RateOptions {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly out?: string;
}

const WRITERS: Readonly<
  Record<string, (rates: FileRates, options: RateOptions) => AsyncIterable<string | Uint8Array>>
> = {
  ".csv": (rates) => writeCsv(ratesSheet(rates)),
  ".xlsx": (rates) => writeXlsx({ title: rates.source.name, sheets: [ratesSheet(rates)] }),
  async *".xml"(rates, { expects }) {
    yield writeXtbml(rates, expects === "incidence" ? expects : "mortality");
  },
};

/** Shows every file that can be read, and then refuses for those that cannot. */
export async function showTables(
  files: readonly string[],
  { json, csv, out, ...options }: TableOptions,
): Promise<void> {
  if ((csv || out) && files.length > 1)
    throw InputError.at(csv ? "--csv" : "--out", "This takes one table. Name one file.");
  const write = out === undefined ? undefined : WRITERS[extname(out).toLowerCase()];
  if (out !== undefined && !write) throw InputError.at("--out", "End the name with .csv, .xlsx or .xml.");
  const inputs = new Inputs();
  const refusals: Problem[] = [];

  for (const file of files) {
    try {
      const preview = await inspectFile(inputs.open(file), "rates", options);
      const { rates, warnings } = preview;
      if (!rates) throw InputError.at("", refusalOf(preview));
      if (write) {
        await checkOutput(out, inputs);
        await save(out!, write(rates, options));
      }
      if (json) await print([`${JSON.stringify({ file, ...rates, warnings })}\n`]);
      else {
        await print(csv ? writeCsv(ratesSheet(rates)) : [await forPeople(file, rates)]);
        for (const warning of warnings) process.stderr.write(`Note: ${printable(warning)}\n`);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (json) await print([`${JSON.stringify({ file, error: error.message })}\n`]);
      refusals.push(...error.problems);
    }
  }
  if (refusals.length) throw new InputError(refusals);
}

/** The readers name an option as a document does, so its flag is added, with an answer only if one is known to fit. */
function refusalOf({ refusal = "", questions }: FilePreview): string {
  const flags = questions.map(({ option, key, choices, suggested }) => {
    const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const answer = suggested ?? (option === "sheet" ? choices[0]?.value : undefined);
    if (answer === undefined) return `The flag is --${flag}.`;
    const value = `${key ? `${key}=` : ""}${answer}`;
    return `For example: --${flag} ${/^[\w.,=-]+$/.test(value) ? value : JSON.stringify(value)}`;
  });
  return [...refusal.split("\n"), ...flags].map(printable).join("\n");
}

async function forPeople(file: string, rates: FileRates): Promise<string> {
  const { name, provider } = rates.source;
  return `${printable(`${file}: ${name}${provider ? ` (${provider})` : ""}`)}\n${(await textTable(ratesSheet(rates))).text}\n\n`;
}
