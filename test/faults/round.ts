import { setTimeout as sleep } from "node:timers/promises";
import type { ApiClient } from "../support/api-client.js";
import {
  example,
  type Team,
  termPremium,
  today,
  uploadPath,
  VALUATION,
  withUploads,
} from "../support/main-job.js";
import { manyPolicies } from "../support/many-policies.js";
import { runnerOf } from "./model-steps.js";

/** A small share of the wait so far, so that a round is mostly work and a fault seldom falls between two jobs. */
const pause = (waitedMs: number) => sleep(Math.min(15 + waitedMs / 8, 500));
/** Enough for a restart on a machine that is busy with other things. */
const PATIENCE_MS = 5 * 60_000;

const isOutage = (error: any) =>
  error.name !== "AssertionError" && [undefined, "INTERNAL_SERVER_ERROR"].includes(error.code);

/** Asks until there is an answer, through any outage. A refusal is thrown. */
export async function patiently<T>(ask: () => Promise<T | undefined>): Promise<T> {
  let cause;
  for (const start = Date.now(); Date.now() < start + PATIENCE_MS; await pause(Date.now() - start)) {
    try {
      const answer = await ask();
      if (answer !== undefined) return answer;
    } catch (error) {
      if (!isOutage(error)) throw error;
      cause = error;
    }
  }
  throw new Error("There was no answer in five minutes.", { cause });
}

/** An acknowledged write is never sent again. One that got no answer is, unless `look` finds it applied. */
function once<T>(write: () => Promise<T>, look: () => Promise<T | undefined>) {
  let sent = false;
  return patiently(async () => {
    const applied = sent ? await look() : undefined;
    sent = true;
    return applied ?? write();
  });
}

/** What a job computed, without its id, which differs between installations. */
const outcomeOf = (read: () => Promise<any>) =>
  patiently(async () => {
    const { id, ...outcome } = await read();
    return ["QUEUED", "RUNNING"].includes(outcome.status) ? undefined : outcome;
  });

const MOVEMENT = "{ before after attribution { section amount } }";

export type Players = Team & { readonly runner: ApiClient };

/** The steps of one round, by name: the GAAP basis gets a new version, which is released, and a new portfolio is valued. */
export function roundOf({ actuary, reviewer, chief, runner }: Players, round: number) {
  const runModel = runnerOf(runner);
  const policies = manyPolicies(2000 + round);
  const ids = { proposal: "", portfolio: "" };
  const read = async (what: keyof typeof ids, fields: string) =>
    (await actuary.graphql(`query ($id: ID!) { ${what}(id: $id) { ${fields} } }`, { id: ids[what] }))[what];
  const listed = async (list: string) =>
    (await actuary.graphql(`{ list: ${list} { nodes { id } } }`)).list.nodes[0];
  const proForma = () =>
    outcomeOf(async () => (await actuary.graphql(`{ currentValuation { ${VALUATION} } }`)).currentValuation);

  async function approveAs(client: ApiClient, name: string) {
    const { status, impact } = await patiently(() => read("proposal", "status impact { id }"));
    if (status === "APPROVED") return;
    await once(
      () =>
        client.graphql(
          "mutation ($id: ID!, $impactId: ID) { reviewProposal(id: $id, impactId: $impactId, decision: APPROVE) { id } }",
          { id: ids.proposal, impactId: impact.id },
        ),
      async () =>
        (await read("proposal", "reviews { reviewerName }")).reviews.find(
          (r: any) => r.reviewerName === name,
        ),
    );
  }

  return {
    async propose() {
      const document = await patiently(() => withUploads(actuary, example("gaap.yaml")));
      for (const rule of document.mortality) rule.multiplier += round / 20;
      const input = {
        title: `Round ${round}`,
        rationale: "Mortality has risen.",
        effectiveFrom: today(),
        bases: [{ key: "gaap", basedOn: round, document }],
      };
      const create = "mutation ($input: ProposalInput!) { createProposal(input: $input) { id } }";
      const { id } = await once(
        async () => (await actuary.graphql(create, { input })).createProposal,
        () => listed("proposals(statuses: [DRAFT])"),
      );
      ids.proposal = id;
      await patiently(() =>
        actuary.graphql("mutation ($id: ID!) { submitProposal(id: $id, revision: 1) { id } }", { id }),
      );
    },
    measure: () =>
      outcomeOf(async () => {
        await runModel();
        const models = "externalModels { status measures { before after } }";
        return (
          await read("proposal", `impact { status error statutory ${MOVEMENT} gaap ${MOVEMENT} ${models} }`)
        ).impact;
      }),
    async approve() {
      await approveAs(reviewer, "reviewer");
      await approveAs(chief, "chief-actuary");
    },
    revalue: async () => [await proForma(), await patiently(() => termPremium(actuary))],
    async release() {
      const name = `"R${round}"`;
      await once(
        () => actuary.graphql(`mutation { createAssumptionRelease(name: ${name}) { name } }`),
        async () =>
          (await actuary.graphql(`{ made: assumptionRelease(name: ${name}) { name } }`)).made ?? undefined,
      );
      const model = async (fields: string) =>
        (await actuary.graphql(`{ externalModel(key: "deaths") { ${fields} } }`)).externalModel;
      const { files } = await patiently(() => model(`files(release: ${name}) { sha256 }`));
      const input = `{ model: "deaths", release: ${name}, files: [{ path: "q.csv", fileId: "${files[0].sha256}" }] }`;
      await once(
        () => actuary.graphql(`mutation { reconcileModel(input: ${input}) { id } }`),
        async () => (await model("reconciliations { id }")).reconciliations[round - 1],
      );
      return [files, await patiently(() => model("reconciliations { release matches }"))];
    },
    async import() {
      const input = {
        date: "2025-12-31",
        policiesFileId: await patiently(() => uploadPath(actuary, policies)),
      };
      const submit = "mutation ($input: PortfolioInput!) { importPortfolio(input: $input) { id } }";
      const { id } = await once(
        async () => (await actuary.graphql(submit, { input })).importPortfolio,
        () => listed("portfolios(accepted: false)"),
      );
      ids.portfolio = id;
      return outcomeOf(() => read("portfolio", "status error policyCount"));
    },
    async value() {
      await once(
        () =>
          reviewer.graphql("mutation ($id: ID!) { acceptPortfolio(id: $id) { id } }", { id: ids.portfolio }),
        async () => (await read("portfolio", "acceptedAt")).acceptedAt ?? undefined,
      );
      const reported = await outcomeOf(
        async () => (await read("portfolio", `valuation { ${VALUATION} }`)).valuation,
      );
      return [reported, await proForma()];
    },
  };
}
