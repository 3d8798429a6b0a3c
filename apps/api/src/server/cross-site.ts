import { Refusal } from "@basisbook/ledger";
import type { Request } from "express";

/**
 * A browser sends its cookies whichever page asks it to, so a request that changes anything has to come from
 * our own pages. Programs send neither of these headers, and no other site can make a browser send a token.
 */
export function refuseCrossSite(request: Request, publicUrl: URL | undefined): void {
  const { origin, authorization, "sec-fetch-site": site } = request.headers;
  if (request.method !== "POST" || /^Bearer /i.test(authorization ?? "")) return;
  const ours = site
    ? site === "same-origin" || site === "none"
    : !origin ||
      origin === publicUrl?.origin ||
      (URL.canParse(origin) && new URL(origin).host === request.host);
  if (!ours) throw new Refusal("FORBIDDEN", "Requests from another site's pages are refused.");
}
