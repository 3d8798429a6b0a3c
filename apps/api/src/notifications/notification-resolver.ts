import { type Notification, onChange, readNotifications } from "@basisbook/ledger";
import { Args, Resolver, Root, Subscription } from "type-graphql";
import type { Context } from "../context.js";
import { NotificationArgs, NotificationType } from "./notification-types.js";

@Resolver()
export class NotificationResolver {
  @Subscription(() => NotificationType, {
    description:
      "Each submission, approval, version taking effect and revaluation, in the order of the trail.",
    subscribe: ({ context, args }: { context: Context; args: NotificationArgs }) => follow(context, args),
  })
  notifications(
    @Root() notification: Notification,
    @Args(() => NotificationArgs) _args: NotificationArgs,
  ): Notification {
    return notification;
  }
}

/** Reads the trail itself after each commit, so none is missed whichever process made it. */
async function* follow(
  { installation, actor, response }: Context,
  { kinds, after }: NotificationArgs,
): AsyncGenerator<Notification> {
  let wake = (): void => {};
  const unsubscribe = onChange(installation, (change) => change === "commit" && wake());
  response.once("close", () => {
    unsubscribe();
    wake();
  });

  while (!response.closed) {
    // Armed before the read, so that a commit during it is not missed.
    const changed = new Promise<void>((resolve) => (wake = resolve));
    const batch = await readNotifications(installation, actor, { kinds, after });
    yield* batch.notifications;
    after = batch.after;
    if (!batch.more) await changed;
  }
}
