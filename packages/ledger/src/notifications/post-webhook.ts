import { lookup } from "node:dns/promises";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { Webhook as Signer } from "standardwebhooks";
import { connectionTrouble } from "./connection-trouble.js";
import { literalAddress, mayConnect, privateTarget } from "./targets.js";

/** How an attempt ended. */
export interface Outcome {
  readonly statusCode?: number;
  /** Absent where the message was accepted. */
  readonly error?: string;
  /** Trying again cannot help. */
  readonly final?: boolean;
}

export type Resolver = (hostname: string) => Promise<readonly string[]>;

export const systemResolver: Resolver = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

interface Posting {
  readonly url: string;
  readonly secret: string;
  readonly messageId: string;
  readonly payload: string;
  readonly at: Date;
  readonly allowedNetworks: readonly string[];
  readonly resolve: Resolver;
  readonly signal: AbortSignal;
}

class RefusedTarget extends Error {}

/** Posts one message, signed as Standard Webhooks. Follows no redirect, and reads nothing of the answer but its status. */
export function postWebhook(posting: Posting): Promise<Outcome> {
  const { messageId, payload, at, signal } = posting;
  const url = new URL(posting.url);
  const literal = literalAddress(url);
  if (literal && !mayConnect(literal, posting.allowedNetworks)) {
    return Promise.resolve({ error: privateTarget(literal), final: true });
  }
  const headers = {
    "content-type": "application/json",
    "content-length": Buffer.byteLength(payload),
    "user-agent": "Basisbook",
    "webhook-id": messageId,
    "webhook-timestamp": Math.floor(at.getTime() / 1000),
    "webhook-signature": new Signer(posting.secret).sign(messageId, at, payload),
  };

  return new Promise((settle) => {
    // No agent: a pooled socket, or a proxy from the environment, would go round the look-up's check.
    const options = { method: "POST", headers, signal, agent: false, lookup: guardedLookup(posting) };
    const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options, (response) => {
      settle(outcomeOf(response.statusCode ?? 0));
      response.destroy();
    });
    request.on("error", (error: NodeJS.ErrnoException) => {
      if (error instanceof RefusedTarget) settle({ error: error.message, final: true });
      else if (signal.aborted) settle({ error: "The receiver did not answer in time." });
      else settle({ error: connectionTrouble("The receiver", error) });
    });
    request.on("close", () => settle({ error: "The receiver closed the connection without an answer." }));
    request.end(payload);
  });
}

/** The socket gets the very addresses that were checked, so a name cannot change its answer in between. */
function guardedLookup({ resolve, allowedNetworks }: Posting): LookupFunction {
  return (hostname, options, answer) => {
    resolve(hostname).then(
      (addresses) => {
        const allowed = addresses
          .filter((address) => mayConnect(address, allowedNetworks))
          .map((address) => ({ address, family: isIP(address) }));
        if (!allowed[0]) answer(new RefusedTarget(privateTarget(hostname)), []);
        else if (options.all) answer(null, allowed);
        else answer(null, allowed[0].address, allowed[0].family);
      },
      (error: NodeJS.ErrnoException) => answer(error, []),
    );
  };
}

function outcomeOf(statusCode: number): Outcome {
  if (statusCode >= 200 && statusCode < 300) return { statusCode };
  const redirect = statusCode >= 300 && statusCode < 400 ? " Redirects are not followed." : "";
  return { statusCode, error: `The receiver answered ${statusCode}.${redirect}`, final: statusCode === 410 };
}
