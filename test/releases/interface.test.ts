// What each release offered to programs is frozen in its folder. Today's may add to it, and take nothing away.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { buildSchema, findBreakingChanges, findDangerousChanges } from "graphql";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { jsonSchemas } from "../../apps/cli/src/json-schemas/json-schemas.js";
import { freshFolder } from "../support/fresh-installation.js";
import { commandBreaks, commandsOf, todaysProgram } from "./interface/commands.js";
import { ROOT, todaysLibrary, todaysRoutes } from "./interface/freeze.js";
import { schemaBreaks } from "./interface/json-schema.js";
import { libraryBreaks, libraryOf } from "./interface/library.js";
import { releasedFile, RELEASES } from "./released.js";

function graphqlBreaks(released: string, today: string) {
  const [was, is] = [buildSchema(released), buildSchema(today)];
  const defaults = findDangerousChanges(was, is).filter(({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE");
  return [...findBreakingChanges(was, is), ...defaults].map(({ description }) => description);
}

describe.each(RELEASES)("a program written against release %s", (release) => {
  const text = (name: string) => readFileSync(releasedFile(release, name), "utf8");
  const json = (name: string) => JSON.parse(text(name));

  // The API's own test holds schema.graphql equal to what is served.
  it("can send the same GraphQL", () => {
    const today = readFileSync(join(ROOT, "schema.graphql"), "utf8");
    expect(graphqlBreaks(text("schema.graphql"), today)).toEqual([]);
  });

  it.each(readdirSync(releasedFile(release, "schemas")))("can write the same documents under %s", (name) => {
    expect(schemaBreaks(json(`schemas/${name}`), JSON.parse(jsonSchemas().get(name)!))).toEqual([]);
  });

  it("can run the same commands, with the same flags", () => {
    expect(commandBreaks(json("commands.json"), commandsOf(todaysProgram()))).toEqual([]);
  });

  it("can call the same routes", async () => {
    const today = await todaysRoutes();
    expect(json("routes.json")).toContain("POST /graphql");
    expect(json("routes.json").filter((route: string) => !today.includes(route))).toEqual([]);
  });

  it("can import the same functions and types", () => {
    expect(json("library.json")).toMatchObject({ "out Quote.netPremium": "number" });
    expect(libraryBreaks(json("library.json"), todaysLibrary())).toEqual([]);
  });
});

describe("the comparison with a release allows growth and finds a break", () => {
  it("in GraphQL", () => {
    const breaks = (fields: string) =>
      graphqlBreaks("type Query { a(n: Int = 1): Int! }", `type Query { ${fields} }`);
    expect(breaks("a(n: Int = 1, m: Int): Int! b: Int")).toEqual([]);
    for (const fields of [
      "b: Int",
      "a(n: Int = 1): Int",
      "a(n: Int = 2): Int!",
      "a(n: Int = 1, m: Int!): Int!",
    ])
      expect(breaks(fields), fields).toHaveLength(1);
  });

  it("in a JSON Schema", () => {
    const shape = { sex: z.enum(["M", "F"]), rates: z.array(z.number().max(1)), note: z.string().optional() };
    const schemaOf = (changes: object) =>
      z.toJSONSchema(z.strictObject({ ...shape, ...changes }), {
        target: "draft-7",
        io: "input",
        reused: "ref",
      });
    const breaks = (changes: object) => schemaBreaks(schemaOf({}), schemaOf(changes));
    const sex = z.enum(["M", "F", "U"]);
    expect(
      breaks({
        sex: z.union([sex, z.array(sex)]),
        rates: z.array(z.number()).optional(),
        age: z.int().optional(),
      }),
    ).toEqual([]);
    expect(breaks({ sex: z.enum(["M", "U"]) })).toEqual(["$.sex no longer takes F"]);
    expect(breaks({ rates: z.array(z.number().max(0.5)) })).toEqual(["$.rates[] has a narrower maximum"]);
    expect(breaks({ note: z.string().regex(/a/).optional() })).toEqual(["$.note has a narrower pattern"]);
    expect(breaks({ note: z.string() })).toEqual(["$.note is now required"]);
    const without = z.toJSONSchema(z.strictObject(shape).omit({ note: true }));
    expect(schemaBreaks(schemaOf({}), without)).toEqual(["$.note no longer takes string"]);
  });

  it("in the commands", () => {
    const book = (...choices: string[]) => new Option("--book <book>").choices(choices);
    const value = (file = "<file>") => new Command("value").argument(file);
    const breaks = (today: Command) =>
      commandBreaks(commandsOf(value().addOption(book("a", "b"))), commandsOf(today));
    expect(
      breaks(
        value("[files...]")
          .addOption(book("a", "b", "c"))
          .option("--json"),
      ),
    ).toEqual([]);
    expect(breaks(new Command("other"))).toEqual(["value is gone"]);
    expect(breaks(value())).toEqual(["value --book is gone"]);
    expect(breaks(value().option("--book"))).toEqual(["value --book takes another number of values"]);
    expect(breaks(value().argument("<more>").addOption(book("a")))).toEqual([
      "value --book has fewer choices",
      "value #2 is now required",
    ]);
  });

  it("in the library", () => {
    const declared = (source: string) => {
      const path = join(freshFolder(), "library.d.ts");
      writeFileSync(path, source);
      return libraryOf(path);
    };
    const released = declared(`
      export function quote(policy: { age: number; sex?: "M" | "F" }): Promise<{ net: number; gross: number }>;
      export function value(): void;`);
    const grown = declared(`
      export function quote(policy: { age?: number; sex?: string; term?: number }, more?: {}):
        Promise<{ net: number; gross: number; load: number }>;
      export function value(): void;
      export function close(date: string): void;`);
    const broken = declared(`
      export function quote(policy: { age: number; sex?: "M"; term: number }, more: {}):
        Promise<{ net: number | null }>;`);
    expect(libraryBreaks(released, grown)).toEqual([]);
    expect(libraryBreaks(released, broken)).toEqual(
      expect.arrayContaining([
        "export value is gone",
        'in quote(1).sex was "F" | "M" | undefined, and is "M" | undefined',
        "in quote(1).term is now required",
        "in quote(2) is now required",
        "out quote() awaited.gross is gone",
        "out quote() awaited.net was number, and is null | number",
      ]),
    );
  });
});
