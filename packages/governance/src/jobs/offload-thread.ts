import { InputError, type Problem } from "@basisbook/calc";
import * as offloaded from "../offloaded.js";

export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** An error loses its class between threads, so bad input crosses as data. */
export type Outcome = { readonly result: unknown } | { readonly problems: readonly Problem[] };

export default async function call({ name, args }: Call): Promise<Outcome> {
  const functions = offloaded as unknown as Record<string, (...args: readonly unknown[]) => unknown>;
  try {
    return { result: await functions[name]!(...args) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
