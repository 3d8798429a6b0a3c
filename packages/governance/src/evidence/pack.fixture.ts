import { buffer } from "node:stream/consumers";
import { type Installation, SYSTEM } from "@basisbook/ledger";
import { proposalEvidence } from "./proposal-evidence.js";
import { verifyPack } from "./verify-pack.js";
import { writePack } from "./write-pack.js";

/** An approved proposal's evidence, and what `verify` makes of its pack. */
export async function packOf({ installation }: { installation: Installation }, { id }: { id: string }) {
  const evidence = await proposalEvidence(installation, SYSTEM, id);
  const verdict = await verifyPack(await buffer(await writePack(installation, SYSTEM, evidence)));
  return { ...evidence, verdict };
}
