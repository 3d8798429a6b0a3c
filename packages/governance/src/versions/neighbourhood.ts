/**
 * Which subjects can bear on each other. Two are linked if any version of one has ever referred to the other, and a
 * neighbourhood is all that links lead to, in either direction. That is more than any one date needs, and so is safe.
 */
import type { Archive } from "@basisbook/ledger";
import { type Ending, KINDS, type Snapshot, type Subject, type Version } from "@basisbook/review";
import type { VersionHistory } from "./history.js";

type Named = Pick<Ending, "kind" | "key">;
type Load = Archive["load"];

export interface Neighbourhood {
  has(subject: Named): boolean;
  /** Its subjects' versions, in the order of approval. */
  history(): VersionHistory;
}

interface Node {
  readonly versions: Version[];
  readonly links: Set<string>;
}

const idOf = ({ kind, key }: Named): string => `${kind} ${key}`;

/** The subjects that a snapshot refers to. */
export async function referencesOf(load: Load, { kind, contentHash }: Snapshot): Promise<Subject[]> {
  return KINDS[kind].references?.subjects(await load(contentHash)) ?? [];
}

/** A history shares its versions with the one before it, so each document is read once. */
const referred = new WeakMap<Version, readonly string[]>();
const graphs = new WeakMap<VersionHistory, ReadonlyMap<string, Node>>();
const READ_AT_ONCE = 200;

async function graphOf(load: Load, history: VersionHistory): Promise<ReadonlyMap<string, Node>> {
  if (graphs.has(history)) return graphs.get(history)!;
  const unread = history.filter((version) => !referred.has(version));
  for (let at = 0; at < unread.length; at += READ_AT_ONCE) {
    const batch = unread.slice(at, at + READ_AT_ONCE);
    await Promise.all(batch.map(async (one) => referred.set(one, (await referencesOf(load, one)).map(idOf))));
  }
  const graph = new Map<string, Node>();
  const nodeOf = (id: string): Node =>
    graph.get(id) ?? graph.set(id, { versions: [], links: new Set() }).get(id)!;
  for (const version of history) {
    const id = idOf(version);
    const node = nodeOf(id);
    node.versions.push(version);
    for (const other of referred.get(version)!) {
      node.links.add(other);
      nodeOf(other).links.add(id);
    }
  }
  graphs.set(history, graph);
  return graph;
}

export async function neighbourhoodOf(
  load: Load,
  history: VersionHistory,
  subjects: readonly Named[],
): Promise<Neighbourhood> {
  const graph = await graphOf(load, history);
  const reached = new Set(subjects.map(idOf));
  // A set's iteration takes in what is added to it.
  for (const id of reached) for (const other of graph.get(id)?.links ?? []) reached.add(other);
  return {
    has: (subject) => reached.has(idOf(subject)),
    history: () =>
      [...reached]
        .flatMap((id) => graph.get(id)?.versions ?? [])
        .sort((one, other) => one.serial - other.serial),
  };
}
