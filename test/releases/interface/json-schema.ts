import { isDeepStrictEqual } from "node:util";

type Schema = Record<string, any>;

const NOTES = ["$schema", "title", "description", "definitions", "default", "examples", "deprecated"];
const LOWER = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const NOTHING = { anyOf: [] };

/** The schemas, free of references and alternatives, of which a value must meet one. */
function alternatives(schema: Schema | boolean | undefined, root: Schema): Schema[] {
  if (typeof schema !== "object") return schema === false ? [] : [{}];
  const { $ref, allOf, anyOf, oneOf, ...own } = schema;
  const parts: Schema[][] = [
    ...($ref ? [alternatives($ref === "#" ? root : root.definitions[$ref.split("/").at(-1)], root)] : []),
    ...(allOf ?? []).map((part: Schema) => alternatives(part, root)),
    ...[anyOf, oneOf].filter(Boolean).map((list) => list.flatMap((part: Schema) => alternatives(part, root))),
  ];
  return parts
    .reduce((all, part) => all.flatMap((one) => part.map((other) => ({ ...other, ...one }))), [own])
    .flatMap((one) => (Array.isArray(one.type) ? one.type.map((type) => ({ ...one, type })) : one))
    .flatMap(
      ({ enum: values, ...one }) => values?.map((value: unknown) => ({ ...one, const: value })) ?? one,
    );
}

/** Where `today` refuses something that `released` took. A keyword that is not known here counts as a refusal. */
export function schemaBreaks(released: Schema, today: Schema): string[] {
  function breaks(old: Schema | undefined, now: Schema | undefined, path: string): string[] {
    const offered = alternatives(now, today);
    return alternatives(old, released).flatMap((was) => {
      const tried = offered
        .filter(({ type }) => !type || type === was.type || (type === "number" && was.type === "integer"))
        .filter((is) => !("const" in is) || is.const === was.const)
        .map((is) => narrowings(was, is, path));
      return (
        tried.sort((one, other) => one.length - other.length)[0] ??
        `${path} no longer takes ${was.const ?? was.type ?? "any value"}`
      );
    });
  }

  function narrowings(was: Schema, is: Schema, path: string): string[] {
    const property = (of: Schema, key: string) => of.properties?.[key] ?? of.additionalProperties;
    const item = (of: Schema, at: number) => {
      if (at >= of.maxItems) return NOTHING;
      return Array.isArray(of.items) ? (of.items[at] ?? of.additionalItems) : of.items;
    };
    return Object.entries(is).flatMap(([keyword, value]): string[] => {
      const narrowed = [`${path} has a narrower ${keyword}`];
      if (NOTES.includes(keyword) || ["type", "const", "additionalItems"].includes(keyword)) return [];
      if (LOWER.includes(keyword))
        return was[keyword] >= value || (keyword === "minimum" && was.exclusiveMinimum >= value)
          ? []
          : narrowed;
      if (UPPER.includes(keyword))
        return was[keyword] <= value || (keyword === "maximum" && was.exclusiveMaximum <= value)
          ? []
          : narrowed;
      switch (keyword) {
        case "required":
          return value.flatMap((key: string) =>
            was.required?.includes(key) ? [] : `${path}.${key} is now required`,
          );
        case "properties":
          return Object.keys(value).flatMap((key) =>
            breaks(property(was, key), value[key], `${path}.${key}`),
          );
        case "additionalProperties":
          return [
            ...Object.keys(was.properties ?? {})
              .filter((key) => !is.properties?.[key])
              .flatMap((key) => breaks(was.properties[key], value, `${path}.${key}`)),
            ...breaks(was.additionalProperties, value, `${path}.*`),
          ];
        case "propertyNames":
          return breaks(was.propertyNames ?? { type: "string" }, value, `${path} (keys)`);
        case "items": {
          const fixed = Math.max(
            ...[was.items, value].map((items) => (Array.isArray(items) ? items.length : 0)),
          );
          return Array.from({ length: fixed + 1 }, (_, at) =>
            breaks(item(was, at), item(is, at), `${path}[]`),
          ).flat();
        }
        default:
          return isDeepStrictEqual(was[keyword], value) ? [] : narrowed;
      }
    });
  }

  return [...new Set(breaks(released, today, "$"))];
}
