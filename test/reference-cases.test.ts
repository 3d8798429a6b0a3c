import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as library from "../apps/cli/src/library.js";
import { describeWith, reference } from "./support/prerequisites.js";

interface Case {
  folder: string;
  name: string;
  args: string[];
  computed?: object;
  published?: Record<string, [figure: number, tolerance: number]>;
  refusal?: string[];
}

const COMMANDS: Record<string, (...files: any[]) => Promise<any>> = {
  quote: library.quote,
  project: library.project,
  value: library.value,
  compare: library.compare,
  close: library.close,
};

function casesIn(folder: string): Case[] {
  const listing = reference(folder, "expected.jsonl");
  return (existsSync(listing) ? readFileSync(listing, "utf8").trim().split("\n") : [])
    .map((line) => ({ ...JSON.parse(line), folder }) as Case)
    .filter(({ args }) => args[0]! in COMMANDS);
}
const cases = [...casesIn("cases"), ...casesIn("real-books")];

const run = ({ folder, args: [command, ...files] }: Case) =>
  COMMANDS[command!]!(...files.map((file) => reference(folder, file)));

/** Seven digits, or nine of the largest figure in a list, whose small ones are differences of large ones. */
function mismatches(got: any, wanted: any, path: string, largest = 0): string[] {
  if (typeof wanted !== "object" || wanted === null) {
    const near =
      Math.abs(got - wanted) <=
      1e-7 * Math.abs(wanted) + 1e-9 * largest + (Math.abs(wanted) < 1e-6 ? 1e-5 : 1e-8);
    return got === wanted || (typeof got === "number" && near) ? [] : [`${path} is ${got}, not ${wanted}`];
  }
  if (Array.isArray(wanted) && got?.length !== wanted.length)
    return [`${path} has ${got?.length} entries, not ${wanted.length}`];
  const amounts = Object.values<number>(wanted).filter(Number.isFinite).map(Math.abs);
  // A variance is what is left of two present values, and the cases' own have only fourteen sound digits.
  const scale = Math.max(0, ...amounts) * (Array.isArray(wanted) ? 1 : "variances" in wanted ? 1e-5 : 0);
  return Object.entries(wanted).flatMap(([key, part]) =>
    mismatches(got?.[key], part, `${path}.${key}`, scale),
  );
}

describeWith(["reference data"], "the reference cases", () => {
  it.each(cases.filter(({ refusal }) => !refusal))("gives the figures of $name", async (given) => {
    const result = await run(given);
    expect(mismatches(result, given.computed ?? {}, "result")).toEqual([]);
    for (const [path, [figure, tolerance]] of Object.entries(given.published ?? {})) {
      const got = path.split(".").reduce((part, key) => part[key], result);
      expect(Math.abs(got - figure), `${path} is ${got}, published as ${figure}`).toBeLessThanOrEqual(
        tolerance,
      );
    }
  });

  it.each(cases.filter(({ refusal }) => refusal))("says what is wrong in $name", async (given) => {
    const error = await run(given).catch((reason) => reason);
    expect(error).toBeInstanceOf(library.InputError);
    const message = error.message.replaceAll(reference(given.folder, given.args[1]!), "").toLowerCase();
    for (const word of given.refusal!) expect(message).toContain(word);
  });

  it.each([
    ["cases", "value-portfolio"],
    ["real-books", "value-term"],
  ])("gives each policy of %s/%s its own statutory reserve", async (folder, name) => {
    const rows = readFileSync(reference(folder, `${name}.by-policy.csv`), "utf8")
      .trim()
      .split("\n")
      .slice(1);
    const wanted = Object.fromEntries(
      rows.map((row) => row.split(",")).map(([id, reserve]) => [id, Number(reserve)]),
    );
    const got = new Map<string, number>();
    await library.value(reference(folder, `${name}.json`), {
      onPolicy: ({ id, statutory }) => got.set(id, statutory?.total ?? 0),
    });
    expect(rows.length).toBeGreaterThan(50);
    expect(Object.keys(wanted).filter((id) => !(Math.abs(got.get(id)! - wanted[id]) < 1e-4))).toEqual([]);
  });
});
