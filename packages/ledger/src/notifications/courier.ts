import { setMaxListeners } from "node:events";
import type { Delivery } from "@basisbook/db";
import { type Installation, onChange } from "../installation.js";
import type { DeliverySettings } from "./delivery-settings.js";
import { type Outcome, postWebhook, type Resolver, systemResolver } from "./post-webhook.js";
import { sendEmail } from "./send-email.js";

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];

/** The waits after each failed attempt: ten attempts over about three days, as Standard Webhooks suggests. */
const RETRY_AFTER_MS = [
  5 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  ...[2, 5, 10, 14, 20, 24].map((hours) => hours * HOUR),
];
/** An attempt whose lease has not been renewed by now died with its process. */
const LEASE_MS = MINUTE;
/** At a shutdown, for a mail server that may have the message already. */
const MAIL_GRACE_MS = 5 * SECOND;
const LOOK_EVERY_MS = 2 * SECOND;
const EMAIL_LANE = "email";

interface CourierOptions {
  readonly resolve?: Resolver;
  /** For a webhook to answer, or a mail server to greet. */
  readonly timeoutMs?: number;
}

/**
 * Sends what the outbox holds, at least once. It only waits on sockets, holds no database connection
 * meanwhile, and stays out of the job queue, so no receiver can hold up a calculation. Each receiver has a
 * lane of its own, so none holds up another. Any number of processes may run one.
 */
export class Courier {
  private readonly lanes = new Map<string, Promise<void>>();
  private readonly stopping = new AbortController();
  private readonly stopWaking: () => void;
  private looking: Promise<void> = Promise.resolve();
  private isLookDue = false;

  constructor(
    private readonly installation: Installation,
    private readonly settings: DeliverySettings,
    private readonly options: CourierOptions = {},
  ) {
    setMaxListeners(0, this.stopping.signal);
    const timer = setInterval(() => this.wake(), LOOK_EVERY_MS);
    const unsubscribe = onChange(installation, (change) => change === "commit" && this.wake());
    this.stopWaking = () => {
      clearInterval(timer);
      unsubscribe();
    };
    this.wake();
  }

  async stop(): Promise<void> {
    this.stopWaking();
    this.stopping.abort();
    await this.looking;
    await Promise.all(this.lanes.values());
  }

  private wake(): void {
    if (this.isLookDue || this.stopping.signal.aborted) return;
    this.isLookDue = true;
    this.looking = this.looking.then(() => this.look()).catch((error) => this.complain(error));
  }

  private async look(): Promise<void> {
    this.isLookDue = false;
    for (const delivery of await this.claim()) {
      const lane = delivery.webhookId ?? EMAIL_LANE;
      const sending = this.deliver(delivery)
        .catch((error) => this.complain(error))
        .finally(() => {
          this.lanes.delete(lane);
          this.wake();
        });
      this.lanes.set(lane, sending);
    }
  }

  /** Leases the oldest message that is due in each idle lane. Of two processes, one gets it. */
  private claim(): Promise<Delivery[]> {
    const now = this.installation.now();
    return this.installation.db.$queryRaw<Delivery[]>`
      UPDATE "Delivery" SET tries = tries + 1, "nextAttemptAt" = ${new Date(now.getTime() + LEASE_MS)}
      WHERE status = 'PENDING' AND "nextAttemptAt" <= ${now} AND position IN (
        SELECT min(position) FROM "Delivery"
        WHERE status = 'PENDING' AND "nextAttemptAt" <= ${now}
          AND coalesce("webhookId", ${EMAIL_LANE}) <> ALL(${[...this.lanes.keys()]}::text[])
        GROUP BY "webhookId")
      RETURNING *`;
  }

