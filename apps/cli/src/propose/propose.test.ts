import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseBasis, parseProduct, resolveBasis, resolveProduct } from "@basisbook/calc";
import { JOB_DEFINITIONS } from "@basisbook/governance";
import { loadContent, runDueJobs } from "@basisbook/ledger";
import { unzipSync } from "fflate";
import { beforeAll, expect, it } from "vitest";
import { parse } from "yaml";
import { basisbook } from "../../../../test/support/basisbook.js";
import { freshFolder } from "../../../../test/support/fresh-installation.js";
import { example } from "../../../../test/support/main-job.js";
import { serveApi, type ServedApi } from "../../../../test/support/serve-api.js";

let api: ServedApi;
let actuary: Awaited<ReturnType<ServedApi["as"]>>;
const WORDS = ["--title", "A change", "--rationale", "Why."];
const propose = (args: string[], token = actuary.token) =>
  basisbook(["propose", ...args, "--server", api.url], { env: { BASISBOOK_TOKEN: token } });

beforeAll(async () => {
  api = await serveApi();
  actuary = await api.as("actuary");
  const { stdout } = await propose([example("proposal.yaml"), "--submit"]);
  expect(stdout).toBe(`Proposal 1 is in review: ${api.url}/proposals/1\n`);
  await runDueJobs(api.installation, JOB_DEFINITIONS);
  const { proposal } = await actuary.graphql(`{ proposal(id: 1) { impact { id } } }`);
  for (const role of ["reviewer", "chief-actuary"] as const) {
    const review = "mutation ($id: ID) { reviewProposal(id: 1, impactId: $id, decision: APPROVE) { id } }";
    await (await api.as(role)).graphql(review, proposal.impact);
  }
});

it("takes an exported basis back, with its tables, under the same hash", async () => {
  const folder = freshFolder();
  const zip = await (await actuary.fetch("/exports/bases/gaap/1.zip")).arrayBuffer();
  for (const [path, bytes] of Object.entries(unzipSync(new Uint8Array(zip)))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const { stdout } = await propose([join(folder, "gaap.yaml"), "--key", "copy", "--json", ...WORDS]);
  const { basis } = await actuary.graphql(`{ basis(key: "gaap") { latest { contentHash } } }`);
  expect(JSON.parse(stdout)).toMatchObject({ status: "DRAFT", changes: [{ key: "copy", ...basis.latest }] });
});

it.each(["bases/gaap", "bases/stat", "products/WL"])(
  "gives a reader the rates of %s, and none of its uploads",
  async (path) => {
    const download = async (client: { fetch: typeof actuary.fetch }) =>
      unzipSync(new Uint8Array(await (await client.fetch(`/exports/${path}/1.zip`)).arrayBuffer()));
    const [files, full] = [await download(await api.as("reader")), await download(actuary)];
    const name = `${path.split("/")[1]}.yaml`;
    expect(Object.keys(full).length).toBeGreaterThan(1);
    expect(Object.keys(files)).toEqual([name]);

    const document = parse(Buffer.from(files[name]!).toString());
    const noFiles = () => Promise.reject(new Error("It still cites a file."));
    const resolved = path.startsWith("bases")
      ? await resolveBasis(parseBasis(document), noFiles)
      : await resolveProduct(parseProduct(document), noFiles);
    const { db } = api.installation;
    const { resolvedHash } = await db.version.findFirstOrThrow({
      where: { key: path.split("/")[1], number: 1 },
    });
    expect(await loadContent(db, resolvedHash)).toMatchObject(resolved);
    expect(JSON.stringify(resolved)).toContain('"ultimate":{');
  },
);

it("names the file and the place of a mistake, and uploads nothing", async () => {
  const path = join(freshFolder(), "new.yaml");
  writeFileSync(path, "method: crvm\nmortality: [{ table: { file: new.yaml } }]\ninterest: [{ rate: 4 }]\n");
  const files = await api.installation.db.file.count();
  expect(await propose([path, ...WORDS])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/new\.yaml.*interest\[0\]\.rate.*0\.04/),
  });
  expect(await api.installation.db.file.count()).toBe(files);
});

it("passes on the server's refusals", async () => {
  const change = [example("gaap-proposed.yaml"), "--key", "gaap", ...WORDS];
  expect(await propose(change)).toMatchObject({ code: 2, stderr: expect.stringMatching(/based.?on/i) });
  expect(await propose([...change, "--based-on", "1"], (await api.as("reader")).token)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/actuary/),
  });
});

it("says what stands between a draft and its review", async () => {
  const path = join(freshFolder(), "orphan.yaml");
  writeFileSync(path, "code: NEW\nkind: term\nbases: { statutory: stat, gaap: missing }\n");
  expect(await propose([path, ...WORDS])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("is drafted"),
    stderr: expect.stringMatching(/cannot be submitted yet.\n {2}Failed check: /),
  });
});

it("loads a curve from a publisher's file, effective on the curve's own date", async () => {
  const folder = freshFolder();
  writeFileSync(join(folder, "yields.csv"), "Date,6 Mo,1 Yr,10 Yr\n12/31/2025,4,4,4\n12/30/2025,3,3,3\n");
  writeFileSync(join(folder, "treasury.yaml"), "date: 2025-12-31\nspot: { file: yields.csv }\n");
  const { id } = JSON.parse((await propose([join(folder, "treasury.yaml"), "--json", ...WORDS])).stdout);
  const { proposal } = await actuary.graphql(
    `{ proposal(id: ${id}) { effectiveFrom changes { kind key } } }`,
  );
  expect(proposal).toEqual({ effectiveFrom: "2025-12-31", changes: [{ kind: "CURVE", key: "treasury" }] });
});

it("declares a review from a file that holds nothing else", async () => {
  const path = join(freshFolder(), "review.yaml");
  writeFileSync(path, "register: [{ basis: gaap, section: mortality, review: true, riskTier: high }]");
  const { id } = JSON.parse((await propose([path, "--json", ...WORDS])).stdout);
  const { proposal } = await actuary.graphql(
    `{ proposal(id: ${id}) { register { key section review riskTier } } }`,
  );
  expect(proposal.register).toEqual([{ key: "gaap", section: "mortality", review: true, riskTier: "HIGH" }]);
});
