import { InputError, policyAt, type PolicyColumns } from "@basisbook/calc";
import { bytesSource } from "./source.js";

export const textFile = (text: string, name = "file.csv") => bytesSource(name, Buffer.from(text));
export const csvFile = (...lines: string[]) => textFile(`${lines.join("\n")}\n`);

export async function bytesOf(pieces: AsyncIterable<string | Uint8Array>) {
  const all: Uint8Array[] = [];
  for await (const piece of pieces) all.push(Buffer.from(piece));
  return Buffer.concat(all);
}

export const recordsOf = (policies: PolicyColumns) =>
  Array.from({ length: policies.length }, (_, row) => policyAt(policies, row));

/** The message of a refusal. Anything else, success included, fails the test. */
export async function refusal(reading: Promise<unknown>) {
  const outcome = await reading.catch((error: unknown) => error);
  if (outcome instanceof InputError) return outcome.message;
  throw outcome instanceof Error ? outcome : new Error("The file was read, not refused.");
}
