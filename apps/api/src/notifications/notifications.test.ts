import { describe, expect, it } from "vitest";
import { SYSTEM } from "../../../../packages/ledger/src/actor.js";
import { commit } from "../../../../packages/ledger/src/commit.js";
import { serveApi } from "../../../../test/support/serve-api.js";

describe("the notifications subscription", () => {
  it("catches up from a place in the trail, then follows, and keeps submissions from readers", async () => {
    const api = await serveApi();
    const reader = await api.as("reader");
    const record = (action: string) =>
      commit(api.installation, SYSTEM, (tx) =>
        tx.record({ action, summary: "", proposalId: "1", keys: ["life"] }),
      );
    await record("proposal.submitted");
    await record("proposal.approved");

    const heard = reader.subscribe("subscription { notifications(after: 0) { kind proposalId keys } }");
    const next = async () => (await heard.next()).value.data.notifications;
    expect(await next()).toEqual({ kind: "APPROVED", proposalId: "1", keys: ["life"] });
    await record("version.effective");
    expect(await next()).toMatchObject({ kind: "EFFECTIVE" });

    const refused = await reader
      .subscribe("subscription { notifications(kinds: [SUBMITTED]) { kind } }")
      .next();
    expect(refused.value.errors[0].extensions.code).toBe("FORBIDDEN");
  });
});
