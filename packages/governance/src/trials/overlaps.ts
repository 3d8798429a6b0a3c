import type { StatedBasis } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Installation, loadContent } from "@basisbook/ledger";
import { type Ending, sameSubject, sectionsChanged } from "@basisbook/review";
import { loadProposals, type Proposal } from "../proposal-state/proposal.js";
import { OPEN } from "../proposal-state/workflow.js";
import { historyAt, type VersionHistory } from "../versions/history.js";

type Touched = Pick<Ending, "kind" | "key">;

export interface SharedSubject extends Touched {
  /** Those that both change. Null unless it is a basis, and neither is a change to the whole of it. */
  readonly sections: readonly string[] | null;
}

/** Another open proposal that changes, retires, cancels or reviews some of the same subjects. */
export interface Overlap {
  readonly proposal: Proposal;
  readonly subjects: readonly SharedSubject[];
}

const idOf = ({ kind, key }: Touched): string => `${kind} ${key}`;

function touchedBy({ latest: { changes, endings, register } }: Proposal): Touched[] {
  const all = [...changes, ...(endings ?? []), ...(register ?? [])];
  return [...new Map(all.map((one) => [idOf(one), one])).values()];
}

/** For each proposal, newest first. One that is closed has none. The queries are the same however many are asked about. */
export async function overlapsOf(
  installation: Installation,
  proposals: readonly Proposal[],
): Promise<Overlap[][]> {
  const { db } = installation;
  const asked = proposals.map((proposal) => (OPEN.includes(proposal.status) ? touchedBy(proposal) : []));
  if (asked.flat().length === 0) return proposals.map(() => []);
  const open = await openProposalsNaming(db, asked.flat());
  const history = await historyAt(installation);
  const known = new Map<string, ReturnType<typeof sectionsTouched>>();

  function sectionsOf(proposal: Proposal, subject: Touched): ReturnType<typeof sectionsTouched> {
    const id = `${proposal.id} ${proposal.revision} ${idOf(subject)}`;
    if (!known.has(id)) known.set(id, sectionsTouched(db, history, proposal, subject));
    return known.get(id)!;
  }

  async function overlap(own: Proposal, other: Proposal, shared: readonly Touched[]): Promise<Overlap> {
    const subjects = shared.map(async ({ kind, key }): Promise<SharedSubject> => {
      const [ours, theirs] = await Promise.all(
        [own, other].map((proposal) => sectionsOf(proposal, { kind, key })),
      );
      return { kind, key, sections: ours && theirs ? ours.filter((one) => theirs.includes(one)) : null };
    });
    return { proposal: other, subjects: await Promise.all(subjects) };
  }

  return Promise.all(
    proposals.map((own, at) => {
      const ids = new Set(asked[at]!.map(idOf));
      return Promise.all(
        open.flatMap((other) => {
          const shared = other.id === own.id ? [] : touchedBy(other).filter((one) => ids.has(idOf(one)));
          return shared.length > 0 ? overlap(own, other, shared) : [];
        }),
      );
    }),
  );
}

/** Newest first. Keys of different kinds can be alike, so it may give too many. */
async function openProposalsNaming(db: Transaction, subjects: readonly Touched[]): Promise<Proposal[]> {
  const keys = [...new Set(subjects.map(({ key }) => key))];
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT p."id" FROM "Proposal" p JOIN "Revision" r ON r."proposalId" = p."id" AND r."number" = p."revision"
    WHERE p."status" = ANY(${OPEN}) AND EXISTS (
      SELECT FROM jsonb_path_query(jsonb_build_array(r."changes", r."endings", r."register"), '$[*][*].key') AS named
      WHERE named #>> '{}' = ANY(${keys}))`;
  return loadProposals(db, { where: { id: { in: rows.map(({ id }) => id) } } });
}

/** Those that it changes from the version that its author edited, or declares in the register. A new parent can change any. */
async function sectionsTouched(
  db: Transaction,
  history: VersionHistory,
  { latest: { changes, endings, register } }: Proposal,
  subject: Touched,
): Promise<string[] | undefined> {
  const isOfIt = (one: Touched): boolean => sameSubject(one, subject);
  if (subject.kind !== "basis" || endings?.some(isOfIt)) return undefined;
  const declared = (register ?? []).filter(isOfIt).flatMap(({ section }) => section ?? []);
  const change = changes.find(isOfIt);
  if (!change) return declared;
  const edited = history.find((one) => one.number === change.basedOn && isOfIt(one));
  if (!edited) return undefined;
  const [was, is] = await Promise.all(
    [edited, change].map(({ resolvedHash }) => loadContent<StatedBasis>(db, resolvedHash)),
  );
  if (was!.derivedFrom !== is!.derivedFrom) return undefined;
  return [...new Set([...sectionsChanged(was, is), ...declared])];
}
