import { ArgsType, Field, ID, InputType, Int, ObjectType } from "type-graphql";
import { connectionOf, PageArgs } from "../paging.js";
import { DateScalar, DateTimeScalar, JsonScalar } from "../scalars.js";

@ObjectType("AuditEvent", {
  description: "One step in the trail, written in the transaction that it tells of.",
})
class AuditEventType {
  @Field(() => Int, { description: "From 1, with no gaps." })
  sequence!: number;

  @Field(() => DateTimeScalar, { description: "When it was committed. Events of one commit share a time." })
  at!: string;

  @Field(() => String, { description: "What happened, such as `proposal.approved`." })
  action!: string;

  @Field(() => ID, { description: "The account that acted, or `system`." })
  actorId!: string;

  @Field(() => String, { description: "That account's name." })
  actorName!: string;

  @Field(() => String, { description: "What happened, as a sentence." })
  summary!: string;

  @Field(() => ID, { nullable: true, description: "The proposal that it belongs to." })
  proposalId!: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "The impact, portfolio, valuation or other thing that it is about.",
  })
  subjectId!: string | null;

  @Field(() => [String], { description: "The basis keys and product codes that it touches." })
  keys!: string[];

  @Field(() => JsonScalar, { description: "The facts of the step, with the hashes of any content." })
  details!: object;

  @Field(() => String, { description: "Its leaf hash in the trail's Merkle tree, in hexadecimal." })
  hash!: string;
}

export const AuditEventConnection = connectionOf(AuditEventType, "AuditEvent");

@InputType({ description: "Which events to list. An event must match every field that is given." })
export class AuditEventFilter {
  @Field(() => String, { nullable: true, description: "The name of the account that acted." })
  actorName?: string | null;

  @Field(() => String, { nullable: true, description: "A basis key or a product code." })
  key?: string | null;

  @Field(() => String, { nullable: true, description: "One of `auditActions`." })
  action?: string | null;

  @Field(() => ID, { nullable: true, description: "A proposal." })
  proposalId?: string | null;

  @Field(() => ID, { nullable: true, description: "An impact, portfolio, valuation or other subject." })
  subjectId?: string | null;

  @Field(() => DateScalar, { nullable: true, description: "The first day, in UTC." })
  from?: string | null;

  @Field(() => DateScalar, { nullable: true, description: "The last day, in UTC." })
  to?: string | null;
}

@ArgsType()
export class AuditEventArgs extends PageArgs {
  @Field(() => AuditEventFilter, { nullable: true, description: "Default: every event." })
  filter?: AuditEventFilter | null;

  @Field(() => Boolean, { nullable: true, description: "Start from the end of the trail." })
  newestFirst?: boolean | null;
}

@ObjectType("Checkpoint", {
  description: "A signed statement of the trail's size and root. Bytes are in hexadecimal.",
})
export class CheckpointType {
  @Field(() => Int, { description: "It covers events 1 to `size`." })
  size!: number;

  @Field(() => String, { description: "The Merkle tree hash of those events, as in RFC 9162." })
  rootHash!: string;

  @Field(() => DateTimeScalar, { description: "When it was signed, by the server's clock." })
  signedAt!: string;

  @Field(() => String, { description: "The Ed25519 key that signed it." })
  publicKey!: string;

  @Field(() => String, {
    description:
      "Over four lines, each ending in a line feed: `basisbook-checkpoint/1`, size, rootHash, signedAt.",
  })
  signature!: string;
}

@ObjectType("InclusionProof", {
  description: "Shows that an event is in a signed trail: RFC 9162, section 2.1.3.",
})
export class InclusionProofType {
  @Field(() => Int, { description: "The event. Its leaf index is one less." })
  sequence!: number;

  @Field(() => String, { description: "The event's hash." })
  leafHash!: string;

  @Field(() => [String], { description: "The hashes that lead from the leaf to the root." })
  path!: string[];

  @Field(() => CheckpointType, { description: "The checkpoint whose root they lead to." })
  checkpoint!: CheckpointType;
}

@ObjectType("ConsistencyProof", {
  description: "Shows that the trail has only grown: RFC 9162, section 2.1.4.",
})
export class ConsistencyProofType {
  @Field(() => Int, { description: "The size of the earlier trail." })
  oldSize!: number;

  @Field(() => [String], { description: "The hashes that give both the earlier root and the later one." })
  path!: string[];

  @Field(() => CheckpointType, { description: "The later checkpoint." })
  checkpoint!: CheckpointType;
}

@ObjectType({ description: "The first thing found wrong with the trail." })
class TrailFlaw {
  @Field(() => Int, { nullable: true, description: "The first bad event, where one can be named." })
  sequence!: number | null;

  @Field(() => String, { description: "What is wrong." })
  message!: string;
}

@ObjectType("TrailVerdict", { description: "What checking the whole trail found." })
export class TrailVerdictType {
  @Field(() => Boolean, {
    description: "Whether every event and every checkpoint is as it was written, and signing goes on.",
  })
  sound!: boolean;

  @Field(() => Int, { description: "How many events were checked." })
  eventCount!: number;

  @Field(() => TrailFlaw, { nullable: true, description: "Null where the trail is sound." })
  flaw!: TrailFlaw | null;

  @Field(() => CheckpointType, { nullable: true, description: "The latest checkpoint." })
  checkpoint!: CheckpointType | null;
}
