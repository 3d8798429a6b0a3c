import type { Archive } from "@basisbook/ledger";
import type { Ending } from "@basisbook/review";
import type { PinnedPortfolio } from "../portfolios/portfolio.js";
import type { Effects } from "../versions/approving.js";
import { referencesOf } from "../versions/neighbourhood.js";

/** What a change names, what it comes to refer to, and the products that it is valued on. It rests on their neighbourhood. */
export async function footingOf(
  { load }: Archive,
  { changes, carried = [], endings = [] }: Effects,
  portfolios: readonly PinnedPortfolio[],
): Promise<Pick<Ending, "kind" | "key">[]> {
  const footing: Pick<Ending, "kind" | "key">[] = [...changes, ...endings];
  for (const snapshot of [...changes, ...carried]) footing.push(...(await referencesOf(load, snapshot)));
  for (const { products } of portfolios)
    footing.push(...products.map((key) => ({ kind: "product", key }) as const));
  return footing;
}
