import {
  type Actor,
  createAccount,
  createGroup,
  createToken,
  runDueJobs,
  SYSTEM,
  updateAccount,
} from "@basisbook/ledger";
import { beforeAll, describe, expect, it } from "vitest";
import { packOf } from "../../../../packages/governance/src/evidence/pack.fixture.js";
import {
  actuary,
  chief,
  insurer,
  lapses,
  reviewer,
} from "../../../../packages/governance/src/insurer.fixture.js";
import { JOB_DEFINITIONS } from "../../../../packages/governance/src/job-definitions.js";
import { submitProposal } from "../../../../packages/governance/src/proposals/authoring.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { serveApi } from "../../../../test/support/serve-api.js";

const ASK = "mutation ($input: ReviewRequestInput!) { requestReview(input: $input) { id waitingFor } }";
const CANCEL = "mutation ($id: ID!) { cancelReviewRequest(id: $id) { status } }";

let company: Awaited<ReturnType<typeof insurer>>;
let proposal: { id: string };
let third: Actor;
let author: Actor;
const as: Record<string, ApiClient> = {};

beforeAll(async () => {
  company = await insurer();
  const { installation } = company;
  const api = await serveApi({ installation });
  third = await createAccount(installation, SYSTEM, { name: "third", roles: ["reviewer"] });
  author = await createAccount(installation, SYSTEM, { name: "author", roles: ["actuary", "reviewer"] });
  const gone = await createAccount(installation, SYSTEM, { name: "gone", roles: ["reviewer"] });
  await createAccount(installation, SYSTEM, { name: "boss", roles: ["admin", "reviewer"] });
  for (const { id, name } of [actuary, reviewer, chief, third, author, gone]) {
    await updateAccount(installation, SYSTEM, id, { email: `${name}@example.com` });
    as[name] = api.withToken((await createToken(installation, SYSTEM, { accountName: name })).secret);
  }
  await createGroup(installation, SYSTEM, { name: "Life", add: ["reviewer", "third", "author", "gone"] });
  await createGroup(installation, SYSTEM, { name: "Authors", add: ["author"] });
  await updateAccount(installation, SYSTEM, gone.id, { disabled: true });
  proposal = await company.submit(
    { title: "Lapses", effectiveFrom: "2027-01-01", ...lapses({ 0: 0.11 }) },
    author,
  );
});

const input = (more: object) => ({ input: { proposalId: proposal.id, dueOn: "2026-03-10", ...more } });
const ask = async (more: object) => (await as.author!.graphql(ASK, input(more))).requestReview;
const read = async (fields: string) =>
  (await as.actuary!.graphql(`{ proposal(id: ${proposal.id}) { ${fields} } }`)).proposal;
const home = async (name: string) =>
  (await as[name]!.graphql("{ reviewsAskedOfMe { dueOn overdue } }")).reviewsAskedOfMe;

let position = 0;
/** Those queued since the last look. */
async function emails() {
  const rows = await company.installation.db.delivery.findMany({
    where: { position: { gt: position }, type: { in: ["review.requested", "review.reminded"] } },
    orderBy: { position: "asc" },
  });
  position = rows.at(-1)?.position ?? position;
  return rows
    .map(({ recipient, payload }) => `${recipient.split("@")[0]}: ${JSON.parse(payload).subject}`)
    .sort();
}

async function emailsOn(date: string) {
  company.turnTo(date);
  await company.settle();
  return emails();
}

