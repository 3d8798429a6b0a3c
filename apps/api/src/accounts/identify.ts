import { authenticate, type Caller, type SignInTerms } from "@basisbook/ledger";
import type { Request } from "express";
import type { Context } from "../context.js";
import { clientAddress } from "../limits/client-address.js";
import { readCookie } from "./cookies.js";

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

export function signInTerms({ request, settings }: Context): SignInTerms & { attemptsAllowed: number } {
  return {
    address: clientAddress(request),
    hours: settings.signInHours,
    attemptsAllowed: settings.limits.passwordAttempts,
  };
}
