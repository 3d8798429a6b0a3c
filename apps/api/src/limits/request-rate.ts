import { Refusal } from "@basisbook/ledger";
import { RateLimiterMemory } from "rate-limiter-flexible";
import type { Context } from "../context.js";
import type { Limits } from "../settings.js";
import { clientAddress } from "./client-address.js";

/** Counts in this process alone: for each token or sign-in, and for each address that has neither. */
export function rateLimiter({ requestsPerSecond }: Limits): (context: Context) => Promise<void> {
  const limiter = new RateLimiterMemory({ points: requestsPerSecond, duration: 1 });
  return async ({ caller, request, response }) => {
    try {
      await limiter.consume(caller?.credentialId ?? clientAddress(request));
    } catch {
      response.status(429).set("Retry-After", "1");
      throw new Refusal(
        "LIMIT_EXCEEDED",
        `Send at most ${requestsPerSecond} requests a second, or use a batch.`,
      );
    }
  };
}
