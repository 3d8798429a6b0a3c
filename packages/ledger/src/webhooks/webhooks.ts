import { randomBytes, randomUUID } from "node:crypto";
import { InputError, type Problem } from "@basisbook/calc";
import type {
  Delivery as DeliveryRow,
  DeliveryAttempt,
  Transaction,
  Webhook as WebhookRow,
} from "@basisbook/db";
import { type Actor, allow } from "../actor.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { found, Refusal } from "../refusal.js";
import type { DeliverySettings } from "../notifications/delivery-settings.js";
import type { NotificationKind } from "../notifications/notification.js";
import { webhookDelivery } from "../notifications/outbox.js";
import { literalAddress, mayConnect, privateTarget } from "../notifications/targets.js";

export interface WebhookInput {
  readonly url: string;
  readonly description?: string | null;
  readonly kinds: readonly NotificationKind[];
}

export type Webhook = Omit<WebhookRow, "secret" | "deletedAt">;
export type Delivery = DeliveryRow & { readonly attempts: readonly DeliveryAttempt[] };

const MAX_WEBHOOKS = 100;
const WITH_ATTEMPTS = { attempts: { orderBy: { id: "asc" } } } as const;

/** The secret is returned this once. */
export function createWebhook(
  installation: Installation,
  actor: Actor,
  input: WebhookInput,
  settings: DeliverySettings,
): Promise<{ webhook: Webhook; secret: string }> {
  allow(actor, "administer");
  const problems = problemsWith(input, settings);
  if (problems.length > 0) throw new InputError(problems);
  const { href: url, origin } = new URL(input.url);
  const kinds = [...new Set(input.kinds)];
  const secret = `whsec_${randomBytes(32).toString("base64")}`;

  return commit(installation, actor, async (tx) => {
    if ((await tx.db.webhook.count({ where: { deletedAt: null } })) >= MAX_WEBHOOKS) {
      throw new Refusal("LIMIT_EXCEEDED", `There may be ${MAX_WEBHOOKS} webhooks. Delete one first.`);
    }
    const webhook = {
      id: randomUUID(),
      url,
      description: input.description?.trim() ?? "",
      kinds,
      createdAt: tx.at,
    };
    await tx.db.webhook.create({ data: { ...webhook, secret } });
    // Only the origin: a receiver's path often holds a secret of its own.
    await tx.record({
      action: "webhook.created",
      summary: `Added a webhook to ${origin}`,
      subjectId: webhook.id,
      details: { origin, kinds },
    });
    return { webhook, secret };
  });
}

export function listWebhooks({ db }: Installation, actor: Actor): Promise<Webhook[]> {
  allow(actor, "administer");
  return db.webhook.findMany({
    where: { deletedAt: null },
    omit: { secret: true },
    orderBy: { createdAt: "asc" },
  });
}

export function deleteWebhook(installation: Installation, actor: Actor, id: string): Promise<Webhook> {
  allow(actor, "administer");
  return commit(installation, actor, async (tx) => {
    const { secret, ...webhook } = await liveWebhook(tx.db, id);
    const { origin } = new URL(webhook.url);
    await tx.db.webhook.update({ where: { id }, data: { deletedAt: tx.at, secret: "" } });
    await tx.db.delivery.updateMany({
      where: { webhookId: id, status: "PENDING" },
      data: { status: "CANCELLED", nextAttemptAt: null },
    });
    await tx.record({ action: "webhook.deleted", summary: `Deleted a webhook to ${origin}`, subjectId: id });
    return webhook;
  });
}

/** Queues a signed message that tells of nothing, to try a receiver out. */
export function testWebhook(installation: Installation, actor: Actor, id: string): Promise<Delivery> {
  allow(actor, "administer");
  return commit(installation, actor, async (tx) => {
    const data = webhookDelivery(await liveWebhook(tx.db, id), "webhook.tested", tx.at, { webhookId: id });
    await tx.record({
      action: "webhook.tested",
      summary: `Tested a webhook to ${data.recipient}`,
      subjectId: id,
    });
    return tx.db.delivery.create({ data, include: WITH_ATTEMPTS });
  });
}

/** Newest first. */
export function listDeliveries(
  { db }: Installation,
  actor: Actor,
  { webhookId, take, after }: { webhookId?: string | null; take: number; after?: number },
): Promise<Delivery[]> {
  allow(actor, "administer");
  return db.delivery.findMany({
    where: { webhookId: webhookId ?? undefined, position: { lt: after } },
    orderBy: { position: "desc" },
    include: WITH_ATTEMPTS,
    take,
  });
}

/** Sends a message again now, under the same id, whatever became of it before. */
export function retryDelivery(installation: Installation, actor: Actor, id: string): Promise<Delivery> {
  allow(actor, "administer");
  return commit(installation, actor, async (tx) => {
    const { webhookId, type } = found(await tx.db.delivery.findUnique({ where: { id } }), `delivery ${id}`);
    if (webhookId) await liveWebhook(tx.db, webhookId);
    await tx.record({ action: "delivery.retried", summary: `Queued a ${type} message again`, subjectId: id });
    return tx.db.delivery.update({
      where: { id },
      data: { status: "PENDING", tries: 0, nextAttemptAt: tx.at },
      include: WITH_ATTEMPTS,
    });
  });
}

async function liveWebhook(db: Transaction, id: string): Promise<WebhookRow> {
  return found(await db.webhook.findUnique({ where: { id, deletedAt: null } }), `webhook ${id}`);
}

function problemsWith({ url, description, kinds }: WebhookInput, settings: DeliverySettings): Problem[] {
  const problems = {
    url: problemWithUrl(url, settings),
    description: /^[^\0]{0,200}$/.test(description ?? "")
      ? undefined
      : "Write at most 200 characters of plain text.",
    kinds: kinds.length > 0 ? undefined : "Choose at least one kind of notification.",
  };
  return Object.entries(problems).flatMap(([path, message]) => (message ? [{ path, message }] : []));
}

/** A name is checked when it is looked up, on every attempt. What can be told now is told now. */
function problemWithUrl(text: string, { allowedNetworks }: DeliverySettings): string | undefined {
  const url = text.length <= 2000 && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol)) {
    return "Write a full address, such as https://pricing.example.com/basisbook.";
  }
  if (url.username || url.password)
    return "Leave out the name and password. Each message carries a signature.";
  const isLocalName = /(^|\.)localhost\.?$/.test(url.hostname);
  const addresses = isLocalName ? ["127.0.0.1", "::1"] : [literalAddress(url) ?? []].flat();
  const isRefused =
    addresses.length > 0 && !addresses.some((address) => mayConnect(address, allowedNetworks));
  return isRefused ? privateTarget(url.hostname) : undefined;
}
