import { NOTIFICATION_KINDS, type NotificationKind } from "@basisbook/ledger";
import { ArgsType, Field, ID, InputType, Int, ObjectType, registerEnumType } from "type-graphql";
import { connectionOf, PageArgs } from "../paging.js";
import { DateTimeScalar, JsonScalar } from "../scalars.js";

const NotificationKindEnum = Object.fromEntries(NOTIFICATION_KINDS.map((kind) => [kind, kind]));
registerEnumType(NotificationKindEnum, {
  name: "NotificationKind",
  description: "What a downstream system can hear of.",
  valuesConfig: {
    SUBMITTED: { description: "A proposal was submitted for review." },
    APPROVED: { description: "A proposal met its quorum, and its versions exist." },
    EFFECTIVE: { description: "A version's effective date has come." },
    REVALUED: { description: "A reported or pro forma valuation finished." },
    RELEASED: { description: "A release of assumptions was made." },
    RECONCILED: { description: "A model's production files were reconciled, whether or not they match." },
    RUN_FAILED: { description: "A run of an external model failed." },
  },
});

const DeliveryStatus = {
  PENDING: "PENDING",
  DELIVERED: "DELIVERED",
  FAILED: "FAILED",
  CANCELLED: "CANCELLED",
};
registerEnumType(DeliveryStatus, {
  name: "DeliveryStatus",
  description: "Where a message stands.",
  valuesConfig: {
    PENDING: { description: "Waiting for its first or its next attempt." },
    DELIVERED: { description: "The receiver accepted it." },
    FAILED: { description: "It will not be tried again unless an administrator asks." },
    CANCELLED: {
      description: "Its webhook was deleted, or it is an email and no mail server is configured.",
    },
  },
});

@ObjectType("Notification", { description: "An event of the trail, as downstream systems hear of it." })
export class NotificationType {
  @Field(() => NotificationKindEnum, { description: "What happened." })
  kind!: NotificationKind;

  @Field(() => Int, {
    description: "The event's number. Pass the last one seen as `after`, and miss nothing.",
  })
  sequence!: number;

  @Field(() => DateTimeScalar, { description: "When it happened." })
  at!: string;

  @Field(() => ID, { nullable: true, description: "The proposal, for SUBMITTED, APPROVED and EFFECTIVE." })
  proposalId!: string | null;

  @Field(() => ID, { nullable: true, description: "The valuation, for REVALUED." })
  valuationId!: string | null;

  @Field(() => [String], { description: "The basis keys and product codes that it touches." })
  keys!: string[];

  @Field(() => JsonScalar, { description: "The same details as a webhook gets, such as version numbers." })
  details!: object;
}

@ArgsType()
export class NotificationArgs {
  @Field(() => [NotificationKindEnum], {
    nullable: true,
    description: "Default: those of SUBMITTED, APPROVED, EFFECTIVE and REVALUED that you may hear of.",
  })
  kinds?: NotificationKind[] | null;

  @Field(() => Int, {
    nullable: true,
    description: "First send those after this sequence number. Default: only new ones.",
  })
  after?: number | null;
}

@ObjectType("Webhook", { description: "An address that is sent a signed message when something happens." })
export class WebhookType {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "Where messages are posted." })
  url!: string;

  @Field(() => String, { description: "What it is for." })
  description!: string;

  @Field(() => [NotificationKindEnum], { description: "What it is told of." })
  kinds!: NotificationKind[];

  @Field(() => DateTimeScalar, { description: "When it was added." })
  createdAt!: Date;
}

@ObjectType({ description: "A webhook that has just been added." })
export class NewWebhook {
  @Field(() => WebhookType, { description: "The webhook." })
  webhook!: WebhookType;

  @Field(() => String, {
    description: "The Standard Webhooks secret that signs its messages. Shown only now.",
  })
  secret!: string;
}

@InputType({ description: "A webhook to add." })
export class WebhookInput {
  @Field(() => String, { description: "An http or https address. A private one needs the operator's leave." })
  url!: string;

  @Field(() => String, { nullable: true, description: "What it is for." })
  description?: string | null;

  @Field(() => [NotificationKindEnum], { description: "What to tell it of." })
  kinds!: NotificationKind[];
}

@ObjectType({ description: "One try at sending a message." })
class DeliveryAttempt {
  @Field(() => DateTimeScalar, { description: "When it began." })
  at!: Date;

  @Field(() => Int, { description: "How long it took, in milliseconds." })
  durationMs!: number;

  @Field(() => Int, { nullable: true, description: "The HTTP status, or the SMTP code of a refusal." })
  statusCode!: number | null;

  @Field(() => String, { nullable: true, description: "Why it failed. Null where the message was accepted." })
  error!: string | null;
}

@ObjectType("Delivery", { description: "One message to one webhook or email address." })
export class DeliveryType {
  @Field(() => ID, { description: "The `webhook-id` header, the same on every attempt." })
  id!: string;

  @Field(() => ID, { nullable: true, description: "Null for an email." })
  webhookId!: string | null;

  @Field(() => String, { description: "The webhook's origin, or the email address." })
  recipient!: string;

  @Field(() => String, { description: "The action that it tells of, such as `version.effective`." })
  type!: string;

  @Field(() => DeliveryStatus, { description: "Where it stands." })
  status!: string;

  @Field(() => DateTimeScalar, { description: "When it was queued." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, { nullable: true, description: "When it is next tried, while it is pending." })
  nextAttemptAt!: Date | null;

  @Field(() => [DeliveryAttempt], { description: "Oldest first." })
  attempts!: DeliveryAttempt[];
}

export const DeliveryConnection = connectionOf(DeliveryType, "Delivery");

@ArgsType()
export class DeliveryArgs extends PageArgs {
  @Field(() => ID, { nullable: true, description: "Only this webhook's." })
  webhookId?: string | null;
}
