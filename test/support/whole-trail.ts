import { expect } from "vitest";
import type { ApiClient } from "./api-client.js";

/** Every event, oldest first, from a trail that must verify. */
export async function wholeTrail(client: ApiClient) {
  const { verifyTrail } = await client.graphql("{ verifyTrail { sound flaw { message } } }");
  expect(verifyTrail).toEqual({ sound: true, flaw: null });
  const events: { actorName: string; action: string; summary: string; hash: string }[] = [];
  for (let after = null; ;) {
    const { auditEvents } = await client.graphql(
      `query ($after: String) {
        auditEvents(first: 1000, after: $after) {
          nodes { actorName action summary hash }
          pageInfo { hasNextPage endCursor }
        }
      }`,
      { after },
    );
    events.push(...auditEvents.nodes);
    if (!auditEvents.pageInfo.hasNextPage) return events;
    after = auditEvents.pageInfo.endCursor;
  }
}
