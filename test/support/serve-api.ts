import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createAccount, createToken, type Installation, type Role, SYSTEM } from "@basisbook/governance";
import { createApi, readApiSettings } from "../../apps/api/src/index.js";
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

  const withToken = (token: string) => apiClient(url, { authorization: `Bearer ${token}` });
  return {
    url,
    installation,
    anonymous: apiClient(url, {}),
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
export type ApiClient = ReturnType<typeof apiClient>;

export function apiClient(url: string, headers: Record<string, string>) {
  const send = (
    path: string,
    init: Omit<RequestInit, "headers"> & { headers?: Record<string, string> } = {},
  ) => fetch(url + path, { redirect: "manual", ...init, headers: { ...headers, ...init.headers } });
  const post = (path: string, body: unknown, signal?: AbortSignal) =>
    send(path, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
      signal,
    });

  /** The whole answer, with the code of its first error. */
  async function ask(query: string, variables?: object) {
    const response = await post("/graphql", { query, variables });
    const { data, errors } = (await response.json()) as { data?: any; errors?: any[] };
    return { data, errors, code: errors?.[0].extensions.code as string | undefined, response };
  }

  /** The data of an answer that must have no errors. */
  async function data(query: string, variables?: object) {
    const answer = await ask(query, variables);
    if (answer.errors) throw new Error(JSON.stringify(answer.errors));
    return answer.data;
  }

  /** A subscription's results, one for each `next()`. A refusal is its only result. */
  async function* subscribe(query: string, variables?: object): AsyncGenerator<any> {
    const response = await post("/graphql/stream", { query, variables });
    if (!response.ok) return yield await response.json();
    let unread = "";
    for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
      const events = (unread + text).split("\n\n");
      unread = events.pop()!;
      for (const event of events)
        if (event.startsWith("event: next")) yield JSON.parse(event.split("\ndata: ")[1]!);
    }
  }

  return { fetch: send, post, ask, data, subscribe };
}
