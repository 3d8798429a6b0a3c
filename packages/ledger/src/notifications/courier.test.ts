import { createHmac } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { describe, expect, it, vi } from "vitest";
import { cleanUpLater } from "../../../../test/support/clean-up.js";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { type Role, SYSTEM } from "../actor.js";
import type { Entry } from "../trail/event.js";
import { listEvents } from "../trail/list-events.js";
import { actorWith } from "../audit/trail.fixture.js";
import { commit } from "../commit.js";
import { Courier } from "./courier.js";
import { type DeliverySettings, readDeliverySettings } from "./delivery-settings.js";
import { NOTIFICATION_KINDS } from "./notification.js";
import { startMailServer, startReceiver } from "./receivers.fixture.js";
import {
  createWebhook,
  deleteWebhook,
  listDeliveries,
  retryDelivery,
  testWebhook,
} from "../webhooks/webhooks.js";

const admin = actorWith("admin");
const LOOPBACK = readDeliverySettings({ BASISBOOK_WEBHOOK_ALLOW: "127.0.0.1" });
const PUBLIC_ONLY = readDeliverySettings({});
const APPROVED = { action: "proposal.approved", summary: "Approved", proposalId: "1", keys: ["life"] };

const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

async function office() {
  const clock = { aheadMs: 0 };
  const installation = await freshInstallation({ now: () => new Date(Date.now() + clock.aheadMs) });
  const log = () => listDeliveries(installation, admin, { take: 100 });
  return {
    installation,
    log,
    statuses: async () => (await log()).map(({ status }) => status),
    record: (entry: Entry) => commit(installation, SYSTEM, (tx) => tx.record(entry)),
    hook: (url: string, kinds = NOTIFICATION_KINDS) =>
      createWebhook(installation, admin, { url, kinds }, LOOPBACK),
    /** Every name resolves to loopback, so that a broken guard could reach only this test's receiver. */
    start(settings: DeliverySettings = LOOPBACK, timeoutMs = 120_000) {
      const courier = new Courier(installation, settings, { resolve: async () => ["127.0.0.1"], timeoutMs });
      cleanUpLater(() => courier.stop());
      return courier;
    },
    async wait(hours: number) {
      clock.aheadMs += hours * 3_600_000;
      await commit(installation, SYSTEM, async () => {});
    },
  };
}

