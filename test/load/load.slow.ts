// npm run test:load
import { createAccount, createToken, type Installation, SYSTEM } from "@basisbook/ledger";
import { expect, it } from "vitest";
import { apiClient } from "../support/api-client.js";
import { currentValuation, setUpExamples, teamOf } from "../support/main-job.js";
import { manyPolicies } from "../support/many-policies.js";
import { startServer } from "../support/start-server.js";
import { until } from "../support/until.js";
import { wholeTrail } from "../support/whole-trail.js";
import { CLIENTS } from "./clients.js";

const DURATION_MS = 60_000;

/** Another client's approval can overtake these, and then they are rightly refused. */
const RACES = ["propose: CONFLICT", "approve: CONFLICT"];

function tally(words: string[]) {
  const counts: Record<string, number> = {};
  for (const word of words.toSorted()) counts[word] = (counts[word] ?? 0) + 1;
  return counts;
}

async function enrol(installation: Installation, url: string) {
  const clients = [];
  for (const { role, count, tasks } of CLIENTS) {
    for (let number = 1; number <= count; number++) {
      const { name } = await createAccount(installation, SYSTEM, {
        name: `${role}-${number}`,
        roles: [role],
      });
      const { secret } = await createToken(installation, SYSTEM, { accountName: name });
      clients.push({ client: apiClient(url, secret), tasks: Object.entries(tasks) });
    }
  }
  return clients;
}

it("50 clients that read and write for a minute get no server error", async () => {
  const server = await startServer({ embedded: true, workers: 2 });
  const team = await teamOf(server);
  await setUpExamples(team, { policies: manyPolicies(10_000) });
  await currentValuation(team.actuary);
  const clients = await server.withInstallation((installation) => enrol(installation, server.url));

  const outcomes: string[] = [];
  const errors: string[] = [];
  const logBefore = server.output.stderr.length;
  const end = Date.now() + DURATION_MS;
  await Promise.all(
    clients.map(async ({ client, tasks }, index) => {
      for (let turn = index * 1001; Date.now() < end; turn++) {
        const [name, task] = tasks[turn % tasks.length]!;
        await task(client, turn).then(
          () => outcomes.push(name),
          (error) => {
            const outcome = `${name}: ${error.code}`;
            if (RACES.includes(outcome)) outcomes.push(outcome);
            else errors.push(`${name}: ${error.message} ${error.cause ?? ""}`);
          },
        );
      }
    }),
  );
  const log = () => server.output.stderr.slice(logBefore).split("\n");
  const requests = log().filter((line) => line.includes('"msg":"request"')).length;

  console.log({ clients: clients.length, requests, tasks: tally(outcomes) });
  expect(tally(errors)).toEqual({});

  await server.withInstallation(async (installation) => {
    const jobs = (status: object) => installation.db.job.count({ where: { kind: { not: "day" }, status } });
    const unfinished = () => jobs({ in: ["QUEUED", "RUNNING"] });
    // However long the backlog is, it has to keep shrinking.
    for (let left = await unfinished(); left > 0;) left = await until(unfinished, (now) => now < left);
    expect(await jobs({ equals: "FAILED" })).toBe(0);
  });
  expect(log().filter((line) => /"level":"(error|fatal)"|"status":5/.test(line))).toEqual([]);
  const events = tally((await wholeTrail(team.actuary)).map(({ action }) => action));
  console.log(events);
  expect(events["proposal.approved"]).toBeGreaterThan(1);
});
