import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate, useEmbeddedDatabase, withSession } from "@basisbook/db";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  export interface ProvidedContext {
    postgresUrl: string;
    scratch: string;
  }
}

/** One PostgreSQL server and one scratch folder for the whole run, with a migrated database to copy. */
export default async function setup(project: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), "basisbook-test-"));
  const postgres = await useEmbeddedDatabase(join(scratch, "server"), { durable: false });
  const teardown = async () => {
    await postgres.release();
    rmSync(scratch, { recursive: true, force: true });
  };
  try {
    await withSession(postgres.url, (session) => session.query("CREATE DATABASE migrated"));
    await migrate(new URL("/migrated", postgres.url).href);
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("postgresUrl", postgres.url);
  project.provide("scratch", scratch);
  return teardown;
}
