import { Refusal } from "@basisbook/ledger";
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLSchema,
  isIntrospectionType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";

/** What is counted for a number, or for an object before its fields. */
const VALUE_BYTES = 16;
/** Quotes, a colon and a comma. */
const PUNCTUATION_BYTES = 4;

/** The size of one answer, counted as it is built: a query's cost cannot foresee how long its lists and texts are. */
export class AnswerSize {
  private bytes = 0;
  /** By place in the query, then by object: what 10,000 rows share is loaded once, and not 10,000 times at once. */
  readonly loads = new Map<unknown, Map<unknown, Promise<unknown>>>();

  constructor(private readonly limit: number) {}

  get isTooLarge(): boolean {
    return this.bytes > this.limit;
  }

  add(bytes: number): void {
    this.bytes += bytes;
  }

  /** For a subscription's next event. */
  reset(): void {
    this.bytes = 0;
    this.loads.clear();
  }

  /** What to send in place of an answer that is too large, since parts of that are missing. */
  refusal(isMutation = false): Refusal {
    return new Refusal(
      "LIMIT_EXCEEDED",
      `An answer may hold about ${this.limit} bytes, and this one holds more. Ask for smaller pages or fewer fields.` +
        (isMutation ? " The mutation itself has run, so look before you repeat it." : ""),
    );
  }
}

function bytesOf(value: unknown): number {
  if (typeof value === "string") return value.length + PUNCTUATION_BYTES;
  if (typeof value !== "object" || value === null) return VALUE_BYTES;
  if (ArrayBuffer.isView(value)) return VALUE_BYTES * lengthOf(value);
  let bytes = VALUE_BYTES;
  if (Array.isArray(value)) for (const item of value) bytes += bytesOf(item);
  else for (const [key, item] of Object.entries(value)) bytes += bytesOf(key) + bytesOf(item);
  return bytes;
}

const lengthOf = (value: unknown): number => (value as { length?: number } | null | undefined)?.length ?? 1;

/**
 * Past the limit, lists are empty and what may be null is, so the answer stops growing. Throwing would make an
 * error for every row, and graphql-js leaves a list's other promises unheard when one item throws.
 */
function countField(field: GraphQLField<unknown, { answerSize: AnswerSize }>, mayBeSkipped: boolean): void {
  const { resolve = defaultFieldResolver, type } = field;
  const isList = isListType(getNullableType(type));
  const isLeaf = isLeafType(getNamedType(type));
  const canBeEmpty = isList || !isNonNullType(type);
  const empty = isList ? [] : null;

  function count(value: unknown, size: AnswerSize, key: string): unknown {
    if (!size.isTooLarge) {
      const bytes = isLeaf ? bytesOf(value) : VALUE_BYTES * (isList ? lengthOf(value) : 1);
      size.add(key.length + PUNCTUATION_BYTES + bytes);
    }
    return size.isTooLarge && canBeEmpty ? empty : value;
  }

  field.resolve = (source, args, context, info) => {
    const size = context.answerSize;
    if (size.isTooLarge && canBeEmpty && mayBeSkipped) return empty;
    const key = info.path.key as string;
    const loads = size.loads.get(info.fieldNodes);
    const value = loads?.get(source) ?? resolve(source, args, context, info);
    if (!(value instanceof Promise)) return count(value, size, key);
    size.loads.set(info.fieldNodes, (loads ?? new Map()).set(source, value));
    return value.then((loaded) => count(loaded, size, key));
  };
}

/** Has every field of the schema counted towards its context's `answerSize`. */
export function countAnswers(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) countField(field, type !== schema.getMutationType());
  }
  return schema;
}
