import { InputError } from "@basisbook/calc";
import type { PolicyFileOptions } from "@basisbook/formats";
import type { FileOptions } from "./importing.js";

/** A mapping kept from an earlier import must not turn away a file that needs none. */
export async function withKeptOptions<T>(
  { options, kept }: FileOptions,
  read: (options: PolicyFileOptions) => Promise<T>,
  notes: string[],
): Promise<T> {
  if (!kept || Object.keys(options).length === 0) return read(options);
  try {
    const result = await read(options);
    notes.push(`The options of the last import were used again: ${JSON.stringify(options)}.`);
    return result;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Read with no options, the rows that were left out last time would be valued with no word said.
    if (Object.keys(options.exclude ?? {}).length > 0) throw error;
    return read({}).catch(() => Promise.reject(error));
  }
}
