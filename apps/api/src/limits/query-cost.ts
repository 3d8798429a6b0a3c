import { Refusal } from "@basisbook/ledger";
import { getNullableType, isListType, Kind, type ValueNode, valueFromASTUntyped } from "graphql";
import { DEFAULT_PAGE_SIZE } from "../paging.js";
import type { Limits } from "../settings.js";
import type { Operation, Selected } from "./query-shape.js";

/** The length taken for a list that is neither a page nor a batch. */
const SHORT_LIST = 3;
/** A list inside itself, such as versions of the basis of each version, is how a short query asks for too much. */
const LIST_WITHIN_ITSELF = 100;

/** Refuses an operation that asks for too many values: each field counts once for every item that it is read on. */
export function checkCost(operation: Operation, variables: Record<string, unknown>, limits: Limits): void {
  const lists: unknown[] = [];

  function valueOf(node: ValueNode): unknown {
    if (node.kind !== Kind.VARIABLE) return node.kind === Kind.LIST ? node.values : valueFromASTUntyped(node);
    const name = node.name.value;
    if (variables[name] !== undefined) return variables[name];
    const usual = operation.node.variableDefinitions?.find(
      ({ variable }) => variable.name.value === name,
    )?.defaultValue;
    return usual && valueOf(usual);
  }

  /** The size of a page, or of a batch: a list answered item for item. */
  function statedSize({ node, field }: Selected): number | undefined {
    const given = node.arguments ?? [];
    const paged = field?.args.find(({ name }) => name === "first");
    if (paged) {
      const argument = given.find(({ name }) => name.value === "first");
      const first = (argument && valueOf(argument.value)) ?? paged.defaultValue;
      return Math.max(0, Math.min(typeof first === "number" ? first : DEFAULT_PAGE_SIZE, limits.pageSize));
    }
    if (!isListType(getNullableType(field?.type))) return undefined;
    const batch = given.map(({ value }) => valueOf(value)).find((value) => Array.isArray(value));
    if (batch && batch.length > limits.batchSize) {
      throw new Refusal(
        "LIMIT_EXCEEDED",
        `A batch holds at most ${limits.batchSize} items. Send it in parts.`,
      );
    }
    return batch?.length;
  }

  function costOf(fields: readonly Selected[], inConnection: boolean): number {
    let cost = fields.length;
    for (const selected of fields) {
      if (selected.children.length === 0) continue;
      const isList = isListType(getNullableType(selected.field?.type));
      const stated = statedSize(selected);
      const guessed = lists.includes(selected.field) ? LIST_WITHIN_ITSELF : SHORT_LIST;
      lists.push(selected.field);
      const each = costOf(selected.children, stated !== undefined && !isList);
      lists.pop();
      cost += Math.max(1, stated ?? (isList && !inConnection ? guessed : 1)) * each;
    }
    return cost;
  }

  const cost = costOf(operation.fields, false);
  if (cost > limits.cost) {
    throw new Refusal(
      "LIMIT_EXCEEDED",
      `This query may return about ${cost} values, and the limit is ${limits.cost}. Ask for smaller pages or fewer fields.`,
    );
  }
}
