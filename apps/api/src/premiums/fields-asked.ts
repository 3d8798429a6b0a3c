import { type GraphQLResolveInfo, Kind, type SelectionSetNode } from "graphql";

/** The names of the fields that a query reads directly on a resolver's result, through any fragments. */
export function fieldsAskedOf({ fieldNodes, fragments }: GraphQLResolveInfo): Set<string> {
  const names = new Set<string>();
  const pending = new Set<SelectionSetNode | undefined>(fieldNodes.map(({ selectionSet }) => selectionSet));
  for (const selectionSet of pending) {
    for (const node of selectionSet?.selections ?? []) {
      if (node.kind === Kind.FIELD) names.add(node.name.value);
      else
        pending.add((node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node)?.selectionSet);
    }
  }
  return names;
}
