import type { FileRates } from "@basisbook/calc";
import type { Question } from "./input/question.js";
import type { Source } from "./input/source.js";
import { inspectFile } from "./inspect-file.js";
import { type LivesNamed, livesNamed } from "./rates/lives-named.js";
import type { RateKind, RateOptions } from "./rates/rate-options.js";

/** One table, scale or curve in a file. */
export interface ListedRates extends LivesNamed {
  readonly name: string;
  /** What a reference to the file adds, to read these rates. */
  readonly options: RateOptions;
  /** What they can be read as. Empty where the file leaves a question that only its user can answer. */
  readonly kinds: readonly RateKind[];
  /** The calendar year that the table says its rates are for. */
  readonly baseYear?: number;
}

/** A file with more tables than this is listed once, and its user chooses among them. */
const MAX_READINGS = 32;

/** The questions that ask which table is wanted. Any other asks what the numbers mean, and is never guessed. */
const CHOICES: readonly Question["option"][] = ["sheet", "part", "column", "where"];

function kindsToTry(rates: FileRates): RateKind[] {
  if ("scale" in rates) return ["improvement"];
  if ("spot" in rates) return ["spot"];
  return "rates" in rates ? ["lapse"] : ["mortality", "incidence"];
}

/** The rates that a file holds, one entry for each sheet, part or column. A file of anything else has none. */
export async function listRates(source: Source): Promise<ListedRates[]> {
  let readings = 0;

  async function list(options: RateOptions, chosen: readonly string[]): Promise<ListedRates[]> {
    const { rates, questions, baseYear } = await inspectFile(source, "rates", options);
    const entry = (name: string, kinds: RateKind[]): ListedRates[] => [
      { name, options, kinds, ...(baseYear && { baseYear }), ...livesNamed(name, source.name) },
    ];
    if (rates) {
      const kinds: RateKind[] = [];
      for (const expects of kindsToTry(rates))
        if ((await inspectFile(source, "rates", { ...options, expects })).usable) kinds.push(expects);
      return entry(rates.source.name, kinds);
    }
    const [question] = questions;
    if (!question) return [];
    const { option, key, choices } = question;
    if (!CHOICES.includes(option) || !choices.length || readings + choices.length > MAX_READINGS)
      return entry([source.name, ...chosen].join(", "), []);
    readings += choices.length;
    const found: ListedRates[] = [];
    for (const { value, label } of choices) {
      const answer = key === undefined ? value : { ...options.where, [key]: value };
      found.push(...(await list({ ...options, [option]: answer }, [...chosen, label])));
    }
    return found;
  }

  return list({}, []);
}