describe("asking for a review", () => {
  it.each([
    [{ person: "author" }, /is an author/],
    [{ person: "actuary" }, /cannot review/],
    [{ person: "boss" }, /cannot review/],
    [{ person: "gone" }, /cannot review/],
    [{ person: "nobody" }, /no account named/],
    [{ group: "Authors" }, /no member left/],
    [{ group: "Life", person: "third" }, /either one person or one group/],
    [{ person: "third", dueOn: "2026-03-01" }, /today in UTC/],
    [{ person: "third", proposalId: "1" }, /only while a proposal is in review/],
  ])("is refused for %j", (more, message) => expect(ask(more)).rejects.toThrow(message));

  it("emails those who can review, shows on their home page, and changes no quorum", async () => {
    const quorum = "quorum { approvalsNeeded waitingFor } impact { id }";
    const before = await read(quorum);
    expect(await read("askable { people groups }")).toEqual({
      askable: { people: ["chief", "reviewer", "third"], groups: ["Life"] },
    });
    expect((await ask({ group: "life", note: "Mind year 1." })).waitingFor).toEqual(["reviewer", "third"]);
    expect(await emails()).toEqual(
      ["reviewer", "third"].map((name) => `${name}: Please review, due 2026-03-10: Lapses`),
    );
    expect([await home("third"), await home("chief")]).toEqual([
      [{ dueOn: "2026-03-10", overdue: false }],
      [],
    ]);
    expect(await read(quorum)).toEqual(before);
  });

  it("is replaced by asking again, and cancelled only by whoever asked or an author", async () => {
    await ask({ person: "chief" });
    const { id } = await ask({ person: "chief", dueOn: "2026-03-11" });
    expect(await home("chief")).toEqual([{ dueOn: "2026-03-11", overdue: false }]);
    expect((await as.chief!.request(CANCEL, { id })).code).toBe("FORBIDDEN");
    await as.author!.graphql(CANCEL, { id });
    expect(await home("chief")).toEqual([]);
    expect(await emails()).toHaveLength(2);
  });

  it("reminds once before the due date, though the server has been restarted", async () => {
    expect(await emailsOn("2026-03-08")).toEqual([]);
    company.turnTo("2026-03-09");
    const { databaseUrl, dataDir } = company.installation;
    await runDueJobs(await freshInstallation({ databaseUrl, dataDir, now: company.now }), JOB_DEFINITIONS);
    expect(await emails()).toEqual(
      ["reviewer", "third"].map((name) => `${name}: Reminder, due 2026-03-10: Lapses`),
    );
    // The cancelled request left a job for this day.
    expect(await emailsOn("2026-03-10")).toEqual([]);
  });

  it("ends for whoever has reviewed, waits while the proposal is with its author, and then reminds once that it is late", async () => {
    await company.review(proposal, reviewer, "REQUEST_CHANGES");
    expect([await emailsOn("2026-03-11"), await emailsOn("2026-03-14"), await home("third")]).toEqual([
      [],
      [],
      [],
    ]);
    await submitProposal(company.installation, author, await company.reload(proposal));
    expect([await home("third"), await home("reviewer")]).toEqual([
      [{ dueOn: "2026-03-10", overdue: true }],
      [],
    ]);
    expect(await emailsOn("2026-03-15")).toEqual(["third: Reminder, was due 2026-03-10: Lapses"]);
  });

  it("sends only the later reminder after days of downtime, and refuses to ask for an approval that was given", async () => {
    await company.review(proposal, third);
    await expect(ask({ person: "third", dueOn: "2026-03-20" })).rejects.toThrow(/already approved/);
    await ask({ person: "chief", dueOn: "2026-03-20" });
    await emails();
    expect(await emailsOn("2026-03-25")).toEqual(["chief: Reminder, was due 2026-03-20: Lapses"]);
  });

  it("ends when the proposal is closed, and is in a pack that verifies", async () => {
    await ask({ person: "chief", dueOn: "2026-03-28" });
    await emails();
    await company.review(proposal, reviewer);
    expect([await emailsOn("2026-03-30"), await home("chief")]).toEqual([[], []]);
    const { status, reviewRequests } = await read("status reviewRequests { person group status }");
    expect([status, reviewRequests[0], reviewRequests.at(-1)]).toEqual([
      "APPROVED",
      { person: null, group: "Life", status: "ANSWERED" },
      { person: "chief", group: null, status: "ENDED" },
    ]);
    const { memo, verdict } = await packOf(company, proposal);
    expect(verdict.flaw).toBeNull();
    for (const said of ["Asked the group Life to review", "Cancelled the request", "Reminded third"])
      expect(memo).toContain(said);
  });

  it("counts as answered when one member's decision closes the proposal", async () => {
    const change = { title: "More lapses", effectiveFrom: "2028-01-01", ...lapses({ 1: 0.2 }) };
    proposal = await company.submit(change, author);
    expect((await ask({ group: "Life", dueOn: "2026-04-30" })).waitingFor).toEqual(["reviewer", "third"]);
    await company.review(proposal, reviewer, "REJECT");
    expect(await read("reviewRequests { status }")).toEqual({ reviewRequests: [{ status: "ANSWERED" }] });
  });
});
