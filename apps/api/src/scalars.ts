import { GraphQLError, GraphQLScalarType, Kind, type ValueNode, valueFromASTUntyped } from "graphql";

const DATE = /^[1-9]\d{3}-\d\d-\d\d$/;
const DATE_TIME = /^(.{10})T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/i;

/** `Date.parse` alone would read 30 February as 2 March. */
function isDate(text: string): boolean {
  const time = Date.parse(text);
  return DATE.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

function parseDate(value: unknown): string {
  if (typeof value === "string" && isDate(value)) return value;
  throw new GraphQLError('Write a date that exists, as YYYY-MM-DD, such as "2025-12-31".');
}

function parseDateTime(value: unknown): Date {
  const date = typeof value === "string" ? DATE_TIME.exec(value)?.[1] : undefined;
  if (date && isDate(date)) return new Date(value as string);
  throw new GraphQLError('Write a date and time with its zone, such as "2025-12-31T17:30:00Z".');
}

const textOf = (node: ValueNode): string | undefined => (node.kind === Kind.STRING ? node.value : undefined);

/** Resolvers get a "YYYY-MM-DD" string, and may answer with one or with a `Date` at midnight UTC. */
export const DateScalar = new GraphQLScalarType({
  name: "Date",
  description: "A calendar date, as YYYY-MM-DD.",
  serialize: (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : String(value)),
  parseValue: parseDate,
  parseLiteral: (node) => parseDate(textOf(node)),
});

/** Resolvers get a `Date`, and may answer with one or with its ISO string. */
export const DateTimeScalar = new GraphQLScalarType({
  name: "DateTime",
  description: "An instant, to the millisecond, as in RFC 3339: 2025-12-31T17:30:00.000Z.",
  serialize: (value) => new Date(value as Date | string).toISOString(),
  parseValue: parseDateTime,
  parseLiteral: (node) => parseDateTime(textOf(node)),
});

/** Passes any JSON through: the workflow that takes a document checks it, and reports every problem at once. */
export function jsonScalar(name: string, description: string): GraphQLScalarType {
  return new GraphQLScalarType({
    name,
    description,
    parseValue: (value) => value,
    // A literal's objects have no prototype, unlike a variable's.
    parseLiteral: (node, variables) => structuredClone(valueFromASTUntyped(node, variables)),
  });
}

export const JsonScalar = jsonScalar("JSON", "Any JSON value.");

export const BasisDocumentScalar = jsonScalar(
  "BasisDocument",
  "A basis: its method, conventions and rules. `file` holds an upload's id; its rates are read once and stored for good.",
);

export const ProductDocumentScalar = jsonScalar(
  "ProductDocument",
  "A product: its code, kind and terms, and the bases that it is valued on.",
);

export const ExternalModelDocumentScalar = jsonScalar(
  "ExternalModelDocument",
  "An external model: its runner, the files that it reads, its measures, and whether they are required.",
);

export const CurveDocumentScalar = jsonScalar(
  "CurveDocument",
  "A curve on one day: its date, its spot rates by term or the file that holds them, and between.",
);
