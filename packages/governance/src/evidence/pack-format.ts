/**
 * The evidence pack, format 1. Packs are kept for good, so nothing here may change meaning: a new layout is
 * a new version, read beside this one. A pack may gain files, since a reader finds content by its hash.
 */
import { checkpointSchema, eventSchema, hexSchema } from "@basisbook/ledger";
import type { Diff, Subject } from "@basisbook/review";
import { z } from "zod";

export const PACK_FORMAT = "basisbook-evidence";
export const PACK_VERSION = 1;

/** The files that are found by name. The manifest lists every file but itself and the proofs. */
export const PATHS = {
  manifest: "manifest.json",
  proofs: "proofs.json",
  memo: "memo.html",
  inputs: "inputs.json",
  results: "results.json",
  /** Only in a proposal's pack. */
  diffs: "diffs.json",
} as const;

/** The folder of each study that a proposal cites, counted from 0. Its comparisons.json is found by name too. */
export const studyFolder = (at: number): string => (at === 0 ? "study" : `study-${at + 1}`);

/** The event that puts a manifest's hash in the trail, and with it the memo and the choice of events. */
export const SEAL_ACTION = "evidence.issued";

const subjectSchema = z.strictObject({ kind: z.enum(["proposal", "valuation", "close"]), id: z.string() });
export type EvidenceSubject = Readonly<z.infer<typeof subjectSchema>>;

export const manifestSchema = z.strictObject({
  format: z.literal(PACK_FORMAT),
  version: z.literal(PACK_VERSION),
  subject: subjectSchema,
  /** The sequence numbers of the events that the pack rests on. */
  events: z.array(z.int()),
  /** The SHA-256 of each file, by path. */
  files: z.record(z.string(), hexSchema(32)),
});
export type Manifest = z.infer<typeof manifestSchema>;

export const proofsSchema = z.strictObject({
  checkpoint: checkpointSchema.strict(),
  /** The manifest's events in order, then the seal, each with its inclusion proof. */
  events: z.array(z.strictObject({ event: eventSchema, hash: hexSchema(32), path: z.array(hexSchema(32)) })),
});
export type Proofs = z.infer<typeof proofsSchema>;

/** One entry of diffs.json. */
export type SubjectDiff = Subject & Diff;
