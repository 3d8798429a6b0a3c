import {
  createWebhook,
  deleteWebhook,
  type Delivery,
  listDeliveries,
  listWebhooks,
  retryDelivery,
  testWebhook,
  type Webhook,
} from "@basisbook/ledger";
import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { numberCursor, type Page, page } from "../paging.js";
import {
  DeliveryArgs,
  DeliveryConnection,
  DeliveryType,
  NewWebhook,
  WebhookInput,
  WebhookType,
} from "./notification-types.js";

@Resolver()
export class WebhookResolver {
  @Query(() => [WebhookType], { description: "Every webhook, oldest first. For administrators." })
  webhooks(@Ctx() { installation, actor }: Context): Promise<Webhook[]> {
    return listWebhooks(installation, actor);
  }

  @Query(() => DeliveryConnection, { description: "The log of webhook messages and emails, newest first." })
  deliveries(@Ctx() context: Context, @Args(() => DeliveryArgs) args: DeliveryArgs): Promise<Page<Delivery>> {
    const { installation, actor } = context;
    return page(
      context,
      args,
      ({ take, after }) =>
        listDeliveries(installation, actor, { webhookId: args.webhookId, take, after: numberCursor(after) }),
      ({ position }) => String(position),
    );
  }

  @Mutation(() => NewWebhook, { description: "Adds a webhook. It is told of what happens from now on." })
  createWebhook(
    @Ctx() { installation, actor, settings }: Context,
    @Arg("input", () => WebhookInput, { description: "Its address, and what to tell it of." })
    input: WebhookInput,
  ): Promise<{ webhook: Webhook; secret: string }> {
    return createWebhook(installation, actor, input, settings.deliveries);
  }

  @Mutation(() => WebhookType, {
    description: "Deletes a webhook, and cancels what waits for it. Its log stays.",
  })
  deleteWebhook(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The webhook." }) id: string,
  ): Promise<Webhook> {
    return deleteWebhook(installation, actor, id);
  }

  @Mutation(() => DeliveryType, { description: "Queues a signed `webhook.tested` message." })
  testWebhook(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The webhook." }) id: string,
  ): Promise<Delivery> {
    return testWebhook(installation, actor, id);
  }

  @Mutation(() => DeliveryType, { description: "Sends a message again now, under the same id." })
  retryDelivery(
    @Ctx() { installation, actor }: Context,
    @Arg("id", () => ID, { description: "The delivery." }) id: string,
  ): Promise<Delivery> {
    return retryDelivery(installation, actor, id);
  }
}
