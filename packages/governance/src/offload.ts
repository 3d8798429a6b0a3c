import { availableParallelism } from "node:os";
import { InputError, type Problem } from "@basisbook/calc";
import { Piscina } from "piscina";

/** The functions of offloaded.ts. offload-thread.ts registers them, since they import this file's callers. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Offloaded {}

export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** An error loses its class between threads, so bad input crosses as data. */
export type Outcome = { readonly result: unknown } | { readonly problems: readonly Problem[] };

type Signature<F> = F extends (...args: infer A) => infer R ? { args: A; result: Awaited<R> } : never;

const IDLE_MS = 10 * 60_000;

let pool: Piscina<Call, Outcome> | undefined;

/** A server calls this as it opens, so that its first user does not wait for a thread to load. */
export function startOffloadThreads(): Piscina<Call, Outcome> {
  return (pool ??= new Piscina({
    // The same built file, whether this module runs from src or from dist.
    filename: new URL("../dist/offload-thread.js", import.meta.url).href,
    minThreads: 1,
    maxThreads: Math.max(2, availableParallelism()),
    idleTimeout: IDLE_MS,
  }));
}

/** Runs a function of offloaded.ts on another thread, for interactive work that would hold up the event loop. */
export async function offload<Name extends keyof Offloaded>(
  name: Name,
  ...args: Signature<Offloaded[Name]>["args"]
): Promise<Signature<Offloaded[Name]>["result"]> {
  const outcome = await startOffloadThreads().run({ name, args });
  if ("problems" in outcome) throw new InputError(outcome.problems);
  return outcome.result as Signature<Offloaded[Name]>["result"];
}
