import { GraphQLError, GraphQLScalarType, valueFromASTUntyped } from "graphql";
import { jsonScalar } from "./scalars.js";

const isCell = (value: unknown): boolean =>
  value === null || typeof value === "string" || Number.isFinite(value);

function checkedScalar(
  name: string,
  description: string,
  isValid: (value: unknown) => boolean,
): GraphQLScalarType {
  const parseValue = (value: unknown): unknown => {
    if (isValid(value)) return value;
    throw new GraphQLError(description);
  };
  return new GraphQLScalarType({
    name,
    description,
    parseValue,
    parseLiteral: (node, variables) => parseValue(valueFromASTUntyped(node, variables) ?? null),
  });
}

export const TableCellScalar = checkedScalar(
  "TableCell",
  "A cell is a number or text, and null when empty. As input, text that spells a number is that number.",
  isCell,
);

export const TableRowNameScalar = checkedScalar(
  "TableRowName",
  'A row is named by a list with a value for each key column, such as ["direct", 3], or by its position from 1.',
  (value) => Number.isInteger(value) || (Array.isArray(value) && value.every(isCell)),
);

export const TableRowScalar = jsonScalar(
  "TableRow",
  "A list of cells: numbers, text, and null for an empty one.",
);
