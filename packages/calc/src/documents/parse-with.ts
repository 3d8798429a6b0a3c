import type { z } from "zod";
import { InputError, type Problem } from "../base/input-error.js";
import { closest, listed, shown } from "./wording.js";

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];
interface Fault {
  readonly path: Path;
  readonly message: string;
  readonly code: Issue["code"];
}

/** How many faults of one kind are spelt out within one table or list. */
const SHOWN_PER_TABLE = 5;

/** Checks `input` against a schema, and throws an InputError with every problem and its fix. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { reportInput: true, error: plainMessage });
  if (result.success) return result.data;
  throw new InputError(shortened(faultsOf(result.error.issues, [])));
}

/** zod's finished issue drops its schema but keeps the list of stray keys, which is the way back to the known ones. */
const knownKeys = new WeakMap<readonly string[], readonly string[]>();

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a set of keys and values",
  record: "a set of keys and values",
};

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return wrongType([issue.expected], issue.input);
    case "invalid_value": {
      const choices = listed(issue.values, "or");
      if (issue.input === undefined) return `This is required. Write ${choices}.`;
      const meant = closest(String(shown(issue.input)).replaceAll('"', ""), issue.values.map(String));
      if (meant === issue.input) return `Write ${meant} without quotes.`;
      return `${shown(issue.input)} is not a choice here. ${meant ? `Did you mean ${meant}? ` : ""}Write ${choices}.`;
    }
    case "too_small":
      if (issue.origin === "string" && issue.minimum === 1) return "This cannot be empty.";
      if (issue.origin === "string") return `Write at least ${issue.minimum} characters.`;
      if (issue.origin === "array") return `This list needs at least ${entries(issue.minimum)}.`;
      return `${shown(issue.input)} is too small. Write ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}.`;
    case "too_big":
      if (issue.origin === "string") return `Write at most ${issue.maximum} characters.`;
      if (issue.origin === "array") return `This list can have at most ${entries(issue.maximum)}.`;
      return `${shown(issue.input)} is too large. Write ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}.`;
    case "invalid_format":
      return issue.format === "date"
        ? `${shown(issue.input)} is not a date. Write it as YYYY-MM-DD.`
        : undefined;
    case "unrecognized_keys":
      knownKeys.set(issue.keys, Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}));
      return undefined;
    default:
      return undefined;
  }
}

const entries = (count: number | bigint): string => (count === 1 ? "one entry" : `${count} entries`);

function wrongType(expected: readonly string[], input: unknown): string {
  const wanted = listed([...new Set(expected.map((type) => TYPE_NAMES[type] ?? type))], "or");
  if (input === undefined) return `This is required. Write ${wanted}.`;
  if (input === null) return `This is empty. Write ${wanted}, or leave it out if it is optional.`;
  const plain = `Write ${wanted} here, not ${shown(input)}.`;
  if (expected.includes("string") && typeof input === "number") return `${plain} Put it in quotes.`;
  if (expected.includes("array") && typeof input === "number")
    return `${plain} For one value, write [${input}].`;
  if (expected.includes("array") && typeof input === "object") return `${plain} Put it in a list: [ … ].`;
  if (expected.includes("number") && typeof input === "string") {
    const [, digits, percent] = /^\s*(-?\d+(?:\.\d+)?)\s*(%?)\s*$/.exec(input) ?? [];
    if (percent) return `${plain} Rates are fractions: write ${Number(`${digits}e-2`)}.`;
    if (digits) return `${plain} Leave out the quotes.`;
  }
  return plain;
}

function faultsOf(issues: readonly Issue[], base: Path): Fault[] {
  const faults = issues.flatMap((issue): Fault[] => {
    const path = [...base, ...issue.path];
    const { code } = issue;
    switch (code) {
      case "unrecognized_keys":
        return issue.keys.map((key) => ({ code, path: [...path, key], message: strayKey(key, issue.keys) }));
      case "invalid_key":
        return [{ code, path, message: issue.issues[0]?.message ?? issue.message }];
      case "invalid_union":
        return unionFaults(issue, path);
      default:
        return [{ code, path, message: issue.message }];
    }
  });
  // A misspelt key is one mistake: the key that it was meant to be is not also "required".
  const meant = new Set(
    issues.flatMap((issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map((key) => pathText([...base, ...issue.path, meantKey(key, issue.keys) ?? key]))
        : [],
    ),
  );
  return faults.filter(
    ({ path, message }) => !(message.startsWith("This is required") && meant.has(pathText(path))),
  );
}

const meantKey = (key: string, strays: readonly string[]): string | undefined =>
  closest(key, knownKeys.get(strays) ?? []);

function strayKey(key: string, strays: readonly string[]): string {
  const meant = meantKey(key, strays);
  const fix = meant
    ? `Did you mean "${meant}"?`
    : `The keys here are ${listed(knownKeys.get(strays) ?? [], "and")}.`;
  return `${shown(key)} is not a known key. ${fix}`;
}

/** Reports against the form that the author came nearest to. */
function unionFaults(issue: z.core.$ZodIssueInvalidUnion, path: Path): Fault[] {
  const typeOfWhole = (errors: readonly Issue[]): string[] =>
    errors.flatMap((error) => (error.code === "invalid_type" && !error.path.length ? [error.expected] : []));
  const [nearest] = issue.errors
    .filter((errors) => !typeOfWhole(errors).length)
    .map((errors) => faultsOf(errors, path))
    .sort((a, b) => a.length - b.length);
  if (nearest) return nearest;
  const expected = issue.errors.flatMap(typeOfWhole);
  return [
    { code: issue.code, path, message: expected.length ? wrongType(expected, issue.input) : issue.message },
  ];
}

/** A table typed in percent has one mistake, not a hundred. */
function shortened(faults: readonly Fault[]): Problem[] {
  const isCell = (step: PropertyKey | undefined): boolean => /^[\d.]+$/.test(String(step));
  const problems: Problem[] = [];
  const tables = new Map<string, { path: string; count: number }>();
  for (const { path, message, code } of faults) {
    const table = path.slice(0, path.findLastIndex((step) => !isCell(step)) + 1);
    if (table.length < path.length) {
      const key = `${code} ${pathText(table)}`;
      const seen = tables.get(key) ?? { path: pathText(table), count: 0 };
      tables.set(key, seen);
      if (++seen.count > SHOWN_PER_TABLE) continue;
    }
    problems.push({ path: pathText(path), message });
  }
  for (const { path, count } of tables.values()) {
    if (count <= SHOWN_PER_TABLE) continue;
    problems.push({ path, message: `${count - SHOWN_PER_TABLE} more here have the same kind of problem.` });
  }
  return problems;
}

function pathText(path: Path): string {
  return path
    .map((step, index) => (typeof step === "number" ? `[${step}]` : `${index ? "." : ""}${String(step)}`))
    .join("");
}
