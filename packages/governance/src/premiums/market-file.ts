import type { MarketPremium } from "@basisbook/calc";
import { bytesSource, readMarketPremiums } from "@basisbook/formats";

/** For another thread, to which a file's bytes can cross. */
export async function readUploadedMarket(
  name: string,
  bytes: Uint8Array,
  riskClasses: readonly string[],
): Promise<{ market: MarketPremium[]; warnings: string[] }> {
  const { market, read } = await readMarketPremiums(bytesSource(name, bytes), { riskClasses });
  return { market, warnings: read.warnings.map((warning) => `${name}: ${warning}`) };
}
