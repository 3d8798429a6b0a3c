import { describeFault, found, signOn } from "@basisbook/ledger";
import * as oidc from "openid-client";
import type { Context } from "../context.js";
import type { Route } from "../route.js";
import type { SignOnSettings } from "../settings.js";
import { claimAt, identityOf } from "./claims.js";
import { clearCookie, readCookie, setCookie } from "./cookies.js";
import { signInTerms } from "./identify.js";
import { discover, isClientRefused, redeemCode } from "./identity-provider.js";
import { enter } from "./sign-in-resolver.js";

const HOURS_AT_PROVIDER = 0.25;

/** OpenID Connect's code flow with PKCE. What the way back needs travels in a cookie, so any process can finish it. */
export const SIGN_ON_ROUTES: readonly Route[] = [
  { method: "get", path: "/auth/sign-on", public: true, handle: (context) => redirect(context, leave) },
  { method: "get", path: "/auth/callback", public: true, handle: (context) => redirect(context, arrive) },
];

const failure = (code: string): string => `/sign-in?error=${code}`;

async function redirect(
  context: Context,
  step: (context: Context, settings: SignOnSettings) => Promise<string>,
): Promise<void> {
  const settings = found(context.settings.signOn, "single sign-on here");
  const location = await step(context, settings).catch((error: unknown) => {
    const { error: answer } = error as { error?: unknown };
    if (isClientRefused(error)) {
      context.installation.log.error(
        { requestId: context.requestId },
        "The identity provider refused this client. Check BASISBOOK_OIDC_CLIENT_ID, and whether BASISBOOK_OIDC_CLIENT_SECRET has expired.",
      );
      return failure("client-refused");
    }
    context.installation.log.warn(
      { requestId: context.requestId, answer, ...describeFault(error) },
      "single sign-on failed",
    );
    return failure(error instanceof oidc.AuthorizationResponseError ? "denied" : "unavailable");
  });
  context.response.redirect(303, location);
}

async function leave(context: Context, settings: SignOnSettings): Promise<string> {
  const pending = {
    verifier: oidc.randomPKCECodeVerifier(),
    state: oidc.randomState(),
    nonce: oidc.randomNonce(),
    returnTo: ownPage(context.request.query.returnTo),
  };
  const url = oidc.buildAuthorizationUrl(await discover(settings), {
    redirect_uri: settings.redirectUrl.href,
    scope: settings.scope,
    code_challenge: await oidc.calculatePKCECodeChallenge(pending.verifier),
    code_challenge_method: "S256",
    state: pending.state,
    nonce: pending.nonce,
  });
  setCookie(context, "sign-on", new URLSearchParams(pending).toString(), HOURS_AT_PROVIDER);
  return url.href;
}

async function arrive(context: Context, settings: SignOnSettings): Promise<string> {
  const { verifier, state, nonce, returnTo } = Object.fromEntries(
    new URLSearchParams(readCookie(context, "sign-on")),
  );
  if (!verifier || !state || !nonce || state !== context.request.query.state) return failure("expired");
  clearCookie(context, "sign-on");

  const provider = await discover(settings);
  const answer = new URL(settings.redirectUrl);
  answer.search = new URL(context.request.originalUrl, answer).search;
  const tokens = await redeemCode(settings, answer, {
    pkceCodeVerifier: verifier,
    expectedState: state,
    expectedNonce: nonce,
  });
  // Expecting a nonce makes the library insist on an ID token.
  const claims = tokens.claims() as oidc.IDToken;
  // Some providers put groups in the ID token, and some only give them when asked.
  const more =
    claimAt(claims, settings.groupsClaim) !== undefined || !provider.serverMetadata().userinfo_endpoint
      ? {}
      : await oidc.fetchUserInfo(provider, tokens.access_token, claims.sub);

  const outcome = await signOn(
    context.installation,
    identityOf({ ...more, ...claims }, settings),
    signInTerms(context),
  );
  if (typeof outcome === "string") return failure(outcome);
  await enter(context, outcome);
  return ownPage(returnTo);
}

/** Browsers read `//host` and `/\host` as another site, and skip tabs and line breaks between the two. */
function ownPage(path: unknown): string {
  return typeof path === "string" && /^\/(?!\/)[^\\\s\p{Cc}]{0,1000}$/u.test(path) ? path : "/";
}
