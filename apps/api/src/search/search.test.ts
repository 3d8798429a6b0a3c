import { Prisma } from "@basisbook/db";
import { createGroup, SYSTEM } from "@basisbook/ledger";
import { DEFAULT_APPROVAL_POLICY } from "@basisbook/review";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import {
  actuary,
  insurer,
  lapses,
  person,
  policiesCsv,
  reviewer,
  STAT,
} from "../../../../packages/governance/src/insurer.fixture.js";
import { createProposal, reviseProposal } from "../../../../packages/governance/src/proposals/authoring.js";
import { addComment } from "../../../../packages/governance/src/proposals/discussion.js";
import { reviewProposal } from "../../../../packages/governance/src/proposals/reviewing.js";
import { search } from "../../../../packages/governance/src/search/search.js";
import { termsOf } from "../../../../packages/governance/src/search/terms.js";
import {
  commentsMatching,
  proposalsMatching,
} from "../../../../packages/governance/src/search/working-papers.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { type ServedApi, serveApi } from "../../../../test/support/serve-api.js";

const SEARCH = `query ($text: String!, $kinds: [SearchKind!], $first: Int) {
  search(text: $text, kinds: $kinds, first: $first) { kind id title path snippet { text matched } }
}`;
const MARKUP = `Überprüfung of <b onclick="x">zebra</b> at 3.25%`;

let company: Awaited<ReturnType<typeof insurer>>;
let api: ServedApi;
let auditor: ApiClient;
let commentId: string;

beforeAll(async () => {
  company = await insurer();
  const { installation, input } = company;
  const fileId = await company.upload("lapse.csv", "policy_year,rate\n1,0.1\n");
  await createGroup(installation, SYSTEM, { name: "Life", add: ["chief"] });
  const areas = [{ name: "Lapse", covers: [{ sections: ["lapse"] }], group: "Life", approvals: 1 }];
  await company.change({
    title: "Adopt a table",
    tables: [{ key: "ul/lapse", fileId }],
    approvalPolicy: { document: { ...DEFAULT_APPROVAL_POLICY, areas } },
  });
  await company.accepted(policiesCsv(30));
  await company.load(policiesCsv(3).replaceAll("\nTERM", "\nZEBRA"), { name: "unaccepted" });

  company.turnTo("2026-04-10");
  const bases = [{ key: "zebra", document: STAT }];
  const draft = await createProposal(installation, actuary, input({ title: "Giraffe", bases }));
  const revised = input({ title: "Zebra mortality", effectiveFrom: "2027-01-01", bases });
  await reviseProposal(installation, person("Second", "actuary"), { ...draft, input: revised });
  const rationale = `${"Filler words. ".repeat(30)}The study’s “surrenders” rose.`;
  const { id } = await company.submit({ title: "Higher lapses", rationale, ...lapses({ 0: 0.11 }) });
  commentId = (await addComment(installation, reviewer, { proposalId: id, body: MARKUP })).id;
  const { impactId } = await company.reload({ id });
  await reviewProposal(installation, reviewer, {
    id,
    impactId,
    decision: "REQUEST_CHANGES",
    comment: "Cite the okapi.",
  });

  api = await serveApi({ installation });
  auditor = await api.as("auditor");
});

const results = async (text: string, more = {}, client = auditor) =>
  (await client.graphql(SEARCH, { text, ...more })).search;
const found = async (...asked: Parameters<typeof results>) =>
  (await results(...asked)).map(({ kind, id }: any) => `${kind} ${id}`);