describe("webhooks", () => {
  it("get each event that they asked for once and in order, signed as Standard Webhooks", async () => {
    const { installation, hook, record, start, statuses } = await office();
    const receiver = await startReceiver();
    const { secret } = await hook(`http://receiver.invalid:${receiver.port}/hush`, ["APPROVED", "REVALUED"]);
    await record({ action: "proposal.submitted", summary: "" });
    await record({ ...APPROVED, details: { effectiveFrom: "2030-01-01", title: "A working paper" } });
    await record({ action: "valuation.finished", summary: "", subjectId: "s", details: { kind: "STRESS" } });
    await record({
      action: "valuation.finished",
      summary: "",
      subjectId: "v",
      details: { kind: "REPORTED" },
    });
    const undone = commit(installation, SYSTEM, (tx) =>
      tx.record(APPROVED).then(() => Promise.reject(new Error("no"))),
    );
    await expect(undone).rejects.toThrow("no");

    start();
    await eventually(async () => expect(await statuses()).toEqual(["DELIVERED", "DELIVERED"]));
    expect(
      receiver.requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers)),
    ).toMatchObject([
      {
        type: "proposal.approved",
        data: { proposalId: "1", keys: ["life"], details: { effectiveFrom: "2030-01-01" } },
      },
      { type: "valuation.finished", data: { valuationId: "v" } },
    ]);
    const { headers, body } = receiver.requests[0]!;
    const signed = `${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`;
    const signature = createHmac("sha256", Buffer.from(secret.slice(6), "base64"))
      .update(signed)
      .digest("base64");
    expect(headers["webhook-signature"]).toBe(`v1,${signature}`);
    expect(body).not.toContain("working paper");
    expect(JSON.stringify(await listEvents(installation, SYSTEM, {}, { take: 1 }))).not.toMatch(/hush|whsec/);
  });

  it("are sent once though several processes work on the outbox", async () => {
    const { hook, record, start, statuses } = await office();
    const receiver = await startReceiver();
    await hook(receiver.url);
    for (let count = 0; count < 3; count++) start();
    for (let count = 0; count < 12; count++) await record(APPROVED);
    await eventually(async () => expect(await statuses()).toEqual(Array(12).fill("DELIVERED")));
    expect(receiver.requests).toHaveLength(12);
  });

  it("are tried ten times under one id, logged, given up, and can be sent again", async () => {
    const { installation, hook, record, start, log, wait } = await office();
    const receiver = await startReceiver((response, count) =>
      response.writeHead(count > 10 ? 204 : 503).end(),
    );
    await hook(receiver.url);
    await record(APPROVED);
    start();
    for (let tries = 1; tries <= 10; tries++) {
      await eventually(async () => expect((await log())[0]!.attempts).toHaveLength(tries));
      await wait(25);
    }
    const [failed] = await log();
    expect(failed).toMatchObject({ status: "FAILED", attempts: Array(10).fill({ statusCode: 503 }) });
    await retryDelivery(installation, admin, failed!.id);
    await eventually(async () => expect((await log())[0]!.status).toBe("DELIVERED"));
    expect(receiver.requests.map(({ headers }) => headers["webhook-id"])).toEqual(Array(11).fill(failed!.id));
  });

  it("do not let a stuck receiver hold up another, and lose nothing at a shutdown", async () => {
    const { hook, record, start, statuses } = await office();
    const stuck = await startReceiver((response, count) => count > 1 && response.end());
    const prompt = await startReceiver();
    await hook(stuck.url);
    await hook(prompt.url);
    const courier = start();
    for (let count = 0; count < 3; count++) await record(APPROVED);
    await eventually(() => expect([stuck.requests.length, prompt.requests.length]).toEqual([1, 3]));
    await courier.stop();
    start();
    await eventually(async () => expect(await statuses()).toEqual(Array(6).fill("DELIVERED")));
  });

  it("give up waiting for an answer, and stop when they are deleted", async () => {
    const { installation, hook, start, log, statuses } = await office();
    const { webhook } = await hook((await startReceiver(() => {})).url);
    await testWebhook(installation, admin, webhook.id);
    start(LOOPBACK, 50);
    await eventually(async () =>
      expect((await log())[0]!.attempts[0]?.error).toMatch(/did not answer in time/),
    );
    await deleteWebhook(installation, admin, webhook.id);
    expect(await statuses()).toEqual(["CANCELLED"]);
  });

  it("follow no redirect", async () => {
    const { hook, record, start, log } = await office();
    const elsewhere = await startReceiver();
    await hook(
      (await startReceiver((response) => response.writeHead(307, { location: elsewhere.url }).end())).url,
    );
    await record(APPROVED);
    start();
    await eventually(async () => expect((await log())[0]!.attempts[0]?.statusCode).toBe(307));
    expect(elsewhere.sockets).toEqual([]);
  });

  it("never connect to loopback unless it is allowed, by address or through a name", async () => {
    const { installation, hook, record, start, log } = await office();
    const { url, port, sockets } = await startReceiver();
    for (const target of [url, `http://localhost:${port}/`, `http://2130706433:${port}/`]) {
      const create = () =>
        createWebhook(installation, admin, { url: target, kinds: ["APPROVED"] }, PUBLIC_ONLY);
      expect(create).toThrow(/private, loopback or reserved/);
    }
    await hook(url);
    await hook(`http://receiver.invalid:${port}/`);
    await record(APPROVED);
    start(PUBLIC_ONLY);
    const refused = {
      status: "FAILED",
      attempts: [{ error: expect.stringContaining("BASISBOOK_WEBHOOK_ALLOW") }],
    };
    await eventually(async () => expect(await log()).toMatchObject([refused, refused]));
    expect(sockets).toEqual([]);
  });
});

