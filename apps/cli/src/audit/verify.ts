import { type FileVerdict, type Recomputation, verifyFile } from "@basisbook/governance";
import type { Checkpoint } from "@basisbook/ledger";

export interface VerifyOptions {
  readonly publicKey?: string;
  readonly checkpoint?: string;
  readonly json?: boolean;
}

const NOT_SOUND = 1;
const DIFFERENCES_SHOWN = 20;

const count = (number: number): string => number.toLocaleString("en-US");

export async function runVerify(file: string, options: VerifyOptions): Promise<void> {
  const verdict = await verifyFile(file, options);
  if (!verdict.sound) process.exitCode = NOT_SOUND;
  if (options.json) return console.log(JSON.stringify(verdict));

  const differences =
    verdict.kind === "pack" && verdict.recomputation ? listDifferences(verdict.recomputation) : [];
  if (verdict.flaw)
    return print(console.error, [`${file} is NOT sound. ${verdict.flaw.message}`, ...differences]);
  print(console.log, [
    ...describeSound(file, verdict),
    ...describeCheckpoint(verdict.checkpoint!),
    ...differences,
    describeTrust(verdict, options),
  ]);
}

/** Some words come from the file, which must not be able to steer the terminal or add a line. */
function print(to: (text: string) => void, lines: readonly string[]): void {
  to(lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n"));
}

function describeSound(file: string, verdict: FileVerdict): string[] {
  if (verdict.kind === "trail") {
    return [`${file} is sound: ${count(verdict.eventCount)} events, in order and as they were signed.`];
  }
  const { subject, eventCount, approvedBy, areas, recomputation, valued, reported } = verdict;
  const own = reported.length > 0 ? "Basisbook's own: " : "";
  const whose = valued
    ? own
    : "no reserve or premium is Basisbook's own. Of the other numbers, as in diffs and the quorum: ";
  return [
    `${file} is sound: the evidence for ${subject!.kind === "close" ? "a close, as worked out in run" : subject!.kind} ${subject!.id}.`,
    `  Proofs      its memo, inputs, results and ${count(eventCount)} events are as they were signed`,
    ...(approvedBy.length > 0
      ? [
          subject!.kind === "close"
            ? `  Signed by   ${approvedBy.join(", ")}, who did not prepare it`
            : `  Approvals   ${approvedBy.join(", ")}: the quorum, and none of them an author`,
        ]
      : []),
    ...areas.map(
      ({ area, group, approvedBy }) => `  Area        ${area}: ${approvedBy.join(", ")}, for ${group}`,
    ),
    ...(subject!.kind === "close" && approvedBy.length === 0
      ? ["  Signed by   NOBODY: these figures are not final"]
      : []),
    `  Figures     ${whose}${describeFigures(recomputation!)}`,
    ...reported.map(
      ({ model, by, fingerprint, runCount }) =>
        `  Model       ${model}: ${fingerprint === null ? `entered by ${by}` : `reported by ${by} from ${runCount} runs with fingerprint ${fingerprint.slice(0, 12)}`}, ` +
        "and bound to these inputs. NOT recomputed: verify cannot check the model's arithmetic.",
    ),
  ];
}

function describeFigures({
  recordedEngine,
  engine,
  figureCount,
  differences,
  outcome,
}: Recomputation): string {
  const made =
    recordedEngine === engine ? `engine ${engine}` : `made by ${recordedEngine}, recomputed by ${engine}`;
  const all = `all ${count(figureCount)} recomputed`;
  const corrected = differences.filter(({ correction }) => correction).length;
  const words: Record<Recomputation["outcome"], string> = {
    exact: `${all}, and the same to the last bit`,
    rounding: `${all}, and the same but for rounding in ${count(differences.length)}`,
    corrected: `${all}, and ${count(corrected)} DIFFER by a correction of the engine`,
    "not-reproduced": "NOT reproduced",
  };
  return `${words[outcome]} (${made})`;
}

function listDifferences({ differences: all, corrections, outcome }: Recomputation): string[] {
  // Those that decided the verdict, so that a thousand last digits cannot hide them.
  const differences = all.filter((difference) => difference.outcome === outcome);
  const hashesDiffer = all.some(({ path }) => path.startsWith("valuesHashes"));
  const rest = all.length - Math.min(differences.length, DIFFERENCES_SHOWN);
  return [
    ...corrections.map(
      ({ name, engine, description }) => `  Correction  ${name}, in ${engine}: ${description}`,
    ),
    ...(hashesDiffer
      ? ["  Single policies' values are NOT confirmed: the pack holds only their hash, which differs."]
      : []),
    ...differences
      .slice(0, DIFFERENCES_SHOWN)
      .map(
        ({ path, recorded, recomputed }) =>
          `  ${path}: recorded ${JSON.stringify(recorded)}, recomputed ${JSON.stringify(recomputed)}`,
      ),
    ...(rest > 0 ? [`  and ${count(rest)} more, which --json lists`] : []),
  ];
}

function describeTrust({ kind }: FileVerdict, { checkpoint, publicKey }: VerifyOptions): string {
  if (checkpoint && kind === "trail") return `It extends the checkpoint in ${checkpoint}.`;
  if (publicKey) return "That is the key that you gave.";
  if (checkpoint)
    return `That is the key in ${checkpoint}. To compare histories, verify a later export with this pack as its --checkpoint.`;
  return "That key came from the file itself. To know whose it is, pass --public-key or --checkpoint.";
}

export function describeCheckpoint({ size, rootHash, signedAt, publicKey }: Checkpoint): string[] {
  return [
    `  Checkpoint  ${count(size)} events, signed at ${signedAt}`,
    `  Root        ${rootHash}`,
    `  Public key  ${publicKey}`,
  ];
}
