import { dirname, isAbsolute, join } from "node:path";
import { type FileRates, InputError, parseWith, type Problem } from "@basisbook/calc";
import { fileSource, readDocument, type Source } from "@basisbook/formats";
import type { z } from "zod";

/** What one command or call has read. */
export class Inputs {
  readonly paths = new Set<string>();
  /** Many rules cite the same few tables. */
  readonly rates = new Map<string, Promise<FileRates>>();
  /** What is doubtful in the tables of the bases that were read. */
  readonly doubts = new Set<string>();

  /** Named by its path, since two folders may each hold a policies.csv. */
  open(path: string): Source {
    this.paths.add(path);
    return { ...fileSource(path), name: path };
  }
}

/** Where a value stands: in which file (none for one that a program passed), and at what path within it. */
export interface Place {
  readonly file?: string;
  readonly path: string;
  readonly inputs: Inputs;
}

export const outset = (inputs = new Inputs()): Place => ({ path: "", inputs });

/** A result with the doubts about its tables before its own warnings. */
export const withDoubts = <Result extends { readonly warnings: readonly string[] }>(
  { inputs }: Place,
  result: Result,
): Result => (inputs.doubts.size ? { ...result, warnings: [...inputs.doubts, ...result.warnings] } : result);

export interface Placed<T> {
  readonly value: T;
  readonly place: Place;
}

const joined = (prefix: string, path: string): string =>
  !prefix || !path || path.startsWith("[") ? prefix + path : `${prefix}.${path}`;

export const inside = (place: Place, key: string): Place => ({ ...place, path: joined(place.path, key) });

/** A path in a document is relative to that document. */
export const beside = ({ file }: Place, path: string): string =>
  file === undefined || isAbsolute(path) ? path : join(dirname(file), path);

export function problemAt(place: Place, { path, message }: Problem): Problem {
  return { path: [place.file, joined(place.path, path)].filter(Boolean).join(", "), message };
}

/** Where the parts of a document are, by their paths in it. A part may be in a file of its own. */
export type Parts = ReadonlyMap<string, Place>;

function located(error: unknown, place: Place, parts: Parts = new Map()): unknown {
  if (!(error instanceof InputError)) return error;
  const longestFirst = [...parts].sort(([a], [b]) => b.length - a.length);
  return new InputError(
    error.problems.map(({ path, message }) => {
      const [start, part] = longestFirst.find(
        ([at]) => path.startsWith(at) && /^($|[.[,])/.test(path.slice(at.length)),
      ) ?? ["", place];
      return problemAt(part, { path: path.slice(start.length).replace(/^(\.|, )/, ""), message });
    }),
  );
}

/** Runs `work`, and says where any of its problems are. */
export function at<T>(place: Place, work: () => T, parts?: Parts): T {
  try {
    const result = work();
    if (!(result instanceof Promise)) return result;
    return result.catch((error: unknown) => Promise.reject(located(error, place, parts))) as T;
  } catch (error) {
    throw located(error, place, parts);
  }
}

/** Like `Promise.all`, but a refusal has the problems of all of them. */
export async function allOf<const T extends readonly unknown[]>(
  work: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  const problems = (await Promise.allSettled(work)).flatMap((outcome) => {
    if (outcome.status === "fulfilled") return [];
    if (outcome.reason instanceof InputError) return outcome.reason.problems;
    throw outcome.reason;
  });
  const distinct = new Map(problems.map((problem) => [`${problem.path} ${problem.message}`, problem]));
  if (distinct.size) throw new InputError([...distinct.values()]);
  return Promise.all(work);
}

/** Checks a document that is given either in place or as the path of a JSON or YAML file. */
export async function open<Schema extends z.ZodType>(
  schema: Schema,
  given: unknown,
  holder: Place,
): Promise<Placed<z.output<Schema>>> {
  const file = typeof given === "string" ? beside(holder, given) : undefined;
  const place = file === undefined ? holder : { ...holder, file, path: "" };
  const content = file === undefined ? given : await readDocument(holder.inputs.open(file));
  return { value: at(place, () => parseWith(schema, content)), place };
}

/** `parts`, and the caller's options, which are in no document. */
export const withOptions = (parts: Parts, start: Place, names: readonly string[]): Parts =>
  new Map([...parts, ...names.map((name) => [name, inside(start, name)] as const)]);
