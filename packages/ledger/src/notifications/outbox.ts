import { randomUUID } from "node:crypto";
import type { Prisma, Transaction, Webhook } from "@basisbook/db";
import type { TrailEvent } from "../trail/event.js";
import { lettersAbout } from "./letters.js";
import { notificationOf } from "./notification.js";

type NewDelivery = Prisma.DeliveryCreateManyInput;

/** Writes what has to be sent about these events, in their own transaction. Nothing is sent from here. */
export async function queueDeliveries(db: Transaction, events: readonly TrailEvent[]): Promise<void> {
  const deliveries: NewDelivery[] = [];
  for (const event of events) {
    const at = new Date(event.at);
    const notification = notificationOf(event);
    if (notification) {
      const { kind, type, at: _at, ...data } = notification;
      const webhooks = await db.webhook.findMany({ where: { deletedAt: null, kinds: { has: kind } } });
      deliveries.push(...webhooks.map((webhook) => webhookDelivery(webhook, type, at, data)));
    }
    for (const { to, ...letter } of await lettersAbout(db, event)) {
      deliveries.push({ ...due(at), recipient: to, type: event.action, payload: JSON.stringify(letter) });
    }
  }
  if (deliveries.length > 0) await db.delivery.createMany({ data: deliveries });
}

/** The payload has the shape that Standard Webhooks recommends. */
export function webhookDelivery({ id, url }: Webhook, type: string, at: Date, data: object): NewDelivery {
  const payload = JSON.stringify({ type, timestamp: at.toISOString(), data });
  return { ...due(at), webhookId: id, recipient: new URL(url).origin, type, payload };
}

function due(at: Date): Pick<NewDelivery, "id" | "createdAt" | "nextAttemptAt"> {
  return { id: `msg_${randomUUID().replaceAll("-", "")}`, createdAt: at, nextAttemptAt: at };
}
