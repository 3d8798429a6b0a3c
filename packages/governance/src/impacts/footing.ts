import type { Archive } from "@basisbook/ledger";
import type { Subject } from "@basisbook/review";
import type { PinnedPortfolio } from "../portfolios/portfolio.js";
import type { Effects } from "../versions/approving.js";
import { referencesOf } from "../versions/links.js";

/** What an impact reads beside what its change affects: all that the change refers to, and the products that are held. */
export async function footingOf(
  { load }: Archive,
  { changes, carried = [] }: Effects,
  portfolios: readonly PinnedPortfolio[],
): Promise<Subject[]> {
  const footing = portfolios.flatMap(({ products }) =>
    products.map((key): Subject => ({ kind: "product", key })),
  );
  for (const snapshot of [...changes, ...carried]) footing.push(...(await referencesOf(load, snapshot)));
  return footing;
}
