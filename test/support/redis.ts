import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Redis } from "ioredis";
import { cleanUpLater } from "./clean-up.js";
import { freshFolder } from "./fresh-installation.js";
import { redisPath } from "./prerequisites.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A real Redis server of this test's own, which keeps nothing on disk. */
export async function startRedis(...settings: string[]) {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const start = () =>
    spawn(redisPath!, ["--port", String(port), "--bind", "127.0.0.1", "--save", "", ...settings], {
      cwd: freshFolder(),
      stdio: "ignore",
    });
  let server = start();
  const client = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => {});
  const kill = () => Promise.all([once(server, "exit"), server.kill("SIGKILL")]);
  cleanUpLater(async () => {
    client.disconnect();
    await kill();
  });
  await client.ping();
  return {
    url,
    keys: () => client.keys("*"),
    remove: (keys: string[]) => client.del(keys),
    empty: () => client.flushall(),
    async killAndRestart() {
      await kill();
      server = start();
      await client.ping();
    },
  };
}
