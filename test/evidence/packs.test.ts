import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { Webhook } from "standardwebhooks";
import { beforeAll, describe, expect, it } from "vitest";
import { SYSTEM } from "../../packages/ledger/src/actor.js";
import { eventOfRow } from "../../packages/ledger/src/trail/event.js";
import { commit } from "../../packages/ledger/src/commit.js";
import { canonicalJson, sha256 } from "../../packages/ledger/src/content-hash.js";
import type { Evidence } from "../../packages/governance/src/evidence/evidence.js";
import { proposalEvidence } from "../../packages/governance/src/evidence/proposal-evidence.js";
import { valuationEvidence } from "../../packages/governance/src/evidence/valuation-evidence.js";
import { verifyPack } from "../../packages/governance/src/evidence/verify-pack.js";
import { writePack } from "../../packages/governance/src/evidence/write-pack.js";
import { startReceiver } from "../../packages/ledger/src/notifications/receivers.fixture.js";
import type { ApiClient } from "../support/api-client.js";
import { basisbook } from "../support/basisbook.js";
import { type Server, startServer } from "../support/start-server.js";
import { until } from "../support/until.js";
import { edited, saved, textIn } from "./pack-files.js";
import { runSmallCompany } from "./small-company.js";

const MARKUP = `<script>alert("x")</script>`;

let server: Server;
let auditor: ApiClient;
let company: Awaited<ReturnType<typeof runSmallCompany>>;
let packs: Record<"proposal" | "valuation", Buffer>;
let heard: () => any[];

const get = async (path: string) =>
  Buffer.from(await (await auditor.fetch(`/exports/${path}`)).arrayBuffer());

beforeAll(async () => {
  server = await startServer({ env: { BASISBOOK_WEBHOOK_ALLOW: "127.0.0.1" } });
  const receiver = await startReceiver();
  const { createWebhook } = await (
    await server.as("admin")
  ).graphql(
    `mutation { createWebhook(input: { url: "${receiver.url}", kinds: [SUBMITTED, APPROVED, EFFECTIVE, REVALUED] }) { secret } }`,
  );
  heard = () =>
    receiver.requests.map(({ body, headers }) => new Webhook(createWebhook.secret).verify(body, headers));

  const staff = {
    actuary: await server.as("actuary"),
    reviewer: await server.as("reviewer"),
    chief: await server.as("chief-actuary"),
  };
  company = await runSmallCompany(staff, { remark: MARKUP });
  auditor = await server.as("auditor");
  packs = {
    proposal: await get(`proposals/${company.change}/evidence.zip`),
    valuation: await get(`valuations/${company.valuation}/evidence.zip`),
  };
});

describe("a change's way through a real server", () => {
  it("reaches a webhook at each step", async () => {
    await until(() => heard().some(({ data }) => data.valuationId === company.valuation));
    expect(heard().filter(({ data }) => data.proposalId === company.change)).toMatchObject([
      ...[1, 2].map((revision) => ({ type: "proposal.submitted", data: { details: { revision } } })),
      {
        type: "proposal.approved",
        data: { keys: ["gaap", "solvency", "stat"], details: { effectiveFrom: "2025-01-01" } },
      },
      ...Array(3).fill({ type: "version.effective", data: { details: { kind: "basis", number: 2 } } }),
    ]);
  });
});

