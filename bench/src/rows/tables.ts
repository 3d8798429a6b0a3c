import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inFreshFolder, runCommand } from "../command.js";
import { confirm, type Figure } from "../figure.js";
import { inFull, SIZE } from "../options.js";
import { Site } from "../site.js";
import { type Edit, SHAPES, type TableShape } from "../tables.js";
import { approve, type Cost, costOf, draft, today } from "../workflow.js";
import { inYardsticks } from "../yardstick.js";

/** Each raises some rates by a tenth. None touches the first, which a change that is approved meanwhile has. */
const EDITS: Readonly<Record<string, Edit>> = {
  "ten rates": (cell) => (cell > 0 && cell <= 100 && cell % 10 === 0 ? 1.1 : 1),
  "all but one": (cell) => (cell > 0 ? 1.1 : 1),
};
const MEANWHILE: Edit = (cell) => (cell === 0 ? 2 : 1);

function countOf(edit: Edit, shape: TableShape): number {
  let changed = 0;
  for (let cell = 0; cell < shape.rates(SIZE); cell++) if (edit(cell) !== 1) changed++;
  return changed;
}

/** The slowest of the shapes and edits stands for them all. */
async function slowest(what: string, costs: ReadonlyMap<string, Cost>): Promise<Figure> {
  const seconds = Math.max(...[...costs.values()].map((cost) => cost.seconds));
  const inWords = [...costs].map(([name, cost]) => `${name}: ${cost.inWords}`).join("; ");
  return { what, ...(await inYardsticks({ seconds, inWords })), target: { atMost: 3 } };
}

const nameOf = (shape: TableShape, edit: Edit): string =>
  `${shape.words}, ${inFull(countOf(edit, shape))} changed`;

export function tableFiles(): Promise<Figure[]> {
  return inFreshFolder(async (folder) => {
    const [before, after] = [join(folder, "before.csv"), join(folder, "after.csv")];
    const costs = new Map<string, Cost>();
    for (const shape of SHAPES) {
      writeFileSync(before, shape.csv(SIZE));
      for (const edit of Object.values(EDITS)) {
        writeFileSync(after, shape.csv(SIZE, edit));
        const cost = await runCommand("diff", before, after);
        confirm(cost.printed.includes("+10%"), `\`diff\` did not find the change: ${cost.printed}`);
        costs.set(nameOf(shape, edit), cost);
      }
    }
    return [
      await slowest(`\`basisbook diff\` on two CSV files of ${inFull(SIZE)} cells, reading included`, costs),
    ];
  });
}

const DIFF = `query ($id: ID!) { proposal(id: $id) {
  conflicts { path }
  diffs { from diff { table { changedCellCount sentences changedCells { address before after } } } }
} }`;

interface Shown {
  readonly conflicts: readonly unknown[];
  readonly diffs: readonly { from: number; diff: { table: { changedCellCount: number } } }[];
}

/** What a proposal's page asks for, the first time. It must be against version `from`, with only its own cells. */
async function timeDiff(site: Site, id: string, from: number, cells: number): Promise<Cost> {
  let shown!: Shown;
  const cost = await costOf(site, async () => {
    shown = (await site.actuary.graphql<{ proposal: Shown }>(DIFF, { id })).proposal;
  });
  confirm(shown.conflicts.length === 0 && shown.diffs[0]?.from === from, "The change was not merged.");
  confirm(shown.diffs[0].diff.table.changedCellCount === cells, "The diff has the wrong number of cells.");
  return cost;
}

export async function tableProposals(): Promise<Figure[]> {
  const site = await Site.open();
  const [diffs, merges] = [new Map<string, Cost>(), new Map<string, Cost>()];
  const drafts: { id: string; name: string; cells: number }[] = [];
  const others: string[] = [];
  for (const [at, shape] of SHAPES.entries()) {
    const propose = async (edit?: Edit): Promise<string> => {
      const fileId = await site.actuary.upload("rates.csv", Buffer.from(shape.csv(SIZE, edit)));
      const table = { key: `rates-${at}`, fileId, basedOn: edit && 1 };
      return draft(site, { effectiveFrom: today(), tables: [table] });
    };
    await approve(site, await propose());
    for (const edit of Object.values(EDITS))
      drafts.push({ id: await propose(edit), name: nameOf(shape, edit), cells: countOf(edit, shape) });
    others.push(await propose(MEANWHILE));
  }
  // Each time on a server just started, which holds no table in memory.
  await site.restart();
  for (const { id, name, cells } of drafts) diffs.set(name, await timeDiff(site, id, 1, cells));
  for (const id of others) await approve(site, id);
  await site.restart();
  for (const { id, name, cells } of drafts) merges.set(name, await timeDiff(site, id, 2, cells));
  await site.close();
  return [
    await slowest(`A proposal's diff of a table of ${inFull(SIZE)} cells`, diffs),
    await slowest(
      "Its merge with a change that was approved meanwhile, stored, and the diff of that",
      merges,
    ),
  ];
}
