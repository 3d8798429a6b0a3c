/** The company's universal life block, which a model of its own values: the one in examples/universal-life. */
import { execFile } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { pow } from "@basisbook/calc";
import type { ZipFile } from "@basisbook/formats";
import {
  announceRunner,
  approvedInputs,
  claimRun,
  createRelease,
  finishRun,
  inputsOfLease,
  pulledFiles,
  reconcileModel,
} from "@basisbook/governance";
import { type Actor, createAccount, SYSTEM } from "@basisbook/ledger";
import { fingerprinter } from "../models/fingerprint.js";
import type { Company } from "./company.js";
import { csv } from "./demo-extracts.js";
import { seededRandom } from "./demo-policies.js";

export const MODEL = "ul";
export const RUNNER = "ul-runner";

const EXAMPLE = fileURLToPath(new URL("../../../../examples/universal-life", import.meta.url));
const POLICIES = 1500;
/** Each file that the model reads, and its key columns unless it names them itself. */
const INPUTS: Record<string, string[] | undefined> = {
  "lapse.csv": ["channel", "policy_year"],
  "mortality.csv": ["age"],
  "tables/surrender_charge.fac": undefined,
  "terms.csv": ["name"],
};

const keyOf = (path: string): string => `${MODEL}/${path.replace(/\.\w+$/, "")}`;
const exampleInput = (path: string): string => readFileSync(join(EXAMPLE, "inputs", path), "utf8");
const folderIn = (dataDir: string, name: string): string => resolve(dataDir, "universal-life", name);

function modelPolicies(): string {
  const random = seededRandom(7_001);
  const rows = Array.from({ length: POLICIES }, (_, index) => {
    const [issueAge, years] = [35 + Math.floor(26 * random()), 1 + Math.floor(14 * random())];
    const face = 50_000 * Math.ceil(1 + 6 * pow(random(), 2));
    const premium = Math.round(face * 0.008 * pow(1.05, issueAge - 35));
    const life = [random() < 0.3 ? "direct" : "agent", random() < 0.56 ? "M" : "F", issueAge + years];
    return [`UL${index + 1}`, ...life, years, face, premium, Math.round(0.8 * premium * years)].join();
  });
  return csv("policy_id,channel,sex,age,years_in_force,face,premium,account_value", rows);
}

/** Puts the model's code and policies in the data folder, unless they are there, and says how to run it. */
export function installModel(dataDir: string): { command: [string, string]; watch: string[] } {
  const folder = folderIn(dataDir, "model");
  const [code, policies] = [join(folder, "run.mjs"), join(folder, "policies.csv")];
  mkdirSync(folder, { recursive: true });
  if (!existsSync(code)) copyFileSync(join(EXAMPLE, "model", "run.js"), code);
  if (!existsSync(policies)) writeFileSync(policies, modelPolicies());
  return { command: [process.execPath, code], watch: [folder] };
}

async function writeFiles(files: AsyncIterable<ZipFile>, folder: string): Promise<void> {
  for await (const { path, content } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
}

/** Does what the runner would have done. There is no server yet for it to call. */
async function runWhatWaits(company: Company, runner: Actor): Promise<void> {
  const { installation } = company;
  const { command, watch } = installModel(installation.dataDir);
  const claim = { model: MODEL, fingerprint: (await fingerprinter(watch)()).hash };
  const folder = folderIn(installation.dataDir, "run");
  const env = { ...process.env, BASISBOOK_INPUTS: folder, BASISBOOK_RESULTS: join(folder, "results.csv") };
  await announceRunner(installation, runner, claim);
  for (let lease; (lease = await claimRun(installation, runner, claim));) {
    await writeFiles(await inputsOfLease(installation, runner, lease.id), folder);
    const { stdout: log } = await promisify(execFile)(command[0], command.slice(1), { env });
    const results = readFileSync(env.BASISBOOK_RESULTS, "utf8");
    await finishRun(installation, runner, { id: lease.id, fingerprint: claim.fingerprint, results, log });
  }
  rmSync(folder, { recursive: true, force: true });
  await company.settle();
}

export async function adoptModel(company: Company, effectiveFrom: string): Promise<void> {
  company.staff.runner = await createAccount(company.installation, SYSTEM, {
    name: RUNNER,
    roles: ["runner"],
  });
  const tables = [];
  for (const [path, keyColumns] of Object.entries(INPUTS)) {
    const fileId = await company.upload(basename(path), exampleInput(path));
    tables.push({
      key: keyOf(path),
      fileId,
      keyColumns,
      owner: "Universal life team",
      source: "The model's production files",
    });
  }
  const document = {
    runner: RUNNER,
    inputs: Object.fromEntries(Object.keys(INPUTS).map((path) => [path, { table: keyOf(path) }])),
    measures: { reserve: { threshold: 0.01, amount: 1_000_000 }, future_charges: { threshold: 0.05 } },
  };
  const proposal = await company.submit({
    title: "Adopt the universal life model's tables",
    rationale: "The tables that the model reads, as they stand, so that every later change is reviewed.",
    effectiveFrom,
    tables,
    externalModels: [{ key: MODEL, document }],
  });
  await company.approve(proposal, "They are the files of the last production run.");
}

export async function changeModelLapses(company: Company, effectiveFrom: string): Promise<void> {
  const lapses = exampleInput("lapse.csv").replace("direct,10,0.070", "direct,10,0.085");
  const proposal = await company.submit({
    title: "Universal life: higher lapses of direct business",
    rationale:
      "Policies sold direct have surrendered at about 8.5% a year from their tenth year, when the surrender charge is gone. We assume 7%.",
    effectiveFrom,
    tables: [{ key: keyOf("lapse.csv"), basedOn: 1, fileId: await company.upload("lapse.csv", lapses) }],
  });
  await runWhatWaits(company, company.staff.runner);
  await company.approve(proposal, "The model's figures move the way that they should.");
}

/** The quarter's release, and a production run that still had the old lapse table. */
export async function releaseToProduction(company: Company, asOf: string): Promise<void> {
  const { installation, staff } = company;
  const name = `${asOf.slice(0, 4)}Q${Number(asOf.slice(5, 7)) / 3}`;
  await createRelease(installation, staff.actuary, { name, asOf });
  const folder = folderIn(installation.dataDir, "production");
  await writeFiles(
    pulledFiles(await approvedInputs(installation, staff.actuary, MODEL, { release: name })),
    folder,
  );
  writeFileSync(join(folder, "lapse.csv"), exampleInput("lapse.csv"));
  await company.settle();
  const files = [];
  for (const path of Object.keys(INPUTS))
    files.push({
      path,
      fileId: await company.upload(basename(path), readFileSync(join(folder, path), "utf8")),
    });
  await reconcileModel(installation, staff.actuary, { model: MODEL, release: name, files });
}
