import { type Caller, type Installation, Refusal } from "@basisbook/ledger";
import DataLoader from "dataloader";
import type { Request, Response } from "express";
import { AnswerSize } from "./limits/answer-size.js";
import type { ApiSettings } from "./settings.js";

/** What every resolver and route gets. A class, since Apollo's copy of a context keeps only inherited getters. */
export class Context {
  readonly loaders = new Map<unknown, unknown>();
  readonly answerSize: AnswerSize;

  constructor(
    readonly installation: Installation,
    readonly settings: ApiSettings,
    readonly request: Request,
    readonly response: Response,
    readonly requestId: string,
    /** Absent when the request has no valid credentials. Only signing in and changing a password replace it. */
    public caller: Caller | undefined,
  ) {
    this.answerSize = new AnswerSize(settings.limits.answerBytes);
  }

  get actor(): Caller {
    if (!this.caller) throw unauthenticated();
    return this.caller;
  }
}

export function unauthenticated(): Refusal {
  return new Refusal(
    "UNAUTHENTICATED",
    'Sign in, or send a valid token as "Authorization: Bearer TOKEN". Sign-ins and tokens can expire or be revoked.',
  );
}

/**
 * Turns a look-up of many keys into a look-up of one, so that a list costs one query and not one a row.
 * `loadAll` answers in the order of its keys. Nothing is remembered once a batch has left, so a field read
 * after a mutation, or on a subscription's next event, is never stale.
 */
export function batched<Key, Value>(
  loadAll: (context: Context, keys: readonly Key[]) => Promise<readonly (Value | Error)[]>,
  identify: (key: Key) => unknown = (key) => key,
): (context: Context, key: Key) => Promise<Value> {
  function createLoader(context: Context): DataLoader<Key, Value, unknown> {
    const loader: DataLoader<Key, Value, unknown> = new DataLoader(
      (keys) => {
        loader.clearAll();
        return loadAll(context, keys);
      },
      { cacheKeyFn: identify },
    );
    context.loaders.set(loadAll, loader);
    return loader;
  }
  return (context, key) =>
    ((context.loaders.get(loadAll) as DataLoader<Key, Value> | undefined) ?? createLoader(context)).load(key);
}
