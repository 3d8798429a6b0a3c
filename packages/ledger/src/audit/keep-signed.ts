import { setTimeout as sleep } from "node:timers/promises";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { SIGNING_INTERVAL_MS, signIfKeyHolder } from "./signing.js";
import { lastCheckpoint } from "../trail/stored-trail.js";
import { trailSize } from "../trail/stored-tree.js";

/** Signs new events as they come, so that little is ever unsigned. Returns the function that stops it. */
export function keepTrailSigned(installation: Installation): () => Promise<void> {
  const { db, log } = installation;
  const stopping = new AbortController();
  let lastComplaint = "";

  async function signWhatIsNew(): Promise<void> {
    try {
      const signed = (await lastCheckpoint(db))?.size ?? 0;
      if (signed !== (await trailSize(db))) await signIfKeyHolder(installation);
      lastComplaint = "";
    } catch (error) {
      const complaint = error instanceof Refusal ? error.message : "The trail could not be signed just now.";
      if (complaint !== lastComplaint) log.error(error instanceof Refusal ? {} : { err: error }, complaint);
      lastComplaint = complaint;
    }
  }

  const running = (async () => {
    while (!stopping.signal.aborted) {
      await sleep(SIGNING_INTERVAL_MS, undefined, { signal: stopping.signal }).catch(() => undefined);
      await signWhatIsNew();
    }
  })();
  return () => {
    stopping.abort();
    return running;
  };
}
