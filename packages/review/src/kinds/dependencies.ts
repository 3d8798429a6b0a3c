import type { Snapshot, Subject } from "../subjects/version.js";
import { KINDS } from "./kinds.js";

type Load = (hash: string) => Promise<object>;
type Link = readonly [from: string, to: string];
type Test<T> = (snapshot: T) => boolean;

const idOf = ({ kind, key }: Subject): string => `${kind} ${key}`;

/** Which of some snapshots rest on which, directly or through others. A subject may have several snapshots. */
interface DependencyGraph<T> {
  /** The chosen subjects, and all that they depend on. */
  withDependencies(isChosen: Test<T>): Test<Subject>;
  /** The chosen subjects, and all that depend on them. */
  withDependents(isChosen: Test<T>): Test<Subject>;
}

export async function dependencyGraph<T extends Snapshot>(
  snapshots: readonly T[],
  load: Load,
): Promise<DependencyGraph<T>> {
  const links: Link[] = [];
  for (const snapshot of snapshots) {
    const needed = KINDS[snapshot.kind].references?.subjects(await load(snapshot.contentHash)) ?? [];
    for (const subject of needed) links.push([idOf(snapshot), idOf(subject)]);
  }
  const along = (steps: readonly Link[], isChosen: Test<T>): Test<Subject> => {
    const reached = new Set(snapshots.filter(isChosen).map(idOf));
    // A set's iteration takes in what is added to it, once, so a ring of subjects ends too.
    for (const id of reached) for (const [from, to] of steps) if (from === id) reached.add(to);
    return (subject) => reached.has(idOf(subject));
  };
  return {
    withDependencies: (isChosen) => along(links, isChosen),
    withDependents: (isChosen) =>
      along(
        links.map(([from, to]) => [to, from]),
        isChosen,
      ),
  };
}

/** The uploads that these snapshots take their rates from. */
export async function citedFileIds(load: Load, snapshots: readonly Snapshot[]): Promise<Set<string>> {
  const ids = new Set<string>();
  for (const { kind, contentHash } of snapshots) {
    for (const { reference } of KINDS[kind].references?.files(await load(contentHash)) ?? [])
      ids.add(reference.file);
  }
  return ids;
}
