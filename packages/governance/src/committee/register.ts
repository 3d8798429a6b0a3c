import { sectionOf } from "@basisbook/calc";
import { type Actor, allow, databaseArchive, dateOf, type Installation } from "@basisbook/ledger";
import type { PinnedDeclaration } from "@basisbook/review";
import type { Proposal } from "../proposal-state/proposal.js";
import { rebase } from "../proposal-state/rebase.js";
import { OPEN } from "../proposal-state/workflow.js";
import { impactOf } from "../proposals/queries.js";
import { pinDeclarations } from "../register/declarations.js";
import { readRegister, type RegisterEntry } from "../register/entries.js";
import { historyAt } from "../versions/history.js";

export async function listRegister(installation: Installation, actor: Actor): Promise<RegisterEntry[]> {
  allow(actor, "read working papers");
  return readRegister(installation.db, await historyAt(installation), dateOf(installation.now()));
}

/** For each entry, the id of the latest finished study of it, on its own basis or on one that inherits it. */
export async function latestStudyIds(
  { db }: Installation,
  entries: readonly RegisterEntry[],
): Promise<(string | undefined)[]> {
  const studies = await db.$queryRaw<({ id: string; basisKey: string } & Parameters<typeof sectionOf>[0])[]>`
    SELECT "id", "basisKey", "decrement" FROM "Study" JOIN "Result" USING ("id") ORDER BY "createdAt" DESC`;
  return entries.map(
    ({ key, section, inheritedBy }) =>
      studies.find((one) => sectionOf(one) === section && [key, ...inheritedBy].includes(one.basisKey))?.id,
  );
}

/** What its impact pinned or, with none, what would be pinned now. A closed draft is shown as it was written. */
export async function declarationsIn(
  installation: Installation,
  proposal: Proposal,
): Promise<readonly PinnedDeclaration[]> {
  const { db } = installation;
  const proposed = proposal.latest;
  if (!proposed.register?.length) return [];
  const impact = await impactOf(installation, proposal);
  if (impact) return impact.inputs.register ?? [];
  if (!OPEN.includes(proposal.status))
    return proposed.register.map((one) => ({ ...one, before: {}, contentHash: null }));
  const store = { db, archive: databaseArchive(db), history: await historyAt(installation) };
  const { effects } = await rebase(store, proposed);
  return pinDeclarations({ ...store, proposed, effects, today: dateOf(installation.now()) });
}
