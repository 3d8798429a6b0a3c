import { randomUUID } from "node:crypto";
import { connect, type Database, migrate, OperatorError } from "@basisbook/db";
import type { Logger } from "pino";
import { ChangeFeed, type ChangeListener } from "./changes.js";

/** One company's Basisbook, as one process sees it. */
export interface Installation {
  readonly id: string;
  readonly db: Database;
  readonly databaseUrl: string;
  /** Holds what is kept outside the database, such as keys. */
  readonly dataDir: string;
  readonly demo: boolean;
  readonly log: Logger;
  readonly changes: ChangeFeed;
  now(): Date;
  close(): Promise<void>;
}

export interface InstallationOptions {
  readonly databaseUrl: string;
  readonly dataDir: string;
  readonly log: Logger;
  /** Refuses a database of the other kind. Left out, either is opened, and a new one is real. */
  readonly demo?: boolean;
  readonly now?: () => Date;
}

/** Migrates the database, and on the first start marks it for good as a demo or as real. */
export async function openInstallation(options: InstallationOptions): Promise<Installation> {
  const { databaseUrl, dataDir, log, now = () => new Date() } = options;
  await migrate(databaseUrl);
  const db = connect(databaseUrl);
  const changes = new ChangeFeed(databaseUrl);
  const close = async (): Promise<void> => {
    await changes.close();
    await db.$disconnect();
  };
  try {
    const { id, demo } = await markKind(db, options.demo);
    return { id, db, databaseUrl, dataDir, demo, log, changes, now, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function markKind(db: Database, demo: boolean | undefined): Promise<{ id: string; demo: boolean }> {
  await db.installationKind.createMany({
    data: { id: randomUUID(), demo: demo ?? false },
    skipDuplicates: true,
  });
  const kind = await db.installationKind.findFirstOrThrow();
  if (demo === undefined || demo === kind.demo) return kind;
  throw new OperatorError(
    kind.demo
      ? "This data is a demo's, where anyone can sign in, so it cannot become real: use `up --demo`, or other data."
      : "This data is a real installation's, so it cannot be opened as a demo: leave out --demo, or use other data.",
  );
}

/**
 * Calls `listener` shortly after anything is committed by any process, when a job makes progress, and whenever
 * commits may have been missed. Returns the function that unsubscribes.
 */
export function onChange(installation: Installation, listener: ChangeListener): () => void {
  return installation.changes.subscribe(listener);
}