describe("email", () => {
  async function submitted(people: Record<string, Role[]>) {
    const made = await office();
    const { db } = made.installation;
    const at = new Date();
    await db.account.createMany({
      data: Object.entries(people).map(([name, roles]) => ({
        id: name,
        nameKey: name,
        name,
        roles,
        email: `${name}@example.invalid`,
        createdAt: at,
      })),
    });
    const revision = { number: 1, rationale: "", effectiveFrom: "2030-01-01", changes: [], createdAt: at };
    const title = "Lapses\r\nBcc: other@example.invalid";
    await db.proposal.create({
      data: {
        ...{ id: "7", status: "IN_REVIEW", revision: 1, createdAt: at, updatedAt: at },
        revisions: { create: { ...revision, title, authorId: "author", authorName: "author" } },
      },
    });
    await made.record({ action: "proposal.submitted", summary: "Submitted <b>it</b>", proposalId: "7" });
    return made;
  }
  const mailTo = (server: string) =>
    readDeliverySettings({
      BASISBOOK_SMTP_URL: `smtp://${server}`,
      BASISBOOK_MAIL_FROM: "basisbook@example.invalid",
      BASISBOOK_URL: "https://basisbook.invalid",
    });

  it("goes to those who can review, as plain text, and a title cannot add a header", async () => {
    const server = await startMailServer();
    const { start, statuses } = await submitted({
      author: ["actuary", "reviewer"],
      admin: ["admin", "reviewer"],
      reader: ["reader"],
      chief: ["chief-actuary"],
      gone: ["reviewer"],
    });
    start(mailTo(`127.0.0.1:${server.port}`));
    await eventually(async () => expect((await statuses()).sort()).toEqual(["DELIVERED", "FAILED"]));
    expect(server.messages.map(({ to }) => to)).toEqual([["chief@example.invalid"]]);
    const { text } = server.messages[0]!;
    expect(text).toMatch(/^Subject: \[Basisbook\] Review requested: Lapses/m);
    expect(text).toMatch(/^Content-Type: text\/plain/m);
    expect(text).toContain("https://basisbook.invalid/proposals/7");
    expect(text).not.toMatch(/^Bcc:/m);
  });

  it("sends no password to a server that offers no encryption", async () => {
    const server = await startMailServer();
    const { start, log } = await submitted({ reviewer: ["reviewer"] });
    start(mailTo(`name:hush@127.0.0.1:${server.port}`));
    await eventually(async () => expect((await log())[0]!.attempts[0]?.error).toBeTruthy());
    expect(server.commands.filter((command) => command.startsWith("AUTH"))).toEqual([]);
  });

  it("is sent once to a relay that is slow to accept it, and stays leased meanwhile", async () => {
    let accept!: () => void;
    const server = await startMailServer({ scanning: new Promise<void>((resolve) => (accept = resolve)) });
    const { start, log, statuses } = await submitted({ reviewer: ["reviewer"] });
    start(mailTo(`127.0.0.1:${server.port}`), 1000);
    await eventually(() => expect(server.messages).toHaveLength(1));
    // A renewal comes after each timeout, so two of them outlast it.
    const leases = new Set<number>();
    await eventually(async () =>
      expect(leases.add(Number((await log())[0]!.nextAttemptAt)).size).toBeGreaterThan(2),
    );
    accept();
    await eventually(async () => expect(await statuses()).toEqual(["DELIVERED"]));
    expect(server.messages).toHaveLength(1);
  });

  it("is dropped where no mail server is configured", async () => {
    const { start, statuses } = await submitted({ reviewer: ["reviewer"] });
    start();
    await eventually(async () => expect(await statuses()).toEqual(["CANCELLED"]));
  });
});
