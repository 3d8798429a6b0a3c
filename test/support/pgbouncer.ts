import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cleanUpLater } from "./clean-up.js";
import { pgbouncerPath } from "./prerequisites.js";
import { freePort } from "./redis.js";
import { until } from "./until.js";

const NOBODY = 65534;

/** The address of the same database through a PgBouncer of this test's own, with its default settings. */
export async function behindPgBouncer(databaseUrl: string, mode = "session") {
  const url = new URL(databaseUrl);
  const port = await freePort();
  // It refuses to run as root, and no other user may enter the run's scratch folder.
  const folder = mkdtempSync(join(tmpdir(), "basisbook-pgbouncer-"));
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const settings = join(folder, "pgbouncer.ini");
  writeFileSync(
    settings,
    `[databases]
* = host=${url.hostname} port=${url.port} user=${url.username} password=${url.password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = ${mode}
`,
  );
  chmodSync(folder, 0o711);
  chmodSync(settings, 0o644);
  const server = spawn(pgbouncerPath!, [settings], { ...user, cwd: "/", stdio: "ignore" });
  const ended = once(server, "exit");
  cleanUpLater(async () => {
    server.kill("SIGKILL");
    await ended;
    rmSync(folder, { recursive: true });
  });
  await until(() => {
    const socket = connect(port, "127.0.0.1");
    return once(socket, "connect").then(
      () => socket.destroy(),
      () => false,
    );
  });
  url.port = String(port);
  return url.href;
}
