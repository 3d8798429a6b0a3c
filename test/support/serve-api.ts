import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createAccount, createToken, type Installation, type Role, SYSTEM } from "@basisbook/ledger";
import { createApi, readApiSettings } from "../../apps/api/src/index.js";
import { apiClient } from "./api-client.js";
import { cleanUpLater } from "./clean-up.js";
import { freshInstallation } from "./fresh-installation.js";

type Environment = Record<string, string>;

/** The real API on a free port of this machine, with no worker: `runDueJobs` does the jobs. Closed for you. */
export async function serveApi(
  options: { installation?: Installation; environment?: Environment | ((url: string) => Environment) } = {},
) {
  const installation = options.installation ?? (await freshInstallation());
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { environment = {} } = options;
  const api = await createApi(
    installation,
    readApiSettings(typeof environment === "function" ? environment(url) : environment),
  );
  server.on("request", api.app);
  cleanUpLater(async () => {
    await api.close();
    server.close().closeAllConnections();
  });

  const withToken = (token: string) => apiClient(url, token);
  return {
    url,
    installation,
    anonymous: apiClient(url),
    withToken,
    /** A client for a new account with these roles, and a token from the command line. */
    async as(...roles: Role[]) {
      const name = `${roles.join("-")}-${randomUUID().slice(0, 8)}`;
      const account = await createAccount(installation, SYSTEM, { name, roles });
      const { secret, credential } = await createToken(installation, SYSTEM, { accountName: name });
      return { ...withToken(secret), account, token: secret, credentialId: credential.id };
    },
  };
}

export type ServedApi = Awaited<ReturnType<typeof serveApi>>;
