import { Refusal } from "@basisbook/ledger";
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInterfaceType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";
import type { Limits } from "../settings.js";

/** A field that a query asks for, with its fragments written out. */
export interface Selected {
  readonly node: FieldNode;
  /** Absent for introspection, and for a field that validation is about to refuse. */
  readonly field: GraphQLField<unknown, unknown> | undefined;
  readonly children: readonly Selected[];
}

export interface Operation {
  readonly node: OperationDefinitionNode;
  readonly fields: readonly Selected[];
}

/**
 * Each operation of a document, refused as soon as it is too deep or too wide. This comes before validation,
 * whose time grows with the square of the number of fields, so it cannot assume a valid document.
 */
export function measureOperations(
  schema: GraphQLSchema,
  document: DocumentNode,
  limits: Limits,
): Operation[] {
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const fragmentsByName = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
  const reached = new Set<FragmentDefinitionNode>();
  const open = new Set<FragmentDefinitionNode>();
  const timesSelected = new Map<string, number>();
  let selections = 0;
  let aliases = 0;

  function select(
    set: SelectionSetNode,
    parent: GraphQLNamedType | null | undefined,
    path: string,
    depth: number,
  ): Selected[] {
    if (depth > limits.depth) refuse(`A query may be at most ${limits.depth} fields deep.`);
    return set.selections.flatMap((node) => {
      if (++selections > limits.fields)
        refuse(`A query may hold at most ${limits.fields} fields and fragments.`);
      if (node.kind === Kind.FRAGMENT_SPREAD)
        return spread(fragmentsByName.get(node.name.value), path, depth);
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const type = node.typeCondition ? schema.getType(node.typeCondition.name.value) : parent;
        return select(node.selectionSet, type, path, depth);
      }

      if (node.alias && ++aliases > limits.aliases)
        refuse(`A query may hold at most ${limits.aliases} aliases.`);
      const here = `${path}.${(node.alias ?? node.name).value}`;
      const times = (timesSelected.get(here) ?? 0) + 1;
      if (times > limits.aliases) refuse(`A query may repeat one field at most ${limits.aliases} times.`);
      timesSelected.set(here, times);

      const field =
        isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[node.name.value] : undefined;
      const children = node.selectionSet
        ? select(node.selectionSet, getNamedType(field?.type), here, depth + 1)
        : [];
      return { node, field, children };
    });
  }

  function spread(fragment: FragmentDefinitionNode | undefined, path: string, depth: number): Selected[] {
    if (!fragment || open.has(fragment)) return [];
    reached.add(fragment);
    open.add(fragment);
    const fields = select(
      fragment.selectionSet,
      schema.getType(fragment.typeCondition.name.value),
      path,
      depth,
    );
    open.delete(fragment);
    return fields;
  }

  const operations = document.definitions
    .filter((definition) => definition.kind === Kind.OPERATION_DEFINITION)
    .map((node, index) => ({
      node,
      fields: select(node.selectionSet, schema.getRootType(node.operation), `${index}`, 1),
    }));
  for (const fragment of fragments) if (!reached.has(fragment)) spread(fragment, fragment.name.value, 1);
  return operations;
}

function refuse(message: string): never {
  throw new Refusal("LIMIT_EXCEEDED", message);
}
