import { setTimeout as sleep } from "node:timers/promises";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { signIfKeyHolder, SIGNING_INTERVAL_MS, signingProblem } from "./signing.js";
import { lastCheckpoint } from "../trail/stored-trail.js";
import { trailSize } from "../trail/stored-tree.js";

const REPEAT_COMPLAINT_MS = 10 * 60_000;

/** Signs new events as they come, so that little is ever unsigned. Returns the function that stops it. */
export function keepTrailSigned(installation: Installation): () => Promise<void> {
  const { db, log } = installation;
  const stopping = new AbortController();
  let isFirstTurn = true;
  let lastComplaint = { text: "", at: 0 };

  function complain(text: string, err?: unknown): void {
    const at = installation.now().getTime();
    if (text === lastComplaint.text && at - lastComplaint.at < REPEAT_COMPLAINT_MS) return;
    log.error({ err }, text);
    lastComplaint = { text, at };
  }

  async function signWhatIsNew(): Promise<void> {
    try {
      const problem = await signingProblem(installation);
      if (problem) return complain(`New events are not being signed. ${problem}`);
      const signed = (await lastCheckpoint(db))?.size ?? 0;
      // Once even with nothing new, so that a new data folder learns the checkpoint that the trail must extend.
      if (signed !== (await trailSize(db)) || (isFirstTurn && signed > 0))
        await signIfKeyHolder(installation);
      isFirstTurn = false;
      lastComplaint = { text: "", at: 0 };
    } catch (error) {
      if (error instanceof Refusal) complain(error.message);
      else complain("The trail could not be signed just now.", error);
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
