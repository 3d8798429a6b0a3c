import { LIFE, NEXT_QUARTER } from "../business.js";
import { openCompany } from "../company.js";
import { confirm, type Figure } from "../figure.js";
import { changeEverything } from "../model.js";
import { inFull, SIZE } from "../options.js";
import { deferredCostsText } from "../quarter.js";
import { approve, costOf, create, draftBases, loadPortfolio } from "../workflow.js";
import { inYardsticks } from "../yardstick.js";

interface Run {
  readonly attribution: readonly { statutory: number; gaap: number }[];
  readonly figures: { total: { tables: { lines: { label: string; amount: number | null }[] }[] } };
}

const RUN = `query ($id: ID!) { close(id: $id) { run {
  attribution { statutory gaap }
  figures { total { tables(keys: ["statutory"]) { lines { label amount } } } }
} } }`;

/** It has its own company, since it leaves other bases and policies in force. */
export async function close(): Promise<Figure[]> {
  const { site, model } = await openCompany(LIFE);
  const { actuary } = site;
  await approve(site, await draftBases(site, changeEverything(model.bases), "2026-02-01"));
  await loadPortfolio(site, NEXT_QUARTER, SIZE);
  const deferredCostsFileId = await actuary.upload("costs.csv", Buffer.from(deferredCostsText(SIZE)));
  await site.restart();
  let id = "";
  const cost = await costOf(site, async () => {
    const input = { closingDate: NEXT_QUARTER.date, deferredCostsFileId };
    id = await create(actuary, "prepareClose", "CloseInput", input);
    await site.jobsDone();
  });
  const { attribution, figures } = (await actuary.graphql<{ close: { run: Run } }>(RUN, { id })).close.run;
  await site.close();
  confirm(attribution[0]?.statutory && attribution[0].gaap, "The close gives the proposal no share.");
  for (const { label, amount } of figures.total.tables[0]!.lines)
    confirm(amount, `The close has nothing under "${label}".`);
  return [
    {
      what: `A quarter's close of ${inFull(SIZE)} policies, with exits, new business and a change of assumptions`,
      ...(await inYardsticks(cost)),
      target: { atMost: 15 },
    },
  ];
}
