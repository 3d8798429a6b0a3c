import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { useEmbeddedDatabase, withSession } from "@basisbook/db";
import { expect, it } from "vitest";
import { basisbook } from "../support/basisbook.js";
import { cleanUpLater } from "../support/clean-up.js";
import { freshFolder } from "../support/fresh-installation.js";

/** Processes and shared memory of its own, as a container has. */
const CONTAINER = [
  ...(process.getuid?.() === 0 ? [] : ["--map-current-user"]),
  "--pid",
  "--ipc",
  "--mount-proc",
  "--kill-child",
];

// Many systems forbid namespaces, CI's among them, so embedded-database.test.ts also imitates one.
const mayUnshare = spawnSync("unshare", [...CONTAINER, "--net", "true"]).status === 0;
if (!mayUnshare)
  process.stderr.write('Skipped "a command in a second container": unshare is not allowed here.\n');

it.runIf(mayUnshare)(
  "a command in a second container joins the first one's PostgreSQL or refuses, and never starts another",
  async () => {
    const data = freshFolder();
    const first = await useEmbeddedDatabase(data, { durable: false });
    cleanUpLater(() => first.release());
    const claim = () => readFileSync(join(data, "postgres", "data", "postmaster.pid"), "utf8");
    const before = claim();
    const addUser = (name: string, ...namespaces: string[]) =>
      basisbook(["user", "add", name, "--role", "reader", "--data", data], {
        within: ["unshare", ...CONTAINER, ...namespaces],
      });

    expect(await addUser("same-network")).toMatchObject({ code: 0 });
    expect(await addUser("own-network", "--net")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("open in another container"),
    });
    expect(claim()).toBe(before);
    const { rows } = await withSession(first.url, (session) => session.query('SELECT name FROM "Account"'));
    expect(rows).toEqual([{ name: "same-network" }]);
  },
);
