// Each folder here was written by one release, with `npm run release-data`. Its keys and tokens open only made-up data.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { verifyFile } from "@basisbook/governance";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { apiClient } from "../support/api-client.js";
import { basisbook } from "../support/basisbook.js";
import { freshDatabase, freshFolder } from "../support/fresh-installation.js";
import { approve, currentValuation, impactOf, propose, termPremium } from "../support/main-job.js";
import { startServer } from "../support/start-server.js";
import { wholeTrail } from "../support/whole-trail.js";
import { CORRECTIONS } from "./corrections.js";
import { releasedFile, RELEASES } from "./released.js";
import { mainPacks, type Pack, PASSWORD, storedIn } from "./stored.js";

it("the command gives this release's number", async () =>
  expect((await basisbook(["--version"])).stdout).toBe(`${manifest.version}\n`));

it("this release has left its data for later ones", () => expect(RELEASES).toContain(manifest.version));

describe.each(RELEASES)("release %s", (release) => {
  const file = (name: string) => releasedFile(release, name);
  const facts = JSON.parse(readFileSync(file("facts.json"), "utf8"));
  // Release 1.0.0 recorded no other packs, and no queries.
  const { publicKey, packs = [], answers = [] } = facts;

  it.each<Pack>([...mainPacks(facts.landmarks), ...packs])(
    "has an evidence pack, $name, that verifies, with every figure worked out again",
    async ({ name, kind, id, approvers }) => {
      const verdict: any = await verifyFile(file(`${name}-evidence.zip`), { publicKey });
      expect(verdict).toMatchObject({
        flaw: null,
        subject: { kind, id },
        approvedBy: expect.arrayContaining(approvers),
        recomputation: { error: null, outcome: expect.stringMatching(/exact|rounding|corrected/) },
      });
      const byPath = (figures: readonly { path: string; recomputed: unknown }[]) =>
        Object.fromEntries(figures.map(({ path, recomputed }) => [path, recomputed]));
      const moved = verdict.recomputation.differences.filter(({ outcome }: any) => outcome !== "rounding");
      expect(byPath(moved)).toEqual(
        byPath(CORRECTIONS.filter((one) => one.release === release && one.pack === name)),
      );
      expect(moved.filter(({ correction }: any) => !correction)).toEqual([]);
      // An external model's figures are reported, and cannot be recomputed.
      if (name === "model") expect(verdict.reported).toHaveLength(1);
      else expect(verdict.recomputation.figureCount).toBeGreaterThan(50);
    },
  );

  it("has a backup that opens whole, where its people can go on working", async () => {
    const [databaseUrl, dataDir] = [await freshDatabase({ migrated: false }), freshFolder()];
    const restore = ["restore", file("installation.backup"), "--data", dataDir];
    expect(await basisbook(restore, { env: { DATABASE_URL: databaseUrl } })).toMatchObject({
      code: 0,
      stderr: "",
    });

    const { url, anonymous, command } = await startServer({ databaseUrl, dataDir });
    const holder = (name: string) => apiClient(url, facts.tokens[name]);
    const team = { actuary: holder("actuary"), reviewer: holder("reviewer"), chief: holder("chief") };
    expect(await storedIn(team.actuary, facts.landmarks)).toEqual(facts.stored);
    for (const { query, answer } of answers) expect(await team.actuary.graphql(query), query).toEqual(answer);
    expect((await termPremium(team.actuary, facts.date)).gaap).toEqual({
      basisVersion: facts.premium.gaap.basisVersion,
      netPremium: expect.closeTo(facts.premium.gaap.netPremium, 6),
    });
    await anonymous.graphql(
      'mutation ($password: String!) { signIn(name: "auditor", password: $password) { name } }',
      { password: PASSWORD },
    );

    const { proposalId } = facts.landmarks;
    const { proposal, currentPortfolios } = await team.actuary.graphql(
      `{ proposal(id: "${proposalId}") { title } currentPortfolios { policies(first: 1) { nodes { policyId } } } }`,
    );
    const { policyId } = currentPortfolios[0].policies.nodes[0];
    for (const [text, kind, id] of [
      [proposal.title, "PROPOSAL", proposalId],
      [policyId, "POLICY", policyId],
    ]) {
      const { search } = await team.actuary.graphql(
        "query ($text: String!) { search(text: $text) { kind id } }",
        { text },
      );
      expect(search).toContainEqual({ kind, id });
    }

    const { register, committeeReport } = await team.actuary.graphql(`{
      register { key section }
      committeeReport(from: "2000-01-01", to: "2100-01-01") { changes { proposalId } waiting { proposalId } }
    }`);
    expect(register).toContainEqual({ key: "gaap", section: "mortality" });
    expect(committeeReport.changes).toContainEqual({ proposalId: facts.landmarks.proposalId });
    expect(committeeReport.waiting).toContainEqual({ proposalId: facts.inReviewId });

    const { valuationId } = facts.landmarks;
    const stress = `mutation { stressValuation(id: "${valuationId}", massLapse: 0.4) { id } }`;
    expect((await team.actuary.graphql(stress)).stressValuation.id).not.toBe(valuationId);

    const impact = await approve(team, facts.inReviewId);
    expect((await currentValuation(team.actuary)).gaap.total).toBeCloseTo(impact.gaap.after, 2);
    expect((await wholeTrail(team.actuary))[facts.trail.size - 1]!.hash).toBe(facts.trail.lastHash);

    // The portfolio was stored with no attributes, and gains this one from its upload.
    const { number, document } = (
      await team.actuary.graphql('{ basis(key: "gaap") { inForce { number document } } }')
    ).basis.inForce;
    const rule = {
      when: { product: "TERM", attributes: { policy_id: "P0001" }, levelYears: [1, null] },
      rates: [0.5],
    };
    const id = await propose(team.actuary, {
      bases: [{ key: "gaap", basedOn: number, document: { ...document, lapse: [rule, ...document.lapse] } }],
    });
    const { error, gaap } = await impactOf(team.actuary, id);
    expect(error).toBeNull();
    expect(gaap.after).not.toBe(gaap.before);

    const later = join(freshFolder(), "audit.jsonl");
    expect(await command("audit", "export", "--out", later)).toMatchObject({ code: 0 });
    expect(await verifyFile(later, { publicKey, checkpoint: file("audit.jsonl") })).toMatchObject({
      flaw: null,
    });
  });
});