  private async deliver(delivery: Delivery): Promise<void> {
    const { db } = this.installation;
    const { id, tries } = delivery;
    const ours = { id, tries, status: "PENDING" } as const;
    const [at, started] = [this.installation.now(), performance.now()];
    const outcome = await this.whileLeased(ours, () => this.send(delivery, at));

    if (outcome?.error && this.stopping.signal.aborted) {
      // Cut short by a shutdown, which is not the receiver's failure.
      await db.delivery.updateMany({ where: ours, data: { tries: tries - 1, nextAttemptAt: at } });
    } else if (!outcome) {
      await db.delivery.updateMany({ where: ours, data: { status: "CANCELLED", nextAttemptAt: null } });
    } else {
      const { statusCode, error } = outcome;
      const durationMs = Math.round(performance.now() - started);
      await db.$transaction([
        db.deliveryAttempt.create({ data: { deliveryId: id, at, durationMs, statusCode, error } }),
        db.delivery.updateMany({ where: ours, data: afterAttempt(outcome, tries, this.installation.now()) }),
      ]);
    }
  }

  /** Keeps other processes from sending the same message, however long this attempt takes. */
  private async whileLeased<T>(
    ours: Pick<Delivery, "id" | "tries" | "status">,
    work: () => Promise<T>,
  ): Promise<T> {
    const { db, now } = this.installation;
    const renew = (): Promise<unknown> =>
      db.delivery.updateMany({ where: ours, data: { nextAttemptAt: new Date(now().getTime() + LEASE_MS) } });
    let renewing: Promise<unknown> = Promise.resolve();
    const timer = setInterval(
      () => {
        renewing = renewing.then(renew).catch((error) => this.complain(error));
      },
      Math.min(this.timeoutMs, LEASE_MS / 4),
    );
    try {
      return await work();
    } finally {
      clearInterval(timer);
      await renewing;
    }
  }

  private get timeoutMs(): number {
    return this.options.timeoutMs ?? 15 * SECOND;
  }

  /** Gives no outcome where there is nowhere to send it. */
  private async send(delivery: Delivery, at: Date): Promise<Outcome | undefined> {
    const { resolve = systemResolver } = this.options;
    const { allowedNetworks, mail } = this.settings;
    const { id: messageId, payload, webhookId } = delivery;
    if (!webhookId) {
      return (
        mail &&
        this.cutOff({ graceMs: MAIL_GRACE_MS }, (signal) => sendEmail(delivery, mail, this.timeoutMs, signal))
      );
    }
    const webhook = await this.installation.db.webhook.findUnique({
      where: { id: webhookId, deletedAt: null },
    });
    if (!webhook) return undefined;
    return this.cutOff({ graceMs: 0, afterMs: this.timeoutMs }, (signal) =>
      postWebhook({ ...webhook, messageId, payload, at, allowedNetworks, resolve, signal }),
    );
  }

  /** Aborts an attempt `afterMs` from now, or `graceMs` into a shutdown. */
  private async cutOff(
    { graceMs, afterMs }: { graceMs: number; afterMs?: number },
    attempt: (signal: AbortSignal) => Promise<Outcome>,
  ): Promise<Outcome> {
    const controller = new AbortController();
    const timers: NodeJS.Timeout[] = [];
    const abortIn = (ms: number): void => void timers.push(setTimeout(() => controller.abort(), ms));
    const onStop = (): void => abortIn(graceMs);
    if (afterMs !== undefined) abortIn(afterMs);
    if (this.stopping.signal.aborted) onStop();
    this.stopping.signal.addEventListener("abort", onStop);
    try {
      return await attempt(controller.signal);
    } finally {
      timers.forEach(clearTimeout);
      this.stopping.signal.removeEventListener("abort", onStop);
    }
  }

  private complain(error: unknown): void {
    this.installation.log.warn({ err: error }, "The outbox could not be worked on just now.");
  }
}

function afterAttempt(
  { error, final }: Outcome,
  tries: number,
  now: Date,
): Pick<Delivery, "status" | "nextAttemptAt"> {
  if (!error) return { status: "DELIVERED", nextAttemptAt: null };
  const wait = RETRY_AFTER_MS[tries - 1];
  if (final || wait === undefined) return { status: "FAILED", nextAttemptAt: null };
  return { status: "PENDING", nextAttemptAt: new Date(now.getTime() + wait) };
}
