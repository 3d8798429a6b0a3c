import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect } from "vitest";
import { apiClient } from "../support/api-client.js";
import {
  approve,
  currentValuation,
  propose,
  reportedValuation,
  setUpExamples,
  type Team,
  teamOf,
} from "../support/main-job.js";
import { childrenOf, postgresOf } from "../support/processes.js";
import { startRedis } from "../support/redis.js";
import { startServer } from "../support/start-server.js";
import { until } from "../support/until.js";
import { wholeTrail } from "../support/whole-trail.js";
import { MODEL } from "./model-steps.js";
import { patiently, type Players, roundOf } from "./round.js";

/** "everything" is the server, its workers and PostgreSQL at once. Redis is emptied, and the others are killed. */
export type Target = "server" | "worker" | "PostgreSQL" | "everything" | "Redis";

async function setUp(team: Team) {
  const { portfolioId } = await setUpExamples(team);
  await approve(team, await propose(team.actuary, { externalModels: [{ key: "deaths", document: MODEL }] }));
  await Promise.all([currentValuation(team.actuary), reportedValuation(team.actuary, portfolioId)]);
}

/** Sorted, because two jobs may finish in either order. */
const eventsOf = async ({ actuary }: Team) =>
  (await patiently(() => wholeTrail(actuary))).map((e) => `${e.actorName} ${e.action}: ${e.summary}`).sort();

async function play(
  team: Players,
  round: number,
  beforeStep?: (index: number, name: string) => Promise<void>,
) {
  const [figures, durations] = [[] as unknown[], [] as number[]];
  for (const [index, [name, step]] of Object.entries(roundOf(team, round)).entries()) {
    await beforeStep?.(index, name);
    const start = performance.now();
    figures.push(await step());
    durations.push(performance.now() - start);
  }
  return { figures, durations };
}

/** What each round gives, and how long its steps take, when nothing goes wrong. */
export async function undisturbedRun(rounds: number) {
  const server = await startServer();
  const team = { ...(await teamOf(server)), runner: await server.as("runner") };
  await setUp(team);
  const outcomes = [];
  for (let round = 1; round <= rounds; round++) {
    outcomes.push({ ...(await play(team, round)), events: await eventsOf(team) });
  }
  await server.stop();
  expect(JSON.stringify(outcomes)).not.toMatch(/FAILED|CANCELLED/);
  return outcomes;
}

export type UndisturbedRun = Awaited<ReturnType<typeof undisturbedRun>>;

function kill(ids: number[]) {
  for (const id of ids) {
    try {
      process.kill(id, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
  }
}

/** `basisbook up` on its own PostgreSQL. Like a service manager, this restarts the server and nothing else. */
async function startVictim(withRedis: boolean) {
  const redis = withRedis ? await startRedis() : undefined;
  const options = { embedded: true, workers: 2, env: { REDIS_URL: redis?.url } };
  let server = await startServer(options);
  const { dataDir } = server;
  let isDown = false;
  const url = () => {
    if (isDown) throw new Error("The server is down.");
    return server.url;
  };

  async function restart() {
    isDown = true;
    await server.stop("SIGKILL");
    server = await startServer({ ...options, dataDir });
    isDown = false;
  }

  /** Finds the processes first, since that takes longer than some steps do. */
  async function aimAt(target: Target): Promise<() => unknown> {
    const workers = await until(
      () => childrenOf(server.child.pid),
      (ids) => ids.length > 0,
    );
    const postmaster = (await until(() => postgresOf(dataDir)))!;
    const postgres = [postmaster, ...childrenOf(postmaster)];
    return {
      server: restart,
      worker: () => kill(workers.slice(0, 1)),
      PostgreSQL: () => kill(postgres),
      everything: () => (kill([...postgres, ...workers]), restart()),
      Redis: () => redis!.empty(),
    }[target];
  }

  const as = async (name: string) => apiClient(url, (await server.as(name)).token);
  const team = { ...(await teamOf({ as })), runner: await as("runner") };
  const jobsRunAgain = () => server.withInstallation(({ db }) => db.job.count({ where: { run: { gt: 1 } } }));
  return { team, aimAt, jobsRunAgain };
}

/** Plays one round for each target, strikes it at a seeded moment, and requires the undisturbed outcome. */
export async function expectToSurvive(
  targets: Target[],
  expected: UndisturbedRun,
  seed: number,
  report?: (line: string) => void,
) {
  const { team, aimAt, jobsRunAgain } = await startVictim(targets.includes("Redis"));
  await setUp(team);
  const moments = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: targets.length });
  let lastDurations: number[] = [];

  for (const [index, target] of targets.entries()) {
    const { figures, durations, events } = expected[index]!;
    const moment = (moments[index]! / 1e6) * durations.length;
    let now = "";
    let place = "";
    let fault: Promise<unknown> | undefined;
    const outcome = await play(team, index + 1, async (step, name) => {
      now = `during "${name}"`;
      if (step !== Math.floor(moment)) return;
      // The machine may be less busy than it was for the undisturbed run.
      const likelyMs = Math.min(durations[step]!, lastDurations[step] ?? Infinity);
      const strike = await aimAt(target);
      fault = sleep((moment - step) * likelyMs).then(() => {
        place = `Seed ${seed}, round ${index + 1}: ${target}, ${now}`;
        report?.(place);
        return strike();
      });
    });
    now = "just after the last step";
    lastDurations = outcome.durations;
    await fault;
    expect(outcome.figures, place).toEqual(figures);
    expect(await eventsOf(team), place).toEqual(events);
  }
  report?.(`${await jobsRunAgain()} jobs were cut off and ran again.`);
}
