import * as oidc from "openid-client";
import type { SignOnSettings } from "../settings.js";

const TIMEOUT_SECONDS = 10;
const SECRET_METHODS = {
  client_secret_basic: oidc.ClientSecretBasic,
  client_secret_post: oidc.ClientSecretPost,
};

/** For each way of sending the secret that the provider offers, the one that last worked first. */
const clients = new WeakMap<SignOnSettings, oidc.Configuration[]>();

/** On first use, not at start: a provider that is down must not keep local accounts out. */
export async function discover(settings: SignOnSettings): Promise<oidc.Configuration> {
  if (!clients.has(settings)) clients.set(settings, await clientsOf(settings));
  return clients.get(settings)![0]!;
}

async function clientsOf({ issuer, clientId, clientSecret }: SignOnSettings): Promise<oidc.Configuration[]> {
  const execute = [
    oidc.enableNonRepudiationChecks,
    ...(issuer.protocol === "http:" ? [oidc.allowInsecureRequests] : []),
  ];
  const open = await oidc.discovery(issuer, clientId, undefined, oidc.None(), {
    timeout: TIMEOUT_SECONDS,
    execute,
  });
  if (!clientSecret) return [open];
  const { supportsPKCE, ...metadata } = open.serverMetadata();
  const offered = Object.entries(SECRET_METHODS)
    .filter(([name]) => metadata.token_endpoint_auth_methods_supported?.includes(name))
    .map(([, method]) => method);
  return (offered.length > 0 ? offered : [oidc.ClientSecretBasic]).map((method) => {
    const client = new oidc.Configuration(metadata, clientId, undefined, method(clientSecret));
    client.timeout = TIMEOUT_SECONDS;
    for (const configure of execute) configure(client);
    return client;
  });
}

/** Whether the provider answered, and would not take this server's client id or secret. */
export function isClientRefused(error: unknown): boolean {
  if (error instanceof oidc.ResponseBodyError)
    return ["invalid_client", "unauthorized_client"].includes(error.error);
  return (
    error instanceof oidc.WWWAuthenticateChallengeError &&
    error.cause.some(({ scheme }) => scheme === "basic")
  );
}

/**
 * Trades the code for tokens. A provider may offer both ways of sending the secret and take only one from this
 * client, as Google does. A refused client has not spent the code, so the other way can be tried.
 */
export async function redeemCode(
  settings: SignOnSettings,
  answer: URL,
  checks: oidc.AuthorizationCodeGrantChecks,
): ReturnType<typeof oidc.authorizationCodeGrant> {
  const first = await discover(settings);
  const second = clients.get(settings)!.find((client) => client !== first);
  try {
    return await oidc.authorizationCodeGrant(first, answer, checks);
  } catch (error) {
    if (!second || !isClientRefused(error)) throw error;
    const tokens = await oidc.authorizationCodeGrant(second, answer, checks);
    clients.set(settings, [second, first]);
    return tokens;
  }
}