describe("an evidence pack", () => {
  it("is verified by the command, under the server's key and no other", async () => {
    const { publicKey } = (await auditor.graphql("{ auditCheckpoint { publicKey } }")).auditCheckpoint;
    const path = saved(packs.proposal);
    const { code, stdout } = await basisbook(["verify", path, "--public-key", publicKey]);
    expect(stdout).toMatch(/is sound[^]*reviewer, chief-actuary: the quorum[^]*all [\d,]{3,} recomputed/);
    expect(code).toBe(0);
    expect((await verifyPack(packs.proposal, { publicKey: "0".repeat(64) })).flaw?.message).toMatch(
      /signed with the key/,
    );
  });

  it("is shown by a later export to be of the same history", async () => {
    const args = ["verify", saved(await get("audit.jsonl")), "--checkpoint", saved(packs.valuation)];
    expect(await basisbook(args)).toMatchObject({ code: 0, stdout: expect.stringContaining("It extends") });
  });

  it("is sound for a valuation, a stress, and a first proposal with no portfolio", async () => {
    const actuary = await server.as("actuary");
    const stress = `mutation { stressValuation(id: "${company.valuation}", shock: { mortality: 1.1 }, massLapse: 0.4) { id status } }`;
    await until(async () => (await actuary.graphql(stress)).stressValuation.status === "SUCCEEDED");
    const stressed = await get(
      `valuations/${(await actuary.graphql(stress)).stressValuation.id}/evidence.zip`,
    );
    for (const zip of [packs.valuation, stressed, await get(`proposals/${company.opening}/evidence.zip`)]) {
      expect(await verifyPack(zip)).toMatchObject({
        flaw: null,
        recomputation: { differences: [], error: null },
      });
    }
  });

  it("holds the uploads as they came, and is sealed once however often it is fetched", async () => {
    expect(textIn(packs.proposal, "attachments/claims_note.txt")).toContain("106%");
    expect(textIn(packs.proposal, "tables/illustrative_mortality.csv")).toMatch(/^age,q\n20,/);
    expect(textIn(packs.proposal, "portfolios/main/uploads/policies.csv").split("\n")).toHaveLength(61);
    const sealIn = (zip: Buffer) => JSON.parse(textIn(zip, "proofs.json")).events.at(-1).event;
    expect(sealIn(await get(`proposals/${company.change}/evidence.zip`))).toEqual(sealIn(packs.proposal));
  });

  it("has a memo of the figures that were approved, in which what people typed stays text", async () => {
    const memo = textIn(packs.proposal, "memo.html");
    expect((await get(`proposals/${company.change}/memo.html`)).toString()).toBe(memo);
    const { impact } = (
      await auditor.graphql(
        `{ proposal(id: "${company.change}") { impact { statutory { after } gaap { after } solvency { after } } } }`,
      )
    ).proposal;
    for (const { after } of Object.values<any>(impact))
      expect(memo).toContain(`${Math.round(Math.abs(after)).toLocaleString("en-US")}<`);
    for (const words of [
      "three years",
      "operational risk",
      "Approved, and voided",
      "In line with the evidence.",
    ])
      expect(memo).toContain(words);
    expect(memo).toContain("&#60;script&#62;");
    expect(memo).not.toContain("<script");
  });

  it("is refused for a proposal that is not approved, or that does not exist", async () => {
    const input = {
      ...company.draft(1.5),
      bases: company.draft(1.5).bases.map((basis) => ({ ...basis, basedOn: 2 })),
    };
    const { createProposal } = await (
      await server.as("actuary")
    ).graphql("mutation ($input: ProposalInput!) { createProposal(input: $input) { id } }", { input });
    const paths = [
      `proposals/${createProposal.id}/evidence.zip`,
      "proposals/99/memo.html",
      "valuations/none/evidence.zip",
    ];
    expect(
      await Promise.all(paths.map(async (path) => (await auditor.fetch(`/exports/${path}`)).status)),
    ).toEqual([409, 404, 404]);
  });
});

describe("a pack that was changed", () => {
  const flawOf = async (zip: Buffer) => (await verifyPack(zip)).flaw?.message;

  it("fails the command on a changed rate, but not for being zipped again", async () => {
    const zip = edited(packs.proposal, {
      "versions/basis-stat-v2.resolved.json": (json) => json.replace("0.035", "0.036"),
    });
    expect(await basisbook(["verify", saved(zip)])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("basis-stat-v2.resolved.json was altered"),
    });
    expect(await flawOf(edited(packs.proposal, {}))).toBeUndefined();
  });

  it.each(["proposal", "valuation"] as const)(
    "fails where any file of a %s's is edited or dropped",
    async (kind) => {
      for (const path of Object.keys(unzipSync(packs[kind]))) {
        const changeDigit = (text: string) =>
          /\d/.test(text) ? text.replace(/\d(?=\D*$)/, (digit) => `${(+digit + 1) % 10}`) : `${text}.`;
        expect(await flawOf(edited(packs[kind], { [path]: changeDigit })), path).toMatch(
          /was altered|not in the signed trail/,
        );
        expect(await flawOf(edited(packs[kind], { [path]: () => undefined }))).toBe(`${path} is missing.`);
      }
    },
  );

  it("fails where the manifest is made to agree with a changed memo", async () => {
    const memo = Buffer.from(textIn(packs.proposal, "memo.html"));
    const zip = edited(packs.proposal, {
      "memo.html": () => "All is well.",
      "manifest.json": (json) => json.replace(sha256(memo), sha256("All is well.")),
    });
    expect(await flawOf(zip)).toMatch(/manifest.json was altered/);
  });

  it("fails where an approval is reworded or dropped, a file is added, or its end is cut off", async () => {
    const withoutReturn = (json: string) => {
      const proofs = JSON.parse(json);
      return JSON.stringify({
        ...proofs,
        events: proofs.events.filter(({ event }: any) => event.action !== "proposal.returned"),
      });
    };
    expect(
      await flawOf(
        edited(packs.proposal, { "proofs.json": (json) => json.replace("In line", "Not in line") }),
      ),
    ).toMatch(/Event \d+ was altered/);
    expect(await flawOf(edited(packs.proposal, { "proofs.json": withoutReturn }))).toMatch(
      /Event \d+ is missing/,
    );
    expect(await flawOf(edited(packs.proposal, { "memo-2.html": () => "Read this one." }))).toMatch(
      /was added/,
    );
    expect(await flawOf(packs.proposal.subarray(0, -100))).toMatch(/cut short/);
  });

  it("is left to a later release if its format is newer", async () => {
    const zip = edited(packs.valuation, {
      "manifest.json": (json) => json.replace('"version": 1', '"version": 2'),
    });
    await expect(verifyPack(zip)).rejects.toThrow(/later release/);
  });
});

