/** A company with many small lines of business, a long history, and a proposal in review on nearly everything. */
import { randomUUID } from "node:crypto";
import { commit, type Installation, SYSTEM } from "@basisbook/ledger";
import { confirm } from "./figure.js";
import { Site } from "./site.js";
import { approve, create, draft, today } from "./workflow.js";

const mortality = [{ table: { makeham: { a: 0.0003, b: 0.000005, c: 1.11 } } }];
const statutory = (rate = 0.035): object => ({ method: "crvm", mortality, interest: [{ rate }] });
const gaap = (first = 0.1, later = 0.05): object => ({
  method: "ldti",
  mortality,
  interest: [{ rate: 0.04 }],
  lapse: [{ rates: [first, 0.08, later] }],
});
const product = (line: number, termYears = 10): object => ({
  ...{ code: `TERM${line}`, kind: "term", termYears },
  bases: { statutory: `stat${line}`, gaap: `gaap${line}` },
});
const table = ({ actuary }: Site, first = 0.1, later = 0.05): Promise<string> =>
  actuary.upload("rates.csv", Buffer.from(`year,rate\n1,${first}\n2,${later}\n`));

const PROPOSALS_A_LINE = 5;
const VERSIONS_A_PROPOSAL = 5;

export interface Lines {
  readonly site: Site;
  /** Drafts a small change to a GAAP basis or a table, clear of what the proposals in review change. */
  draftChange(kind: "basis" | "table", line: number, round: number): Promise<string>;
}

/** Each line has a product, its two bases, and two tables that a model reads. The portfolio is of line 0. */
export async function manyLines(open: number, versions: number): Promise<Lines> {
  const site = await Site.open();
  const lines = Array.from({ length: open / PROPOSALS_A_LINE }, (_, line) => line);
  const [fileId, edited] = [await table(site), await table(site, 0.11)];
  const first = await draft(site, {
    effectiveFrom: "2010-01-01",
    bases: lines.flatMap((line) => [
      { key: `stat${line}`, document: statutory() },
      { key: `gaap${line}`, document: gaap() },
    ]),
    products: lines.map((line) => ({ document: product(line) })),
    tables: lines.flatMap((line) => [`lapse${line}`, `expense${line}`].map((key) => ({ key, fileId }))),
    externalModels: lines.map((line) => ({
      key: `model${line}`,
      document: {
        inputs: { "lapse.csv": { table: `lapse${line}` }, "expense.csv": { table: `expense${line}` } },
      },
    })),
  });
  await approve(site, first);
  await site.withInstallation((installation) => lengthenHistory(installation, first, versions));
  await acceptPolicies(site);

  const change = (changes: object): Promise<string> => draft(site, { effectiveFrom: today(), ...changes });
  for (const line of lines) {
    const ids = await Promise.all([
      change({ bases: [{ key: `stat${line}`, basedOn: 1, document: statutory(0.034) }] }),
      change({ bases: [{ key: `gaap${line}`, basedOn: 1, document: gaap(0.11) }] }),
      change({ products: [{ basedOn: 1, document: product(line, 11) }] }),
      change({ tables: [{ key: `lapse${line}`, basedOn: 1, fileId: edited }] }),
      change({ tables: [{ key: `expense${line}`, basedOn: 1, fileId: edited }] }),
    ]);
    const submit = "mutation ($id: ID!) { submitProposal(id: $id, revision: 1) { id } }";
    await Promise.all(ids.map((id) => site.actuary.graphql(submit, { id })));
  }
  await site.jobsDone();

  return {
    site,
    async draftChange(kind, line, round) {
      const key = `${kind === "basis" ? "gaap" : "lapse"}${line}`;
      const { versionsInForce } = await site.actuary.graphql<{
        versionsInForce: { key: string; number: number }[];
      }>("{ versionsInForce { key number } }");
      const basedOn = versionsInForce.find((one) => one.key === key)!.number;
      const later = 0.05 + (round + 1) / 1e5;
      return kind === "basis"
        ? change({ bases: [{ key, basedOn, document: gaap(undefined, later) }] })
        : change({ tables: [{ key, basedOn, fileId: await table(site, undefined, later) }] });
    },
  };
}

async function acceptPolicies(site: Site): Promise<void> {
  const rows = Array.from({ length: 20 }, (_, n) => `P${n},TERM0,${2020 + (n % 3)}-03-15,40,M,100000,900`);
  const csv = ["policy_id,product,issue_date,issue_age,sex,sum_assured,annual_premium", ...rows].join("\n");
  const policiesFileId = await site.actuary.upload("policies.csv", Buffer.from(csv));
  const id = await create(site.actuary, "importPortfolio", "PortfolioInput", {
    date: "2025-12-31",
    policiesFileId,
  });
  await site.jobsDone();
  await site.reviewer.graphql("mutation ($id: ID!) { acceptPortfolio(id: $id) { id } }", { id });
}

/** Copies of the first proposal and its versions, a month apart. Approving a thousand in earnest would take minutes. */
function lengthenHistory(installation: Installation, firstId: string, count: number): Promise<void> {
  return commit(installation, SYSTEM, async (tx) => {
    const { db, at } = tx;
    const firsts = await db.version.findMany({ orderBy: { serial: "asc" } });
    const { authorId, authorName, title, rationale, effectiveFrom } = await db.revision.findFirstOrThrow();
    const finished = await db.auditEvent.findFirstOrThrow({ where: { action: "impact.finished" } });
    const details = JSON.parse(finished.details);
    confirm(details.material, "The first versions were not approved as a material change.");

    const copies = Array.from({ length: count - firsts.length }, (_, index) => {
      const month = 1 + Math.floor(index / firsts.length);
      return {
        ...firsts[index % firsts.length]!,
        ...{ serial: firsts.length + index + 1, number: month + 1, approvedAt: at, stewardship: {} },
        effectiveFrom: new Date(Date.UTC(2010, month)).toISOString().slice(0, 10),
        proposalId: String(Number(firstId) + 1 + Math.floor(index / VERSIONS_A_PROPOSAL)),
      };
    });
    const proposals = [...new Set(copies.map(({ proposalId }) => proposalId))].map((id) => ({
      ...{ id, impactId: randomUUID(), status: "APPROVED", revision: 1, createdAt: at, updatedAt: at },
    }));
    const revision = {
      number: 1,
      title,
      rationale,
      effectiveFrom,
      changes: [],
      authorId,
      authorName,
      createdAt: at,
    };
    await db.proposal.createMany({ data: proposals });
    await db.revision.createMany({ data: proposals.map(({ id }) => ({ ...revision, proposalId: id })) });
    await db.version.createMany({ data: copies });
    await db.versionInEffect.createMany({ data: copies.map(({ serial }) => ({ serial, at })) });
    for (const { id, impactId } of proposals)
      await tx.record({
        action: "impact.finished",
        summary: finished.summary,
        proposalId: id,
        subjectId: impactId,
        details,
      });
  });
}
