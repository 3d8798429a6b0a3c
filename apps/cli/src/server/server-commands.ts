import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import { dataOption, DEFAULT_DEMO_DATA } from "../installation/data-option.js";
import type { ServeOptions } from "./serve.js";

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const portOption = (): Option =>
  new Option("--port <n>", "the port to listen on; 0 picks a free one")
    .env("BASISBOOK_PORT")
    .argParser(wholeNumber(0, 65_535))
    .default(4000);

const hostOption = (): Option =>
  new Option("--host <h>", "the address to listen on").env("BASISBOOK_HOST").default("127.0.0.1");

/** Each worker holds up to about 15 database connections, so a large machine does not get one for every core. */
const MAX_WORKERS_UNASKED = 16;

const workersOption = (): Option =>
  new Option("--workers <n>", "how many worker processes to run")
    .env("BASISBOOK_WORKERS")
    .argParser(wholeNumber(1, 256))
    .default(
      Math.min(availableParallelism(), MAX_WORKERS_UNASKED),
      `one for each core, up to ${MAX_WORKERS_UNASKED}`,
    );

async function run(options: ServeOptions): Promise<void> {
  // Otherwise GraphQL and Express run checks that are meant for development, on every field and request.
  Object.assign(process.env, { NODE_ENV: process.env.NODE_ENV ?? "production" });
  const { serveUntilStopped } = await import("./lifetime.js");
  await serveUntilStopped(async (lifetime) => (await import("./serve.js")).serve(options, lifetime));
}

export function addServerCommands(program: Command): void {
  program
    .command("up")
    .description("run everything: the database, the workers, the API and the pages")
    .option("--demo", `a made-up company that anyone can sign in to, kept apart in ${DEFAULT_DEMO_DATA}`)
    .addOption(dataOption())
    .addOption(portOption())
    .addOption(hostOption())
    .addOption(workersOption())
    .action(run);
  program
    .command("api")
    .description("run only the API and the pages, for deployments with DATABASE_URL")
    .addOption(dataOption())
    .addOption(portOption())
    .addOption(hostOption())
    .action(run);
  program
    .command("worker")
    .description("run only workers, for deployments with DATABASE_URL and, if you wish, REDIS_URL")
    .addOption(dataOption())
    .addOption(workersOption())
    .action(run);
}
