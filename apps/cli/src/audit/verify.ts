import { type Checkpoint, verifyFile } from "@basisbook/governance";

export interface VerifyOptions {
  readonly publicKey?: string;
  readonly checkpoint?: string;
  readonly json?: boolean;
}

const NOT_SOUND = 1;

export async function runVerify(file: string, options: VerifyOptions): Promise<void> {
  const verdict = await verifyFile(file, options);
  if (!verdict.sound) process.exitCode = NOT_SOUND;
  if (options.json) return console.log(JSON.stringify(verdict));
  if (verdict.flaw) return console.error(`${file} is NOT sound. ${verdict.flaw.message}`);

  const lines = [
    `${file} is sound: ${verdict.eventCount.toLocaleString("en-US")} events, in order and as they were signed.`,
    ...describeCheckpoint(verdict.checkpoint!),
  ];
  if (options.checkpoint) lines.push(`It extends the checkpoint in ${options.checkpoint}.`);
  else if (options.publicKey) lines.push("That is the key that you gave.");
  else
    lines.push("That key came from the file itself. To know whose it is, pass --public-key or --checkpoint.");
  console.log(lines.join("\n"));
}

export function describeCheckpoint({ size, rootHash, signedAt, publicKey }: Checkpoint): string[] {
  return [
    `  Checkpoint  ${size.toLocaleString("en-US")} events, signed at ${signedAt}`,
    `  Root        ${rootHash}`,
    `  Public key  ${publicKey}`,
  ];
}
