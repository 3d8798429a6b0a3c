import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";
import { cleanUpLater } from "../../../../test/support/clean-up.js";

export const CLIENT = { id: "basisbook", secret: "the client's secret" };

/** A real OpenID provider on this machine, which insists on PKCE. Whoever `visitor` names signs in at once. */
export async function startIdentityProvider() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  cleanUpLater(async () => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const state = {
    visitor: undefined as { sub: string; [claim: string]: unknown } | undefined,
    refusesBasic: false,
  };

  function register(redirectUrl: string) {
    const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
    const provider = new Provider(issuer, {
      clients: [{ client_id: CLIENT.id, client_secret: CLIENT.secret, redirect_uris: [redirectUrl] }],
      jwks: { keys: [key] },
      cookies: { keys: ["for tests"] },
      pkce: { required: () => true },

      claims: {
        profile: ["preferred_username", "groups", "oid", "tid", "hasgroups", "realm_access"],
        email: ["email"],
      },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
      findAccount: (_context: unknown, accountId: string) => ({ accountId, claims: () => state.visitor! }),
    });
    const answer = provider.callback();
    server.on("request", async (request, response) => {
      if (state.refusesBasic && request.url === "/token" && request.headers.authorization) {
        return void response
          .writeHead(401, { "content-type": "application/json" })
          .end('{"error":"invalid_client"}');
      }
      if (!request.url!.startsWith("/interaction/")) return answer(request, response);
      if (!state.visitor) return provider.interactionFinished(request, response, { error: "access_denied" });
      const accountId = state.visitor.sub;
      const grant = new provider.Grant({ accountId, clientId: CLIENT.id });
      grant.addOIDCScope("openid profile email");
      await provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    });
  }

  return { issuer, state, register };
}

/** Follows redirects with one cookie jar, and stops before the first address that `stopAt` matches. */
export async function browse(start: string, stopAt: RegExp, jar = new Map<string, string>()) {
  const cookie = () => [...jar].map(([name, value]) => `${name}=${value}`).join("; ");
  const visited = [];
  for (let url = new URL(start); ;) {
    const response = await fetch(url, { redirect: "manual", headers: { cookie: cookie() } });
    for (const set of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(set)!;
      jar.set(name!, value!);
    }
    const location = response.headers.get("location");
    if (!location) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
    visited.push((url = new URL(location, url)));
    if (url.hostname !== "127.0.0.1" || stopAt.test(url.pathname))
      return { url, visited, jar, cookie: cookie() };
  }
}
