import { parse } from "cookie";
import type { CookieOptions } from "express";
import type { Context } from "../context.js";

type Exchange = Pick<Context, "settings" | "request" | "response">;

/** `sign-on` lives only between leaving for the identity provider and coming back. */
type Cookie = "sign-in" | "sign-on";

/** Believes X-Forwarded-Proto from anyone: a client that lies only makes its own cookie stricter. */
export function overTls({ settings, request }: Exchange): boolean {
  const forwarded = request.get("X-Forwarded-Proto")?.startsWith("https") ?? false;
  return request.secure || forwarded || settings.publicUrl?.protocol === "https:";
}

/** The prefix stops a sibling domain from planting a cookie of the same name. */
const nameOf = (exchange: Exchange, cookie: Cookie): string =>
  `${overTls(exchange) ? "__Host-" : ""}basisbook-${cookie}`;

/** Lax, since Strict would drop the cookie on a link from an email and on the way back from the provider. */
const optionsOf = (exchange: Exchange): CookieOptions => ({
  httpOnly: true,
  sameSite: "lax",
  secure: overTls(exchange),
});

export function readCookie(exchange: Exchange, cookie: Cookie): string | undefined {
  return parse(exchange.request.headers.cookie ?? "")[nameOf(exchange, cookie)];
}

export function setCookie(exchange: Exchange, cookie: Cookie, value: string, hours: number): void {
  exchange.response.cookie(nameOf(exchange, cookie), value, {
    ...optionsOf(exchange),
    maxAge: hours * 3_600_000,
  });
}

export function clearCookie(exchange: Exchange, cookie: Cookie): void {
  exchange.response.clearCookie(nameOf(exchange, cookie), optionsOf(exchange));
}
