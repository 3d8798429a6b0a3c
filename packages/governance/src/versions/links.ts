/**
 * Which subjects can bear on each other. One is linked to another if any of its versions has ever referred to it. That
 * takes in the links of every date, so what it leaves out is sure to be unrelated.
 */
import type { Archive } from "@basisbook/ledger";
import { type Ending, KINDS, type Snapshot, type Subject, type Version } from "@basisbook/review";
import type { VersionHistory } from "./history.js";

type Named = Pick<Ending, "kind" | "key">;
type Load = Archive["load"];
type Direction = "needs" | "neededBy";

interface Node extends Record<Direction, Set<string>> {
  readonly versions: Version[];
}

type Graph = ReadonlyMap<string, Node>;

const idOf = ({ kind, key }: Named): string => `${kind} ${key}`;

/** The subjects that a snapshot refers to. */
export async function referencesOf(load: Load, { kind, contentHash }: Snapshot): Promise<Subject[]> {
  return KINDS[kind].references?.subjects(await load(contentHash)) ?? [];
}

/** A history shares its versions with the one before it, so each document is read once. */
const referred = new WeakMap<Version, readonly string[]>();
const graphs = new WeakMap<VersionHistory, Graph>();
const READ_AT_ONCE = 200;

async function graphOf(load: Load, history: VersionHistory): Promise<Graph> {
  if (graphs.has(history)) return graphs.get(history)!;
  const unread = history.filter((version) => !referred.has(version));
  for (let at = 0; at < unread.length; at += READ_AT_ONCE) {
    const batch = unread.slice(at, at + READ_AT_ONCE);
    await Promise.all(batch.map(async (one) => referred.set(one, (await referencesOf(load, one)).map(idOf))));
  }
  const graph = new Map<string, Node>();
  const nodeOf = (id: string): Node =>
    graph.get(id) ?? graph.set(id, { versions: [], needs: new Set(), neededBy: new Set() }).get(id)!;
  for (const version of history) {
    const id = idOf(version);
    const node = nodeOf(id);
    node.versions.push(version);
    for (const other of referred.get(version)!) {
      node.needs.add(other);
      nodeOf(other).neededBy.add(id);
    }
  }
  graphs.set(history, graph);
  return graph;
}

function follow(graph: Graph, from: Iterable<string>, ...directions: Direction[]): Set<string> {
  const reached = new Set(from);
  // A set's iteration takes in what is added to it.
  for (const id of reached)
    for (const direction of directions)
      for (const other of graph.get(id)?.[direction] ?? []) reached.add(other);
  return reached;
}

/** The versions of all that links lead to from these subjects, in either direction, in the order of approval. */
export async function historyAround(
  load: Load,
  history: VersionHistory,
  subjects: readonly Named[],
): Promise<VersionHistory> {
  const graph = await graphOf(load, history);
  return [...follow(graph, subjects.map(idOf), "needs", "neededBy")]
    .flatMap((id) => graph.get(id)?.versions ?? [])
    .sort((one, other) => one.serial - other.serial);
}

interface Bearing {
  /** Whether it is one of the subjects, or depends on one. */
  restsOn(subject: Named): boolean;
  /** Whether it is read together with one: something that rests on one is it, or depends on it too. */
  isBeside(subject: Named): boolean;
}

export async function bearingOf(
  load: Load,
  history: VersionHistory,
  subjects: readonly Named[],
): Promise<Bearing> {
  const graph = await graphOf(load, history);
  const resting = follow(graph, subjects.map(idOf), "neededBy");
  const beside = follow(graph, resting, "needs");
  return { restsOn: (one) => resting.has(idOf(one)), isBeside: (one) => beside.has(idOf(one)) };
}