describe("search", () => {
  it.each([
    ["ul/lapse", ["TABLE ul/lapse", "PROPOSAL 2"]],
    ["UL/la", ["TABLE ul/lapse", "PROPOSAL 2"]],
    ["lapses", ["TABLE ul/lapse", "PROPOSAL 4", "PROPOSAL 2"]],
    ["crvm", ["BASIS stat"]],
    ["product term", ["PRODUCT TERM"]],
    ["mortalit zeb", ["PROPOSAL 3"]],
    ["surrender", ["PROPOSAL 4"]],
    ["#4", ["PROPOSAL 4"]],
    ["giraffe", []],
    ["zebra surrenders", []],
    ["term29", ["POLICY TERM29"]],
    ["rm17", ["POLICY TERM17"]],
    ["T.RM17", []],
    ["  ", []],
  ])("for %j finds %j", async (text, expected) => expect(await found(text)).toEqual(expected));

  it("puts a whole policy id before those that begin with it, and gives no more than was asked for", async () => {
    const policies = await results("TERM2", { kinds: ["POLICY"], first: 3 });
    expect(policies.map(({ id }: any) => id)).toEqual([
      "TERM2",
      ...Array(2).fill(expect.stringMatching(/^TERM2\d$/)),
    ]);
    expect(policies[0].path).toMatch(/^\/portfolios\/.+\?tab=policies&product=TERM&search=TERM2$/);
    expect((await auditor.request(SEARCH, { text: "a", first: 51 })).code).toBe("BAD_USER_INPUT");
  });

  it("finds comments and reviews' comments, and gives their text as it was typed", async () => {
    for (const text of ["überpr", "onclick", "3.25"])
      expect(await found(text)).toEqual([`COMMENT ${commentId}`]);
    const [{ snippet, path }] = await results("zebr", { kinds: ["COMMENT"] });
    expect(path).toBe(`/proposals/4?tab=discussion&comment=${commentId}`);
    expect(snippet.map(({ text }: any) => text).join("")).toBe(MARKUP);
    expect(snippet.filter(({ matched }: any) => matched)).toEqual([{ text: "zebra", matched: true }]);
    expect(await results("okapi")).toMatchObject([
      { kind: "COMMENT", title: "reviewer on Higher lapses (#4)" },
    ]);
    expect((await results("surrender"))[0].snippet).toMatchObject([
      { text: expect.stringMatching(/^….{20,40}“$/) },
      { text: "surrenders", matched: true },
      { text: "” rose." },
    ]);
  });

  it("shows a reader no working paper, and a runner or an administrator nothing", async () => {
    const reader = await api.as("reader");
    for (const text of ["zebra", "okapi", "TERM29", "#4", "adopt"]) {
      expect(await found(text)).not.toEqual([]);
      expect(await found(text, {}, reader)).toEqual([]);
      expect(await found(text, { kinds: ["PROPOSAL", "COMMENT", "POLICY"] }, reader)).toEqual([]);
    }
    expect(await found("lapse", {}, reader)).toEqual(["TABLE ul/lapse"]);
    for (const role of ["runner", "admin"] as const)
      expect((await (await api.as(role)).request(SEARCH, { text: "lapse" })).code).toBe("FORBIDDEN");
  });

  it("takes any text, and no character of it as an operator", async () => {
    const awkward = [..."'\"\\&|!():*<>-%_[]{}?+^$./\0\ud800 aé1٣", "İ", "😀", "the", "x".repeat(3000)];
    const texts = fc.oneof(fc.string({ unit: fc.constantFrom(...awkward) }), fc.string({ unit: "binary" }));
    await fc.assert(
      fc.asyncProperty(texts, async (text) => void (await search(company.installation, actuary, { text }))),
      { seed: 1, numRuns: 40 },
    );
    expect(await found("!surrenders:*")).toEqual(["PROPOSAL 4"]);
    expect(await found("surrenders | okapi")).toEqual([]);
  });

  it("is answered from the text indexes", async () => {
    const { db } = company.installation;
    const terms = await termsOf(db, "zebra");
    const plans = await db.$transaction(async (tx) => {
      await tx.$executeRaw`SET LOCAL enable_seqscan = off`;
      await tx.$executeRaw`SET LOCAL enable_indexscan = off`;
      const plan = (sql: Prisma.Sql) => tx.$queryRaw(Prisma.sql`EXPLAIN ${sql}`);
      return JSON.stringify([
        await plan(proposalsMatching(terms, 5)),
        await plan(commentsMatching(terms, 5)),
      ]);
    });
    for (const table of ["Revision", "Comment", "Review"]) expect(plans).toContain(`${table}_search`);
  });
});

describe("the list of proposals", () => {
  const listed = async (args: string) =>
    (await auditor.graphql(`{ proposals(${args}) { nodes { id } } }`)).proposals.nodes.map(({ id }: any) =>
      Number(id),
    );

  it.each([
    ['author: "second"', [3]],
    ['author: "act%"', []],
    ['area: "Lapse"', [4]],
    ['from: "2026-04-10", to: "2026-04-10"', [4, 3]],
    ['to: "2026-04-09"', [2, 1]],
    ['dated: EFFECTIVE, from: "2026-04-10", to: "2026-12-31"', [4]],
    ['dated: EFFECTIVE, to: "2018-01-01"', [1]],
    ['dated: APPROVED, from: "2026-03-02"', [2, 1]],
    ['author: "actuary", from: "2026-04-01", statuses: [DRAFT]', [3]],
  ])("with %s holds %j", async (args, ids) => expect(await listed(args)).toEqual(ids));

  it("names its authors and areas, and refuses a period that runs backwards", async () => {
    expect(await auditor.graphql("{ proposalAuthorNames proposalAreaNames }")).toEqual({
      proposalAreaNames: ["Lapse"],
      proposalAuthorNames: ["actuary", "Second"],
    });
    const backwards = '{ proposals(from: "2026-02-01", to: "2026-01-01") { nodes { id } } }';
    expect((await auditor.request(backwards)).code).toBe("BAD_USER_INPUT");
  });
});
