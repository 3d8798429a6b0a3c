import type { Comparison } from "@basisbook/calc";
import { LIFE, writeDocuments } from "../business.js";
import { inFreshFolder, runCommand } from "../command.js";
import { confirm, type Figure } from "../figure.js";
import { inFull, SIZE } from "../options.js";
import { inYardsticks } from "../yardstick.js";

export async function compare(): Promise<Figure[]> {
  const cost = await inFreshFolder(async (folder) =>
    runCommand("compare", ...(await writeDocuments(folder, LIFE, SIZE)), "--json"),
  );
  const { products, notValued, statutory, gaap, sections } = JSON.parse(cost.printed) as Comparison;
  const counted = products.reduce((sum, { policies }) => sum + policies, notValued.count);
  confirm(counted === SIZE, "`compare` did not count every policy.");
  confirm(sections.length === 3, "`compare` did not find three changed sections.");
  confirm(statutory.after !== statutory.before && gaap.after !== gaap.before, "A book did not move.");
  return [
    {
      what: `\`basisbook compare\` on ${inFull(SIZE)} policies, from the start of the command to its end`,
      ...(await inYardsticks(cost)),
      target: { atMost: 12 },
    },
  ];
}