describe("a pack that the server itself signed wrongly", () => {
  /** A valuation with its statutory total raised by one, which the trail records as true if `recorded`. */
  const misstated = ({ engineVersion = undefined as string | undefined, recorded = true, by = 1 }) =>
    server.withInstallation(async (installation) => {
      const real = await valuationEvidence(installation, SYSTEM, company.valuation);
      const [inputs, results] = ["inputs.json", "results.json"].map((path) =>
        JSON.parse(textIn(packs.valuation, path)),
      );
      inputs.engineVersion = engineVersion ?? inputs.engineVersion;
      results.figures.statutory.total += by;
      const forged: Record<string, string> = {
        "inputs.json": canonicalJson(inputs),
        "results.json": canonicalJson(results),
      };
      async function* files() {
        for await (const { path, content } of real.files()) yield { path, content: forged[path] ?? content };
      }
      let evidence: Evidence = { ...real, files };
      if (recorded) {
        const subjectId = `misstated-by-${inputs.engineVersion}-${by}`;
        const details = {
          inputsHash: sha256(forged["inputs.json"]!),
          resultHash: sha256(forged["results.json"]!),
        };
        await commit(installation, SYSTEM, (tx) =>
          tx.record({ action: "valuation.finished", summary: "", subjectId, details }),
        );
        const event = eventOfRow(await installation.db.auditEvent.findFirstOrThrow({ where: { subjectId } }));
        evidence = {
          ...evidence,
          subject: { kind: "valuation", id: subjectId },
          events: [...real.events, event],
        };
      }
      return buffer(await writePack(installation, SYSTEM, evidence));
    });

  it("fails where its results are not the ones that the trail records", async () => {
    expect((await verifyPack(await misstated({ recorded: false }))).flaw?.message).toMatch(
      /results.json is not what event \d+ records/,
    );
  });

  it("fails where its results do not follow from its inputs, and names the figure", async () => {
    expect(await verifyPack(await misstated({}))).toMatchObject({
      sound: false,
      recomputation: { differences: [{ path: "figures.statutory.total" }] },
    });
  });

  it("fails under another engine too, unless a correction names the figure", async () => {
    const zip = await misstated({ engineVersion: "0.9.0" });
    const { code, stderr } = await basisbook(["verify", saved(zip)]);
    expect(stderr).toMatch(/NOT sound.*Basisbook 0.9.0 made them[^]*figures.statutory.total: recorded/);
    expect(code).toBe(1);

    const named = { name: "off-by-one", engine: "1.0.0", description: "The total was one too high." };
    const correction = { ...named, figures: ["figures.statutory.total"], appliesTo: () => true };
    expect(await verifyPack(zip, {}, [correction])).toMatchObject({
      sound: true,
      recomputation: {
        outcome: "corrected",
        corrections: [named],
        differences: [{ correction: "off-by-one" }],
      },
    });
  });

  it("is sound where another engine differs only by rounding, and says so", async () => {
    const { code, stdout } = await basisbook([
      "verify",
      saved(await misstated({ engineVersion: "0.9.0", by: 1e-8 })),
    ]);
    expect(stdout).toMatch(/the same but for rounding in 1 .made by 0.9.0/);
    expect(code).toBe(0);
  });

  it.each([
    ["review.approved", /quorum was not met/],
    ["proposal.revised", /lacks a revision/],
    ["portfolio.accepted", /accepts these policies/],
  ])("fails where it shows no %s", async (left, flaw) => {
    const zip = await server.withInstallation(async (installation) => {
      const real = await proposalEvidence(installation, SYSTEM, company.change);
      const last = real.events.findLast(({ action }) => action === left);
      return buffer(
        await writePack(installation, SYSTEM, {
          ...real,
          events: real.events.filter((event) => event !== last),
        }),
      );
    });
    expect((await verifyPack(zip)).flaw?.message).toMatch(flaw);
  });
});
