import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import { InputError, type PolicyColumns, type RateCardChange, splitIntoChunks } from "@basisbook/calc";
import { type CallName, type ChunkCall, type Outcome, type SumsOf, workOn } from "./chunk-calls.js";

/** Each thread has to load and compile the engine, which fewer policies than this do not repay. */
const POLICIES_A_THREAD = 20_000;
/** Each holds its own tables and rates. */
const MAX_THREADS = 8;

/** About a row of a plain CSV file. A wrong guess only starts some threads too many or too few. */
const BYTES_A_POLICY = 60;

const threadsFor = (policies: number): number =>
  Math.min(availableParallelism(), MAX_THREADS, Math.floor(policies / POLICIES_A_THREAD));

async function startPool(call: ChunkCall, threads: number): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  return new Piscina({
    // The same built file, whether this module runs from src or from dist.
    filename: new URL("../../dist/offline/chunk-thread.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: call,
    // Those of a program that uses the library, such as --input-type, need not suit a thread.
    execArgv: [],
  });
}

/** If a policy file is large enough, `work` is given threads that load the engine while it reads the file. */
export async function withThreadsAhead<T>(
  call: ChunkCall,
  fileBytes: number,
  work: (ahead: Piscina | undefined) => Promise<T>,
): Promise<T> {
  const threads = threadsFor(fileBytes / BYTES_A_POLICY);
  const ahead = threads < 2 ? undefined : await startPool(call, threads);
  try {
    return await work(ahead);
  } finally {
    await ahead?.destroy();
  }
}

/** For threads that were started to compare. Nothing if it fails: the caller then works it out, and meets the error in its turn. */
export const rateCardAhead = (ahead: Piscina, issueYear: number): Promise<RateCardChange[] | undefined> =>
  ahead.run(issueYear, { name: "rateCard" }).catch(() => undefined);

interface Portfolio {
  readonly policies: PolicyColumns;
  /** Called after each chunk, with numbers of policies. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
  /** Started for the same call. */
  readonly ahead?: Piscina | undefined;
}

/** Each chunk's sums, in the chunks' order. They, and any refusal, are the same on any number of threads. */
export async function sumsOfChunks<Name extends CallName>(
  { policies, onProgress, ahead }: Portfolio,
  call: ChunkCall<Name>,
  threads = ahead?.maxThreads ?? threadsFor(policies.length),
): Promise<SumsOf<Name>[]> {
  let done = 0;
  const count = ({ length }: PolicyColumns): void => onProgress?.((done += length), policies.length);
  if (threads < 2) {
    return Array.from(splitIntoChunks(policies), (chunk) => {
      const sums = workOn(chunk, call);
      count(chunk);
      return sums;
    });
  }

  const pool = ahead ?? (await startPool(call, threads));
  const chunks = splitIntoChunks(policies);
  const outcomes: Outcome<Name>[] = [];
  let taken = 0;
  async function keepFeeding(): Promise<void> {
    for (const chunk of chunks) {
      const at = taken++;
      const outcome = (outcomes[at] = await pool.run(chunk));
      count(chunk);
      // Leaving the loop ends `chunks` for every feeder. Earlier chunks have been taken, and will be finished.
      if ("problems" in outcome) return;
    }
  }
  try {
    // One more than the threads, so that the next chunk is always ready.
    await Promise.all(Array.from({ length: threads + 1 }, keepFeeding));
  } finally {
    if (!ahead) await pool.destroy();
  }
  return outcomes.map((outcome) => {
    if ("problems" in outcome) throw new InputError(outcome.problems);
    return outcome.sums;
  });
}
