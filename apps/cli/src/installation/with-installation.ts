import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import {
  type EmbeddedDatabase,
  hasEmbeddedDatabase,
  OperatorError,
  useEmbeddedDatabase,
} from "@basisbook/db";
import { createLog, type Installation, openInstallation } from "@basisbook/ledger";
import { type DataOptions, DEFAULT_DATA, DEFAULT_DEMO_DATA } from "./data-option.js";

interface OpenOptions extends DataOptions {
  /** Starts a new installation where there is none. Otherwise a mistyped folder is an error. */
  readonly create?: boolean;
}

export const dataDirOf = ({ data }: DataOptions): string => resolve(data ?? DEFAULT_DATA);

export const hasNoInstallation = (options: DataOptions): boolean =>
  !process.env.DATABASE_URL && !hasEmbeddedDatabase(dataDirOf(options));

function makeDataFolder(dataDir: string): void {
  try {
    // Others may pass through but not list: under root, PostgreSQL is another user.
    mkdirSync(dataDir, { recursive: true, mode: 0o711 });
    accessSync(dataDir, constants.R_OK | constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const trouble =
      code === "EEXIST" || code === "ENOTDIR"
        ? "is not a folder"
        : `cannot be written by this user (${code})`;
    throw new OperatorError(`${dataDir} ${trouble}: choose another --data.`);
  }
}

/** The database that DATABASE_URL names, or else the data folder's own, running for as long as it is held. */
export async function useDatabase(
  dataDir: string,
  options?: Parameters<typeof useEmbeddedDatabase>[1],
): Promise<EmbeddedDatabase> {
  const url = process.env.DATABASE_URL;
  if (url && !/^postgres(ql)?:\/\//.test(url)) {
    throw new OperatorError("DATABASE_URL must look like postgresql://user:password@host:5432/database.");
  }
  makeDataFolder(dataDir);
  return url ? { url, release: async () => {} } : useEmbeddedDatabase(dataDir, options);
}

/** Holds the database, without opening the installation and so without migrating it. */
export async function withDatabase<T>(
  options: OpenOptions,
  work: (whereabouts: { databaseUrl: string; dataDir: string }) => Promise<T>,
): Promise<T> {
  const dataDir = dataDirOf(options);
  if (!options.create && hasNoInstallation(options)) {
    const demo = existsSync(DEFAULT_DEMO_DATA) ? ` (the demo's is ${DEFAULT_DEMO_DATA})` : "";
    throw new OperatorError(`There is no installation in ${dataDir}: name its folder with --data${demo}.`);
  }
  const database = await useDatabase(dataDir);
  try {
    return await work({ databaseUrl: database.url, dataDir });
  } finally {
    await database.release();
  }
}

/** For commands that take --data: they work beside a running `up`, with DATABASE_URL, or alone. */
export function withInstallation<T>(
  options: OpenOptions,
  work: (installation: Installation) => Promise<T>,
): Promise<T> {
  return withDatabase(options, async (whereabouts) => {
    const installation = await openInstallation({
      ...whereabouts,
      log: createLog("warn"),
    });
    try {
      return await work(installation);
    } finally {
      await installation.close();
    }
  });
}
