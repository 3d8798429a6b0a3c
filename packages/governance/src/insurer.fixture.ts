import { type Actor, dateOf, type Role, runDueJobs, uploadFile } from "@basisbook/ledger";
import { expect } from "vitest";
import { freshInstallation } from "../../../test/support/fresh-installation.js";
import { JOB_DEFINITIONS } from "./job-definitions.js";
import { acceptPortfolio } from "./taking-effect/accepting.js";
import { importPortfolio } from "./portfolios/importing.js";
import { loadPortfolio } from "./portfolios/portfolio.js";
import { createProposal, submitProposal } from "./proposals/authoring.js";
import { loadProposal } from "./proposal-state/proposal.js";
import { impactOf } from "./proposals/queries.js";
import { type Decision, reviewProposal } from "./proposals/reviewing.js";
import { documentOf } from "./versions/queries.js";
import { type Clocks, historyAt, versionsInForce, versionsOf } from "./versions/history.js";

export const person = (name: string, ...roles: Role[]): Actor => ({ id: name, name, roles });
export const actuary = person("actuary", "actuary");
export const reviewer = person("reviewer", "reviewer");
export const chief = person("chief", "chief-actuary");

const mortality = [{ table: { makeham: { a: 0.0003, b: 0.000005, c: 1.11 } } }];
export const STAT = { method: "crvm", mortality, interest: [{ rate: 0.035 }] };
export const GAAP = {
  method: "ldti",
  mortality,
  interest: [{ rate: 0.04 }],
  lapse: [{ rates: [0.1, 0.08, 0.06, 0.05] }],
};
export const TERM = { code: "TERM", kind: "term", termYears: 10, bases: { statutory: "stat", gaap: "gaap" } };

export const policiesCsv = (count: number, product = "TERM") =>
  [
    "policy_id,product,issue_date,issue_age,sex,sum_assured,annual_premium",
    ...Array.from(
      { length: count },
      (_, n) => `${product}${n},${product},${2019 + (n % 3)}-03-15,${40 + (n % 2) * 10},M,100000,900`,
    ),
  ].join("\n");

export const refusedWith = (code: string) => expect.objectContaining({ code });

/** An installation with two bases and a product approved, on a clock that the test turns, and no queue. */
export async function insurer() {
  let clock = Date.parse("2026-03-02T09:00:00Z");
  const installation = await freshInstallation({ now: () => new Date(clock++) });
  const { db } = installation;
  await db.account.createMany({
    data: [actuary, reviewer, chief].map(({ id, name, roles }) => ({
      id,
      name,
      nameKey: name,
      roles: [...roles],
      createdAt: new Date(clock),
    })),
  });
  const settle = () => runDueJobs(installation, JOB_DEFINITIONS);
  const reload = ({ id }: { id: string }) => loadProposal(db, id);
  const input = (changes: object) => ({
    title: "A change",
    rationale: "Why.",
    effectiveFrom: dateOf(new Date(clock)),
    ...changes,
  });

  async function submit(changes: object, author = actuary) {
    const proposal = await submitProposal(
      installation,
      author,
      await createProposal(installation, author, input(changes)),
    );
    await settle();
    return proposal;
  }
  const review = async (proposal: { id: string }, actor: Actor, decision: Decision = "APPROVE") =>
    reviewProposal(installation, actor, {
      id: proposal.id,
      impactId: (await reload(proposal)).impactId,
      decision,
    });
  async function approve(proposal: { id: string }) {
    if ((await review(proposal, reviewer)).status !== "APPROVED") await review(proposal, chief);
    await settle();
  }
  const upload = async (name: string, text: string) =>
    (await uploadFile(installation, actuary, { name, bytes: [Buffer.from(text)] })).id;
  async function load(text: string, more: object = {}, importer = actuary) {
    const policiesFileId = await upload("policies.csv", text);
    const { id } = await importPortfolio(installation, importer, {
      date: "2025-12-31",
      policiesFileId,
      ...more,
    });
    await settle();
    return loadPortfolio(db, id);
  }

  const company = {
    installation,
    ...{ settle, reload, input, submit, review, approve, upload, load },
    now: () => new Date(clock++),
    turnTo: (date: string) => void (clock = Date.parse(`${date}T00:00:00Z`)),
    change: async (changes: object) => approve(await submit(changes)),
    impact: async (proposal: { id: string }) => (await impactOf(installation, await reload(proposal)))!,
    async accepted(text: string, more: object = {}) {
      const portfolio = await acceptPortfolio(installation, reviewer, await load(text, more));
      await settle();
      return portfolio;
    },
    versions: async (key: string) => versionsOf(await historyAt(installation), { kind: "basis", key }),
    async inForce(key: string, clocks?: Clocks) {
      const version = (await versionsInForce(installation, clocks)).find((one) => one.key === key)!;
      return { ...version, document: (await documentOf(installation, version)) as any };
    },
    events: (action: string) => db.auditEvent.findMany({ where: { action }, orderBy: { sequence: "asc" } }),
  };
  await company.change({
    effectiveFrom: "2018-01-01",
    bases: [
      { key: "stat", document: STAT },
      { key: "gaap", document: GAAP },
    ],
    products: [{ document: TERM }],
  });
  return company;
}

/** A change to some rates of the GAAP lapse list, as version `basedOn` is assumed to have it. */
export const lapses = (rates: Record<number, number>, basedOn = 1) => ({
  bases: [
    {
      key: "gaap",
      basedOn,
      document: { ...GAAP, lapse: [{ rates: Object.assign([...GAAP.lapse[0]!.rates], rates) }] },
    },
  ],
});

export const mortalityTimes = (multiplier: number, key = "gaap", basedOn = 1) => ({
  bases: [
    {
      key,
      basedOn,
      document: { ...(key === "gaap" ? GAAP : STAT), mortality: [{ ...mortality[0], multiplier }] },
    },
  ],
});
