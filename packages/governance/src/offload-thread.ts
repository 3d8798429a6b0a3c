import { InputError } from "@basisbook/calc";
import * as offloaded from "./offloaded.js";
import type { Call, Outcome } from "./offload.js";

type Functions = typeof offloaded;

declare module "./offload.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Offloaded extends Functions {}
}

export default async function call({ name, args }: Call): Promise<Outcome> {
  const functions = offloaded as unknown as Record<string, (...args: readonly unknown[]) => unknown>;
  try {
    return { result: await functions[name]!(...args) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
