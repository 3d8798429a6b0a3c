import { InputError } from "@basisbook/calc";
import { commit, contentHash, databaseArchive, dateOf, Refusal, SYSTEM } from "@basisbook/ledger";
import { sameSubject } from "@basisbook/review";
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { actuary, chief, GAAP, insurer, policiesCsv, reviewer, STAT, TERM } from "../insurer.fixture.js";
import { loadProposals, type Proposal } from "../proposal-state/proposal.js";
import { rebase } from "../proposal-state/rebase.js";
import { withdrawProposal } from "../proposals/authoring.js";
import { historyAt, historyIn, inForceOn, readHistory } from "../versions/history.js";
import { pinInputs } from "./inputs.js";
import { outdatedBy, reachOf } from "./reach.js";

let company: Awaited<ReturnType<typeof insurer>>;
let edits = 0;
const inDays = (days: number) => dateOf(new Date(company.now().getTime() + days * 86_400_000));
const inReview = () => loadProposals(company.installation.db, { where: { status: "IN_REVIEW" } });
const storeNow = async () => {
  const { db } = company.installation;
  return { db, archive: databaseArchive(db), history: await readHistory(db) };
};
const rates = () => company.upload("rates.csv", `year,rate\n1,${0.1 + ++edits / 1e5}\n2,0.05\n`);
const product = (code: string, statutory: string, gaap: string) => ({
  ...TERM,
  code,
  bases: { statutory, gaap },
});

/** A held product, two with no policies that share a basis, a spare basis, two tables of one model and a table on its own. */
beforeAll(async () => {
  company = await insurer();
  await company.accepted(policiesCsv(2));
  const inputs = { "a.csv": { table: "a" }, "b.csv": { table: "b" } };
  await company.change({
    effectiveFrom: "2018-01-01",
    bases: Object.entries({ "new-stat": STAT, "new-gaap": GAAP, "other-gaap": GAAP, spare: GAAP }).map(
      ([key, document]) => ({
        key,
        document,
      }),
    ),
    products: [
      { document: product("NEW", "new-stat", "new-gaap") },
      { document: product("OTHER", "new-stat", "other-gaap") },
    ],
    tables: await Promise.all(["a", "b", "lone"].map(async (key) => ({ key, fileId: await rates() }))),
    externalModels: [{ key: "model", document: { inputs } }],
  });
});

/** A small edit of what is in force in some days' time, unless `change` says more. */
async function edit(key: string, days = 0, change?: object) {
  const effectiveFrom = inDays(days);
  const { kind, number: basedOn, document } = await company.inForce(key, { asOf: effectiveFrom });
  if (kind === "table") return { effectiveFrom, tables: [{ key, basedOn, fileId: await rates() }] };
  const field = { basis: "bases", product: "products", "external-model": "externalModels" }[kind as string]!;
  const small = () => ({ lapse: [{ rates: document.lapse[0].rates.with(++edits % 4, 0.07 + edits / 1e4) }] });
  return { effectiveFrom, [field]: [{ key, basedOn, document: { ...document, ...(change ?? small()) } }] };
}

/** The plain check: each proposal in review, pinned again on a fresh reading of the whole history. */
async function expectAllToHold() {
  const store = await storeNow();
  for (const proposal of await inReview()) {
    const { effects, conflicts } = await rebase(store, proposal.latest);
    const plain = await pinInputs(store, proposal.latest, effects, inDays(0), async () => store.history);
    const { inputs, inputsHash } = await company.impact(proposal);
    expect(conflicts).toEqual([]);
    expect(inputs, `proposal ${proposal.id}`).toEqual(plain);
    expect(inputsHash).toBe(contentHash(plain));
  }
}

/** Approves it, and gives the others' ids by what became of them. No job is run before they are checked. */
async function approve(proposal: Proposal) {
  await company.settle();
  const [{ inputs }, others] = [
    await company.impact(proposal),
    (await inReview()).filter(({ id }) => id !== proposal.id),
  ];
  const pinned = await Promise.all(others.map(company.impact));
  if ((await company.review(proposal, reviewer)).status !== "APPROVED") await company.review(proposal, chief);
  await expectAllToHold();
  const [store, applied] = [await storeNow(), { proposalId: proposal.id, inputs }];
  const [reaches, isOutdated] = [
    await reachOf(store, applied, inDays(0)),
    outdatedBy(store.history, applied),
  ];
  const [passedOver, voided] = [[] as string[], [] as string[]];
  for (const { id, proposalId, inputs: open } of pinned) {
    if (!(await reaches(open))) passedOver.push(proposalId);
    if ((await company.reload({ id: proposalId })).impactId !== id) voided.push(proposalId);
    else expect(isOutdated(open), `proposal ${proposalId} still holds`).toBe(false);
  }
  return { passedOver, voided };
}

