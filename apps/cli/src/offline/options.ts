import { type Command, InvalidArgumentError, Option } from "commander";

export interface OutputOptions {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly xlsx?: string;
  readonly table?: string;
}

export function withOutputOptions(command: Command): Command {
  return command
    .addOption(new Option("--json", "print the whole result as JSON").conflicts(["csv", "table"]))
    .option("--csv", "print the first table, or the one named by --table, as CSV")
    .option("--table <name>", "print one table alone, in full")
    .option("--xlsx <file>", "also save every table in a workbook");
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function number(text: string): number {
  if (NUMBER.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("Write a plain number, with no separators or percent sign.");
}

export const words = (text: string): string[] => text.split(",").map((word) => word.trim());
export const numbers = (text: string): number[] => words(text).map(number);

/** `30,40,50`, or a range with a step: `20-70:5`. */
export function wholeNumbers(text: string): number[] {
  return words(text).flatMap((word) => {
    const [, from, to = from, step = "1"] = /^(\d{1,3})(?:-(\d{1,3})(?::([1-9]\d?))?)?$/.exec(word) ?? [];
    if (!(Number(to) >= Number(from)))
      throw new InvalidArgumentError("Write a list such as 30,40,50 or a range such as 20-70:5.");
    const length = Math.floor((Number(to) - Number(from)) / Number(step)) + 1;
    return Array.from({ length }, (_, index) => Number(from) + index * Number(step));
  });
}

export type Settings = Readonly<Record<string, number>>;

/** `mortality=1.1,interest=-0.01`. Given again, it adds to `earlier`. */
export function settings(text: string, earlier: Settings = {}): Settings {
  const pairs = Object.entries(earlier);
  for (const word of words(text)) {
    const [, key, value = ""] = /^([\w-]+)=(.*)$/.exec(word) ?? [];
    if (!key || !NUMBER.test(value)) {
      throw new InvalidArgumentError(
        "Write NAME=NUMBER: mortality=1.1 is 10% heavier, and interest=-0.01 is one point lower.",
      );
    }
    if (pairs.some(([known]) => known === key)) throw new InvalidArgumentError(`Give ${key} once.`);
    pairs.push([key, Number(value)]);
  }
  return Object.fromEntries(pairs);
}

/** `channel=direct,band=2`. */
export function attributes(text: string): Record<string, string> {
  const pairs = words(text).map((word) => /^([^=]+)=(.*)$/.exec(word)?.slice(1));
  if (pairs.includes(undefined)) throw new InvalidArgumentError("Write NAME=VALUE, as in channel=direct.");
  return Object.fromEntries(pairs as [string, string][]);
}
