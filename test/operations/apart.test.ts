import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withSession } from "@basisbook/db";
import { beforeAll, expect, inject, it } from "vitest";
import { apiClient } from "../support/api-client.js";
import { basisbook, launch } from "../support/basisbook.js";
import { freshFolder } from "../support/fresh-installation.js";
import {
  approve,
  currentValuation,
  example,
  impactOf,
  propose,
  proposeExampleChange,
  setUpExamples,
  type Team,
  teamOf,
  termPremium,
  withUploads,
} from "../support/main-job.js";
import { manyPolicies } from "../support/many-policies.js";
import { describeWith } from "../support/prerequisites.js";
import { startRedis } from "../support/redis.js";
import { type Server, startServer } from "../support/start-server.js";
import { wholeTrail } from "../support/whole-trail.js";

/** As an insurer's administrators would hand it over: empty, with an owner who is no superuser. */
async function ownedDatabase() {
  const name = `owned_${randomUUID().replaceAll("-", "")}`;
  await withSession(inject("postgresUrl"), async (session) => {
    await session.query(`CREATE ROLE ${name} LOGIN PASSWORD '${name}'`);
    await session.query(`CREATE DATABASE ${name} OWNER ${name}`);
    await session.query(`ALTER DATABASE ${name} SET TimeZone = 'Asia/Kolkata'`);
  });
  return `postgresql://${name}:${name}@${new URL(inject("postgresUrl")).host}/${name}`;
}

async function figuresOfMainJob(team: Team, policies: string) {
  await setUpExamples(team, { policies });
  const before = await currentValuation(team.actuary);
  const impact = await approve(team, await proposeExampleChange(team));
  const after = await currentValuation(team.actuary);
  const computed = [before, impact, after].map(({ id, ...figures }) => figures);
  return { computed, premium: await termPremium(team.actuary) };
}

describeWith(["Redis"], "`api` and two `worker` processes, on DATABASE_URL and REDIS_URL", () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let api: Server;
  let team: Team;
  let workers: ReturnType<typeof launch>[];

  beforeAll(async () => {
    redis = await startRedis();
    const env = { DATABASE_URL: await ownedDatabase(), REDIS_URL: redis.url };
    // All three meet an empty database at once.
    workers = [1, 2].map(() => launch(["worker", "--workers", "1", "--data", freshFolder()], { env }));
    api = await startServer({ part: "api", databaseUrl: env.DATABASE_URL, env });
    team = await teamOf(api);
    await Promise.all(workers.map(({ printed }) => printed(/running 1 worker/)));
  });

  it("run the main job, with the same bits as one worker on the PostgreSQL queue", async () => {
    // Enough to split a product into chunks.
    const policies = manyPolicies(50_000);
    const [apart, together] = await Promise.all([
      figuresOfMainJob(team, policies),
      startServer()
        .then(teamOf)
        .then((other) => figuresOfMainJob(other, policies)),
    ]);
    expect(apart).toEqual(together);
    expect(apart.computed[2].gaap.total).not.toBe(apart.computed[0].gaap.total);
    expect(apart.premium.gaap.basisVersion.number).toBe(2);
    expect(await redis.keys()).not.toEqual([]);
  });

  it("give a backup under load that opens elsewhere with the same figures, trail and tokens", async () => {
    const { actuary } = team;
    // With no worker, this proposal's impact is still to be done when the backup is taken.
    expect(await Promise.all(workers.map(({ stop }) => stop()))).toMatchObject([{ code: 0 }, { code: 0 }]);
    const document = await withUploads(actuary, example("gaap.yaml"));
    const proposalId = await propose(actuary, { bases: [{ key: "gaap", basedOn: 2, document }] });

    let isLoaded = true;
    const load = Object.entries(team).map(async ([name, client]) => {
      for (let count = 1; isLoaded; count++) {
        await client.graphql("mutation ($input: CommentInput!) { addComment(input: $input) { id } }", {
          input: { proposalId, body: `Remark ${count} by the ${name}` },
        });
        await actuary.upload("note.txt", `Note ${count} for the ${name}`);
        await sleep(50);
      }
    });
    const file = join(freshFolder(), "backup");
    const eventsBefore = await wholeTrail(actuary);
    const backup = await api.command("backup", file);
    isLoaded = false;
    await Promise.all(load);
    expect(backup).toMatchObject({ code: 0 });

    const dataDir = join(freshFolder(), "restored");
    expect(await basisbook(["restore", file, "--data", dataDir])).toMatchObject({ code: 0 });
    const copy = apiClient((await startServer({ embedded: true, dataDir })).url, actuary.token);
    expect(await termPremium(copy)).toEqual(await termPremium(actuary));
    expect(await currentValuation(copy)).toEqual(await currentValuation(actuary));
    expect((await impactOf(copy, proposalId)).status).toBe("SUCCEEDED");

    const restored = await wholeTrail(copy);
    expect(restored.splice(-2).map(({ action }) => action)).toEqual(["backup.restored", "impact.finished"]);
    expect(restored.length).toBeGreaterThan(eventsBefore.length);
    expect(restored).toEqual((await wholeTrail(actuary)).slice(0, restored.length));
    // The tables are of one moment: each comment has its event, and each event its comment.
    const { proposal } = await copy.graphql(`{ proposal(id: "${proposalId}") { comments { id } } }`);
    expect(proposal.comments).toHaveLength(restored.filter(({ action }) => /comment/.test(action)).length);
  });
});