async function withdrawAll() {
  for (const { id } of await inReview()) await withdrawProposal(company.installation, actuary, id);
}

it("an approval reaches an impact through a model, a portfolio, a new link, a step, the register or the calendar", async () => {
  const submit = async (...args: Parameters<typeof edit>) => company.submit(await edit(...args));
  const [onTable, onSpare] = [await submit("a", 400), await submit("spare")];
  const declaring = await company.submit({ register: [{ table: "lone", riskTier: "low" }] });
  expect(await approve(await submit("b"))).toEqual({
    passedOver: [declaring.id, onSpare.id],
    voided: [onTable.id],
  });
  expect(
    (await approve(await company.submit({ register: [{ table: "lone", riskTier: "high" }] }))).voided,
  ).toEqual([declaring.id]);
  await withdrawProposal(company.installation, actuary, declaring.id);
  const onOther = await submit("other-gaap");
  expect((await approve(await submit("new-gaap"))).passedOver).toEqual([onOther.id, onSpare.id, onTable.id]);
  const bases = { statutory: "new-stat", gaap: "spare" };
  expect((await approve(await submit("NEW", 5, { bases }))).voided).toEqual([onSpare.id]);

  // A step on the basis that they share is measured on both products, and so then is all that either reads.
  await approve(await submit("new-stat", 0, { mortality: [{ ...STAT.mortality[0], multiplier: 1.001 }] }));
  expect((await approve(await submit("new-gaap"))).voided).toContain(onOther.id);
  await withdrawAll();

  // A material quorum is shown a step on the held product, under a change to another product.
  const mortality = (multiplier: number) => ({ mortality: [{ ...GAAP.mortality[0], multiplier }] });
  await approve(await submit("gaap", 0, mortality(1.007)));
  const onHeld = await submit("gaap");
  expect((await company.impact(onHeld)).inputs.timeline!.steps).toHaveLength(1);
  expect((await approve(await submit("new-stat", 0, mortality(1.5)))).voided).toContain(onHeld.id);

  await withdrawAll();
  const backdated = await submit("lone", -1);
  company.turnTo("2028-01-02");
  await company.settle();
  // Nothing is scheduled for the new year, in which its rate card moves on.
  company.turnTo("2029-01-02");
  expect((await approve(await submit("a"))).voided).toEqual([backdated.id]);
  await withdrawAll();
});

it("after each of a random run of approvals, every impact is what a full check would pin", async () => {
  const KEYS = ["gaap", "new-gaap", "other-gaap", "a", "b", "lone", "lone", "NEW", "model"];
  const steps = fc.sample(fc.tuple(fc.constantFrom(...KEYS), fc.constantFrom(0, 0, 3, 9), fc.nat(99)), {
    seed: 21,
    numRuns: 13,
    unbiased: true,
  });
  const totals = { passedOver: 0, voided: 0 };
  for (const [key, days, pick] of steps) {
    const changes: Record<string, object> = {
      NEW: { bases: { statutory: "new-stat", gaap: ["new-gaap", "spare", "gaap"][pick % 3] } },
      model: { inputs: { "a.csv": { table: "a" }, [`${pick}.csv`]: { table: pick % 2 ? "b" : "lone" } } },
    };
    await company.submit(await edit(key, days, changes[key])).catch((error) => {
      if (!(error instanceof Refusal || error instanceof InputError)) throw error;
    });
    const open = await inReview();
    if (open.length < 4) continue;
    const { passedOver, voided } = await approve(open[pick % open.length]!);
    totals.passedOver += passedOver.length;
    totals.voided += voided.length;
  }
  expect(totals.passedOver).toBeGreaterThan(6);
  expect(totals.voided).toBeGreaterThan(2);
});

it("the history that is remembered takes in endings, and nothing of a commit that fails", async () => {
  const { installation } = company;
  await withdrawAll();
  const unused = { kind: "table", key: "unused" } as const;
  await company.change({ tables: [{ key: unused.key, fileId: await rates() }] });
  const last = (await historyAt(installation)).at(-1)!;
  const failing = commit(installation, SYSTEM, async (tx) => {
    const data = { ...last, serial: last.serial + 1, number: 2, approvedAt: tx.at, stewardship: {} };
    await tx.db.version.create({ data });
    expect(await historyIn(tx)).toHaveLength(last.serial + 1);
    throw new Error("It fails.");
  });
  await expect(failing).rejects.toThrow("It fails.");
  // Another process gives that serial to another version before this one looks again.
  const elsewhere = { ...last, key: "elsewhere", serial: last.serial + 1, stewardship: {} };
  await installation.db.version.create({ data: elsewhere });
  await company.change({ retire: [unused] });
  const history = await historyAt(installation);
  expect(history).toEqual(await readHistory(installation.db));
  expect(inForceOn(history, inDays(0)).some((one) => sameSubject(one, unused))).toBe(false);
});
