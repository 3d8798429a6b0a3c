import { createReadStream } from "node:fs";
import { join } from "node:path";
import type { Extract } from "./business.js";
import type { Client } from "./client.js";
import { confirm, inSeconds } from "./figure.js";
import type { Bases, Model } from "./model.js";
import type { Site } from "./site.js";
import { secondsOf } from "./timing.js";

/** Runs a mutation that takes one input, and returns the id of what it made. */
export async function create(client: Client, mutation: string, type: string, input: object): Promise<string> {
  const query = `mutation ($input: ${type}!) { made: ${mutation}(input: $input) { id } }`;
  return (await client.graphql<{ made: { id: string } }>(query, { input })).made.id;
}

export interface Cost {
  readonly seconds: number;
  /** With the CPU time of all the server's processes, where that is known. */
  readonly inWords: string;
}

export async function costOf(site: Site, work: () => Promise<unknown>): Promise<Cost> {
  const before = site.usage();
  const seconds = await secondsOf(work);
  const cpu = before ? ` (${inSeconds(site.usage()!.cpuSeconds - before.cpuSeconds)} of CPU)` : "";
  return { seconds, inWords: inSeconds(seconds) + cpu };
}

export const draft = ({ actuary }: Site, input: object): Promise<string> =>
  create(actuary, "createProposal", "ProposalInput", {
    title: "Benchmark",
    rationale: "To be timed.",
    ...input,
  });

export async function submitAndWait(site: Site, id: string): Promise<void> {
  await site.actuary.graphql("mutation ($id: ID!) { submitProposal(id: $id, revision: 1) { id } }", { id });
  await site.jobsDone();
}

export async function approveModel(site: Site, { bases, products }: Model): Promise<void> {
  const id = await draft(site, {
    effectiveFrom: "2010-01-01",
    bases: Object.entries(bases).map(([key, document]) => ({ key, document })),
    products: products.map((document) => ({ document })),
  });
  await approve(site, id);
}

/** Submits a draft, and has it approved. */
export async function approve(site: Site, id: string): Promise<void> {
  await submitAndWait(site, id);
  for (const client of [site.reviewer, site.chief]) {
    const { proposal } = await client.graphql<{ proposal: { status: string; impact: { id: string } } }>(
      "query ($id: ID!) { proposal(id: $id) { status impact { id } } }",
      { id },
    );
    if (proposal.status === "APPROVED") return;
    await client.graphql(
      "mutation ($id: ID!, $impactId: ID) { reviewProposal(id: $id, impactId: $impactId, decision: APPROVE) { id } }",
      { id, impactId: proposal.impact.id },
    );
  }
}

export interface Loading {
  /** From the first byte of the upload to the first valuation. */
  readonly whole: Cost;
  readonly stages: Readonly<Record<"upload" | "import" | "valuation", Cost>>;
}

export async function loadPortfolio(site: Site, extract: Extract, rows: number): Promise<Loading> {
  const { actuary, reviewer } = site;
  const path = join(site.folder, "policies.csv");
  await extract.writePolicies(path, rows);
  const actualsFileId = await actuary.upload("actuals.csv", Buffer.from(extract.actuals(rows)));
  let [policiesFileId, id] = ["", ""];
  let stages!: Loading["stages"];
  const whole = await costOf(site, async () => {
    stages = {
      upload: await costOf(site, async () => {
        policiesFileId = await actuary.upload("policies.csv", createReadStream(path));
      }),
      import: await costOf(site, async () => {
        const input = { date: extract.date, policiesFileId, actualsFileId };
        id = await create(actuary, "importPortfolio", "PortfolioInput", input);
        await site.jobsDone();
      }),
      valuation: await costOf(site, async () => {
        await reviewer.graphql("mutation ($id: ID!) { acceptPortfolio(id: $id) { id } }", { id });
        await site.jobsDone();
      }),
    };
  });
  return { whole, stages };
}

export interface MeasuredImpact extends Cost {
  /** The hash of its whole result. */
  readonly resultHash: string;
}

/** A draft of new versions of these bases. */
export const draftBases = (site: Site, bases: Bases, effectiveFrom = today()): Promise<string> =>
  draft(site, {
    effectiveFrom,
    bases: Object.entries(bases).map(([key, document]) => ({ key, basedOn: 1, document })),
  });

export const today = (): string => new Date().toISOString().slice(0, 10);

interface Movement {
  readonly before: number;
  readonly after: number;
  readonly attribution: readonly unknown[];
}

type Books = Record<"statutory" | "gaap" | "solvency", Movement | null>;

/** Every policy was measured, and every book moved for more than one reason. */
async function confirmImpact({ actuary }: Site, id: string, bases: Bases, policies: number): Promise<void> {
  const moved = "{ before after attribution { __typename } }";
  const { proposal } = await actuary.graphql<{
    proposal: { impact: Books & { portfolios: { policyCount: number }[] } };
  }>(
    `query ($id: ID!) { proposal(id: $id) { impact {
      statutory ${moved} gaap ${moved} solvency ${moved} portfolios { policyCount }
    } } }`,
    { id },
  );
  const { statutory, gaap, solvency, portfolios } = proposal.impact;
  confirm(portfolios[0]?.policyCount === policies, "The impact is not of the whole portfolio.");
  for (const book of [statutory, gaap, ...(bases.solvency ? [solvency] : [])])
    confirm(book && book.after !== book.before && book.attribution.length > 1, "A book did not move.");
}

/** From submission to the finished impact. What it stored for reuse is then forgotten, so the next is as cold. */
export async function measureImpact(
  { site, policies }: { readonly site: Site; readonly policies: number },
  bases: Bases,
  meanwhile?: (running: Promise<void>) => Promise<void>,
): Promise<MeasuredImpact> {
  const id = await draftBases(site, bases);
  return site.withInstallation(async ({ db }) => {
    const kept = await db.chunkResult.findMany({ select: { inputsHash: true } });
    const cost = await costOf(site, () => {
      const running = submitAndWait(site, id);
      return Promise.all([running, meanwhile?.(running)]);
    });
    await confirmImpact(site, id, bases, policies);
    const impact = await db.impact.findFirstOrThrow({ where: { proposalId: id } });
    const { contentHash } = await db.result.findUniqueOrThrow({ where: { id: impact.id } });
    await db.$transaction([
      // The table refuses deletes, but this database is the benchmark's own.
      db.$executeRaw`SET LOCAL session_replication_role = replica`,
      db.chunkResult.deleteMany({ where: { inputsHash: { notIn: kept.map((row) => row.inputsHash) } } }),
    ]);
    return { ...cost, resultHash: contentHash };
  });
}
