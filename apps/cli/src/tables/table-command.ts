import { type Command, InvalidArgumentError, Option } from "commander";
import type { TableOptions } from "./show-tables.js";

function part(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Write a whole number from 1.");
}

function where(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!key || !value) throw new InvalidArgumentError("Write KEY=VALUE, such as Year=2017.");
  if (Object.hasOwn(earlier, key)) throw new InvalidArgumentError(`Give ${key} once.`);
  return { ...earlier, [key]: value };
}

export function addTableCommand(program: Command): void {
  const choice = (flags: string, description: string, choices: string[]): Option =>
    new Option(flags, description).choices(choices);
  program
    .command("table")
    .description("show the rates or the curve that a file holds, or convert them")
    .argument("<file...>", "XTbML, CSV, xlsx or Prophet files")
    .option("--part <n>", "which table, in a file that holds several", part)
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--column <heading>", "the column that holds the rates, by heading or letter")
    .option("--age-column <heading>", "the column of ages, policy years or terms, by heading or letter")
    .option("--where <key=value>", "only the rows with this value; may be repeated", where)
    .addOption(
      choice("--unit <unit>", "what the numbers are, where the file does not say", [
        "fraction",
        "percent",
        "per-mille",
        "lx",
      ]),
    )
    .addOption(
      choice("--ultimate-ages <age>", "the age that each ultimate rate is listed at", [
        "attained-age",
        "issue-age",
      ]),
    )
    .addOption(
      choice("--improvement-sign <sign>", "the sign of a fall in mortality", ["positive", "negative"]),
    )
    .addOption(
      choice("--compounding <how>", "how spot rates are compounded", [
        "annual",
        "semiannual",
        "quarterly",
        "monthly",
        "continuous",
      ]),
    )
    .addOption(choice("--blanks <meaning>", "what a blank rate stands for", ["zero", "previous", "skip"]))
    .addOption(choice("--decimal <mark>", "the decimal mark, where it is in doubt", [".", ","]))
    .addOption(choice("--date-order <order>", "how to read 01/02/2020", ["day-first", "month-first"]))
    .addOption(
      choice("--expects <kind>", "what the rates are wanted for", [
        "mortality",
        "incidence",
        "lapse",
        "improvement",
        "spot",
      ]),
    )
    .option("--json", "print one line of JSON for each file")
    .addOption(new Option("--csv", "print the rates as CSV").conflicts("json"))
    .option("--out <file>", "also save the rates as .csv, .xlsx or .xml (XTbML)")
    .action(async (files: string[], options: TableOptions) => {
      await (await import("./show-tables.js")).showTables(files, options);
    });
}
