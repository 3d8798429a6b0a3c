/** What a newcomer is told that the demo holds, and that its figures are ones an actuary would believe. */
import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import type { ApiClient } from "./support/api-client.js";
import { example, impactOf, propose } from "./support/main-job.js";
import type { Server } from "./support/start-server.js";

const REVIEW = "Annual review of mortality and lapses";

const between = (low: number, high: number) =>
  expect.toSatisfy((value: number) => value >= low && value <= high, `between ${low} and ${high}`);

/** These end with the annual review approved. */
export function demoStory(server: () => Server) {
  let auditor: ApiClient;
  beforeAll(async () => {
    auditor = await server().as("auditor");
  });

  it("holds reserves and net premium ratios of a believable size", async () => {
    const { currency, currentValuation, health } = await auditor.graphql(`{
      currency
      currentValuation {
        solvency { total }
        products { product inForce { policies sumAssured } statutory { total deficiency } gaap { total } }
        cohorts { product issueYear netPremiumRatio atIssue }
      }
      health: currentValuation(portfolio: "run-off") { products { product } statutory { total } gaap { total } solvency { total } }
    }`);
    const { solvency, products, cohorts } = currentValuation;
    const perThousand = products.map(({ product, inForce, statutory, gaap }: any) => [
      product,
      [statutory, gaap].map(({ total }) => (1000 * total) / inForce.sumAssured),
    ]);
    expect(Object.fromEntries(perThousand)).toEqual({
      TERM: [between(3, 12), between(3, 15)],
      "TERM-XXX": [between(25, 45), between(12, 28)],
      WL: [between(100, 200), between(90, 170)],
      SPIA: [between(9000, 13_000), between(9000, 13_000)],
    });
    for (const { statutory } of products) expect(statutory.deficiency / statutory.total).toBeLessThan(0.1);
    for (const cohort of cohorts)
      expect(cohort).toMatchObject({ netPremiumRatio: between(0.4, 0.99), atIssue: false });
    expect({ currency, solvency }).toEqual({ currency: "USD", solvency: null });
    expect(health).toEqual({
      products: [{ product: "DI" }, { product: "LTC" }],
      statutory: { total: between(health.gaap.total, 8e6) },
      gaap: { total: between(2e6, 8e6) },
      solvency: { total: between(2e6, 8e6) },
    });
  });

  it("has two signed closes and a preliminary one, with small variances", async () => {
    const { closes } = await auditor.graphql(`{
      closes { nodes { state run { attribution { title } figures { total { tables(keys: ["gaap"]) { lines { label amount } } } } } } }
    }`);
    expect(closes.nodes.map(({ state }: any) => state)).toEqual(["PRELIMINARY", "FINAL", "FINAL"]);
    expect(closes.nodes[1].run.attribution).toContainEqual({ title: "Annuitants live longer" });
    for (const { run } of closes.nodes) {
      const [{ lines }] = run.figures.total.tables;
      const variances = lines.find(({ label }: any) => label === "Variances");
      expect(variances.amount / lines[0].amount).toEqual(between(-0.015, 0.015));
    }
  });

  it("has an owner and a tier for every assumption, and one review overdue", async () => {
    const { register } = await auditor.graphql("{ register { key section owner riskTier source overdue } }");
    expect(
      register.filter((entry: any) => entry.owner === "actuary" || !entry.riskTier || !entry.source),
    ).toEqual([]);
    expect(register.filter(({ overdue }: any) => overdue)).toMatchObject([
      { key: "best-estimate", section: "morbidity" },
    ]);
  });

  it("finds an old table in production, and runs the model for a new change", async () => {
    const { externalModel } = await auditor.graphql(
      '{ externalModel(key: "ul") { lastReconciliation { release files { path status } } } }',
    );
    const { release, files } = externalModel.lastReconciliation;
    expect(release).toMatch(/^\d{4}Q[1-4]$/);
    expect(files.filter(({ status }: any) => status !== "IDENTICAL")).toEqual([
      { path: "lapse.csv", status: "DIFFERENT" },
    ]);

    const actuary = await server().as("actuary");
    const fileId = await actuary.upload(
      "lapse.csv",
      readFileSync(example("universal-life/higher-lapse.csv")),
    );
    const id = await propose(actuary, { tables: [{ key: "ul/lapse", basedOn: 2, fileId }] });
    expect(await impactOf(auditor, id)).toMatchObject({ status: "SUCCEEDED" });
    const { proposal } = await auditor.graphql(
      `{ proposal(id: ${id}) { impact { externalModels { measures { before after } } } } }`,
    );
    for (const { before, after } of proposal.impact.externalModels[0].measures)
      expect(after).not.toBe(before);
  });

  it("lets the reviewer and the chief actuary finish the annual review, for a committee each", async () => {
    const { proposals } = await auditor.graphql(`{
      proposals(statuses: [IN_REVIEW]) { nodes {
        id title studies { decrement total { claims actualToExpected } } checks { findings { message } }
        impact { id statutory { before after } gaap { before after } }
      } }
    }`);
    const titled = (start: string) => proposals.nodes.find(({ title }: any) => title.startsWith(start));
    const { id, studies, checks, impact } = titled(REVIEW);
    expect(id, "the number that the tutorial gives").toBe("14");
    expect(studies).toEqual([
      { decrement: "DEATH", total: { claims: between(400, 800), actualToExpected: between(1.05, 1.25) } },
      { decrement: "LAPSE", total: { claims: between(5000, 9000), actualToExpected: between(0.9, 1) } },
    ]);
    expect(checks.flatMap(({ findings }: any) => findings)).toEqual([]);
    expect(impact.gaap.after / impact.gaap.before).toEqual(between(1.02, 1.08));
    for (const { statutory } of [impact, titled("Valuation rates for").impact])
      expect(statutory.after).toBe(statutory.before);

    const approveAs = async (name: string) =>
      (
        await (
          await server().as(name)
        ).graphql(
          "mutation ($id: ID!, $impactId: ID) { reviewProposal(id: $id, impactId: $impactId, decision: APPROVE) { status } }",
          { id, impactId: (await impactOf(auditor, id)).id },
        )
      ).reviewProposal.status;
    const committees = async () => {
      const { proposal } = await auditor.graphql(
        `{ proposal(id: ${id}) { quorum { requirements { group needed } } } }`,
      );
      return proposal.quorum.requirements.flatMap(({ group, needed }: any) => (group && needed ? group : []));
    };
    expect(await committees()).toEqual(["Mortality committee", "Behavior committee"]);
    expect(await approveAs("reviewer")).toBe("IN_REVIEW");
    expect(await committees()).toEqual(["Behavior committee"]);
    expect(await approveAs("chief-actuary")).toBe("APPROVED");
    const { register } = await auditor.graphql("{ register { section reviews { proposalId } } }");
    const reviewed = register.filter(({ reviews }: any) =>
      reviews.some(({ proposalId }: any) => proposalId === id),
    );
    expect(reviewed.map(({ section }: any) => section).sort()).toEqual(["lapse", "mortality"]);
  });
}
