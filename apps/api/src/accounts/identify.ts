import { authenticate, type Caller, Refusal, type SignInTerms } from "@basisbook/ledger";
import type { Request } from "express";
import type { Context } from "../context.js";
import { clientAddress } from "../limits/client-address.js";
import { readCookie } from "./cookies.js";
import type { Route } from "../route.js";

export function bearerToken(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
}

/** Who sent a request. A token, good or bad, speaks for the request: the cookie is no fallback. */
export async function identify(
  exchange: Pick<Context, "installation" | "settings" | "request" | "response">,
): Promise<Caller | undefined> {
  const { installation, request } = exchange;
  if (/^Bearer /i.test(request.headers.authorization ?? "")) {
    return authenticate(installation, "token", bearerToken(request) ?? "");
  }
  return authenticate(installation, "sign-in", readCookie(exchange, "sign-in") ?? "");
}

/** Power Query can keep a password, but not a Bearer token. The user name is ignored. */
async function byBasicPassword({ installation, request }: Context): Promise<Caller | undefined> {
  const pair = /^Basic +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
  const password = pair && /:([^:]*)$/.exec(Buffer.from(pair, "base64").toString())?.[1];
  const caller = password ? await authenticate(installation, "token", password.trim()) : undefined;
  if (!caller || caller.readOnly || caller.roles.every((role) => role === "reader")) return caller;
  throw new Refusal(
    "FORBIDDEN",
    "This token can do more than read, so it is not taken as a password. Make a read-only token on your account page.",
  );
}

/** Who sent a request, where the route takes credentials of their kind. */
export async function identifyFor(route: Route, context: Context): Promise<Caller | undefined> {
  // A password that is no token may be meant for a proxy in front of us, so the cookie still counts.
  if (route.forSpreadsheets) return (await byBasicPassword(context)) ?? identify(context);
  const caller = await identify(context);
  if (!caller?.readOnly) return caller;
  throw new Refusal(
    "FORBIDDEN",
    "A read-only token opens only the addresses under /data. Use another token here.",
  );
}

export function signInTerms({ request, settings }: Context): SignInTerms & { attemptsAllowed: number } {
  return {
    address: clientAddress(request),
    hours: settings.signInHours,
    attemptsAllowed: settings.limits.passwordAttempts,
  };
}
