import { InputError } from "@basisbook/calc";
import { Refusal } from "@basisbook/ledger";
import { ArgsType, type ClassType, Field, Int, ObjectType } from "type-graphql";
import type { Context } from "./context.js";

export const DEFAULT_PAGE_SIZE = 100;

@ObjectType({ description: "Where a page of a list ends." })
export class PageInfo {
  @Field(() => Boolean, { description: "Whether more follow." })
  hasNextPage!: boolean;

  @Field(() => String, { nullable: true, description: "Pass this as `after` for the next page." })
  endCursor!: string | null;
}

@ArgsType()
export class PageArgs {
  @Field(() => Int, { nullable: true, description: `How many to return. Default: ${DEFAULT_PAGE_SIZE}.` })
  first?: number | null;

  @Field(() => String, { nullable: true, description: "The `endCursor` of the page before." })
  after?: string | null;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: PageInfo;
}

/** The GraphQL type `NameConnection`. Call it once for each kind of node. */
export function connectionOf<Node extends object>(
  node: ClassType<Node>,
  name: string,
): ClassType<Page<Node>> {
  @ObjectType(`${name}Connection`, { description: `One page of a list of \`${name}\`.` })
  class Connection {
    @Field(() => [node], { description: "The items on this page." })
    nodes!: Node[];

    @Field(() => PageInfo, { description: "How to get the next page." })
    pageInfo!: PageInfo;
  }
  return Connection;
}

/** How many items a `first` argument asks for, within the page limit. */
export function pageSize({ settings: { limits } }: Context, first: number | null | undefined): number {
  if (first == null) return Math.min(DEFAULT_PAGE_SIZE, limits.pageSize);
  if (first < 0) throw InputError.at("first", "Ask for 0 or more.");
  if (first > limits.pageSize) {
    throw new Refusal(
      "LIMIT_EXCEEDED",
      `A page holds at most ${limits.pageSize}. Ask for fewer, and go on with "after".`,
    );
  }
  return first;
}

/** One page. `fetch` is asked for one row more than the page holds, which tells whether another follows. */
export async function page<Node>(
  context: Context,
  { first, after }: PageArgs,
  fetch: (window: { take: number; after: string | undefined }) => Promise<readonly Node[]>,
  cursorOf: (node: Node) => string,
): Promise<Page<Node>> {
  const size = pageSize(context, first);
  const rows = await fetch({ take: size + 1, after: after ?? undefined });
  const nodes = rows.slice(0, size);
  const last = nodes.at(-1);
  return {
    nodes,
    pageInfo: { hasNextPage: rows.length > size, endCursor: last === undefined ? null : cursorOf(last) },
  };
}

/** Reads a cursor that is a sequence number or an offset. */
export function numberCursor(after: string | undefined): number | undefined {
  if (after === undefined) return undefined;
  if (!/^\d{1,9}$/.test(after))
    throw InputError.at("after", "Pass the endCursor of an earlier page of this list.");
  return Number(after);
}
