import { parse } from "node:path";
import { InputError, listed } from "@basisbook/calc";
import { readDocument } from "@basisbook/formats";
import { diffReport, EVERY_KIND, type Kind, kindOfDocument, KINDS } from "@basisbook/review";
import { filesBeside } from "../offline/load-model.js";
import type { OutputOptions } from "../offline/options.js";
import { checkOutput, print, show } from "../offline/output.js";
import { allOf, at, Inputs } from "../offline/place.js";
import { printable } from "../offline/text-table.js";

async function loadSubject(file: string, inputs: Inputs): Promise<{ kind: Kind; resolved: object }> {
  const document = await readDocument(inputs.open(file));
  const kind = kindOfDocument(document);
  if (!kind) {
    const nouns = listed(
      EVERY_KIND.map((each) => KINDS[each].noun),
      "or",
    );
    throw InputError.at(
      file,
      `This is not a ${nouns}. Give the file of one, or use compare for two valuations.`,
    );
  }
  const place = { file, path: "", inputs };
  const definition = KINDS[kind];
  return {
    kind,
    resolved: await at(place, () => definition.resolve(definition.parse(document), filesBeside(place))),
  };
}

export async function showDiff(beforeFile: string, afterFile: string, options: OutputOptions): Promise<void> {
  const inputs = new Inputs();
  const [before, after] = await allOf([loadSubject(beforeFile, inputs), loadSubject(afterFile, inputs)]);
  const { kind } = after;
  if (before.kind !== kind) {
    throw InputError.at(
      afterFile,
      `This ${KINDS[kind].noun} cannot be compared with the ${KINDS[before.kind].noun} in ${beforeFile}. Give two of one kind.`,
    );
  }
  await checkOutput(options.xlsx, inputs);
  const diff = KINDS[kind].diff(before.resolved, after.resolved);
  const report = diffReport(`${beforeFile} → ${afterFile}`, [{ kind, key: parse(afterFile).name, diff }]);
  // The sheet of changes can be read only once, and a workbook and a table may both be asked for.
  const sheets = await Promise.all(
    report.sheets.map(async (sheet) => {
      const rows = [];
      for await (const row of sheet.rows) rows.push(row);
      return { ...sheet, rows };
    }),
  );
  const sentences = diff.sentences.length > 0 ? diff.sentences.map(({ text }) => text) : ["No differences."];
  await show({ kind, ...diff }, { ...report, sheets }, options, () =>
    print(sentences.map((text) => `${printable(text)}\n`)),
  );
}
