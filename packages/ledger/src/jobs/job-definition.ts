import type { Commit } from "../commit.js";
import type { Installation } from "../installation.js";

/**
 * How one kind of job is done. Any step may run more than once, or be cut off; only what `finish` returns
 * is applied exactly once. An InputError fails the job at once, and any other error is retried.
 */
export interface JobDefinition {
  /** Names the pieces that workers can do side by side. */
  parts?(installation: Installation, id: string): Promise<string[]>;
  /** Does one piece and stores its result. */
  runPart?(installation: Installation, id: string, part: string): Promise<void>;
  /**
   * Computes, after every part. What it returns runs in the commit that marks the job as succeeded.
   * `progress` takes a fraction, and throws once the job is no longer wanted. With "wait", the job is set aside
   * until `restartJob`.
   */
  finish(
    installation: Installation,
    id: string,
    progress: (fraction: number) => void,
  ): Promise<((tx: Commit) => Promise<void>) | "wait">;
}

export type JobDefinitions = Readonly<Record<string, JobDefinition>>;
