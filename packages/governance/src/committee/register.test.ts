import type { InputError } from "@basisbook/calc";
import { declarationSentences } from "@basisbook/review";
import { expect, it } from "vitest";
import { packOf } from "../evidence/pack.fixture.js";
import {
  actuary,
  GAAP,
  insurer,
  mortalityTimes,
  person,
  refusedWith,
  reviewer,
  STAT,
} from "../insurer.fixture.js";
import { createProposal, reviseProposal } from "../proposals/authoring.js";
import { inventory } from "./inventory.js";
import { recordJudgement } from "./judgements.js";
import { declarationsIn, listRegister } from "./register.js";
import { signOff } from "./signing-off.js";

async function withRegister() {
  const company = await insurer();
  const entries = () => listRegister(company.installation, reviewer);
  return {
    ...company,
    entries,
    entry: async (key: string, section: string | null) =>
      (await entries()).find((one) => one.key === key && one.section === section),
    summary: async (key: string) =>
      (await inventory(company.installation, reviewer)).find((one) => one.key === key),
  };
}

const MORTALITY = { basis: "gaap", section: "mortality" };

it("is reset by neither a curve nor any other change, but only by a declared review or a sign-off", async () => {
  const { installation, entry, summary, ...company } = await withRegister();
  const curve = (date: string, rate: number) => ({
    effectiveFrom: date,
    curves: [{ key: "single-a", document: { date, spot: { 1: rate, 30: rate } } }],
  });
  await company.change(curve("2026-03-02", 0.04));
  company.turnTo("2026-12-31");
  await company.change(curve("2026-12-31", 0.042));
  const document = { ...GAAP, currentInterest: { curve: "single-a" } };
  await company.change({ bases: [{ key: "gaap", basedOn: 1, document }] });
  await company.change(mortalityTimes(1.01));
  company.turnTo("2027-03-02");
  const due = { lastReviewedAt: null, nextReviewOn: "2027-03-02" };
  expect(await entry("gaap", "mortality")).toMatchObject({ ...due, overdue: false });
  company.turnTo("2027-03-03");
  expect(await entry("gaap", "mortality")).toMatchObject({ ...due, overdue: true });
  expect(await entry("gaap", "currentInterest")).toMatchObject({ nextReviewOn: "2027-12-31" });
  expect(await summary("gaap")).toMatchObject({
    nextReviewOn: "2027-03-02",
    overdue: true,
    products: ["TERM"],
  });

  const review = await company.submit({ register: [{ ...MORTALITY, review: true }] });
  expect(await entry("gaap", "mortality")).toMatchObject({ overdue: true });
  // It changes no rate, so waiting past its date does not make it backdated.
  company.turnTo("2027-03-04");
  await company.settle();
  expect(await company.review(review, reviewer)).toMatchObject({ status: "APPROVED" });
  expect(await entry("gaap", "mortality")).toMatchObject({
    nextReviewOn: "2028-03-04",
    reviews: [{ proposalId: review.id }],
  });
  expect(await entry("gaap", "lapse")).toMatchObject({ overdue: true });
  const { verdict, memo } = await packOf({ installation, ...company }, review);
  expect(verdict.sound).toBe(true);
  expect(memo).toContain("This is the periodic review of mortality of basis gaap,");

  const holds = { key: "gaap", version: 3, comment: "Experience agrees." };
  await expect(signOff(installation, person(actuary.id, "reviewer"), holds)).rejects.toEqual(
    refusedWith("FORBIDDEN"),
  );
  await expect(signOff(installation, reviewer, { ...holds, version: 2 })).rejects.toEqual(
    refusedWith("CONFLICT"),
  );
  await expect(signOff(installation, reviewer, { ...holds, sections: ["expenses"] })).rejects.toThrow(
    "does not state expenses",
  );
  await signOff(installation, reviewer, { ...holds, sections: ["lapse"] });
  expect(await entry("gaap", "lapse")).toMatchObject({ overdue: false });
  expect(await entry("gaap", "interest")).toMatchObject({ overdue: true });
  await signOff(installation, reviewer, holds);
  expect(await summary("gaap")).toMatchObject({ nextReviewOn: "2028-03-04", overdue: false });
  expect(await summary("stat")).toMatchObject({ overdue: true });
});

it("changes an entry only by approval, which is voided if the assumption moves first", async () => {
  const { installation, entry, ...company } = await withRegister();
  const facts = {
    owner: "Mortality team",
    riskTier: "high",
    limitations: "Few deaths",
    reviewEveryMonths: 6,
  };
  const draft = await createProposal(
    installation,
    actuary,
    company.input({ register: [{ ...MORTALITY, review: true, ...facts }] }),
  );
  const revised = await reviseProposal(installation, actuary, { ...draft, input: company.input({}) });
  expect((await declarationsIn(installation, revised)).flatMap(declarationSentences)).toEqual([
    "This is the periodic review of mortality of basis gaap, and resets its next review date.",
    "Owner of mortality of basis gaap: actuary → Mortality team",
    "Review interval of mortality of basis gaap: 12 months → 6 months",
    "Risk tier of mortality of basis gaap: none → high",
    "Limitations of mortality of basis gaap: none → Few deaths",
  ]);

  const proposal = await company.submit({ register: [{ ...MORTALITY, review: true, ...facts }] });
  const impactId = async () => (await company.reload(proposal)).impactId;
  const first = await impactId();
  await company.change(mortalityTimes(1.01, "stat"));
  expect(await impactId()).toBe(first);
  await company.change(mortalityTimes(1.01));
  expect(await impactId()).not.toBe(first);
  expect(await entry("gaap", "mortality")).toMatchObject({ owner: "actuary", riskTier: null });
  await company.approve(proposal);

  await company.change({ bases: [{ key: "gaap", basedOn: 1, document: GAAP, reviewEveryMonths: 24 }] });
  expect(await entry("gaap", "mortality")).toMatchObject({ ...facts, nextReviewOn: "2026-09-02" });
  expect(await entry("gaap", "lapse")).toMatchObject({ owner: "actuary", nextReviewOn: "2028-03-02" });
  await company.change({ register: [{ ...MORTALITY, limitations: "" }] });

  company.turnTo("2026-08-01");
  const judgement = { ...MORTALITY, decision: "Left out 2020", reason: "The pandemic" };
  expect(() => recordJudgement(installation, actuary, { ...judgement, reason: " " })).toThrow("Say why");
  await recordJudgement(installation, actuary, judgement);
  expect(await entry("gaap", "mortality")).toMatchObject({
    ...{ riskTier: "high", limitations: null, nextReviewOn: "2026-09-02" },
    judgements: [{ reason: "The pandemic", authorName: "actuary" }],
  });
  expect((await company.events("judgement.recorded"))[0]!.details).toContain("The pandemic");

  const register = [
    { basis: "gaap", section: "deaths", review: true },
    { ...MORTALITY },
    { table: "t", owner: "Me" },
    { ...MORTALITY, table: "t", review: true },
    { ...MORTALITY, review: true },
    { ...MORTALITY, reviewEveryMonths: 0 },
    { ...MORTALITY, riskTier: "low" },
  ];
  const refusal = await company.submit({ register }).catch((error: InputError) => error);
  expect((refusal as InputError).problems.map(({ path }) => path)).toEqual(
    ["[0].section", "[1]", "[2].owner", "[3]", "[5].reviewEveryMonths", "[6]"].map((at) => `register${at}`),
  );
});

it("keeps an inherited section under its parent, and gives no time for dropping a section or retiring a basis", async () => {
  const { installation, entries, entry, summary, ...company } = await withRegister();
  const heir = { derivedFrom: "stat", interest: [{ rate: 0.03 }] };
  const spare = (document: object, basedOn?: number) => ({ bases: [{ key: "spare", basedOn, document }] });
  await company.change(spare(GAAP));
  company.turnTo("2027-01-04");
  await company.change({ bases: [{ key: "heir", document: heir }] });
  expect((await entries()).filter(({ key }) => key === "heir")).toMatchObject([
    { section: "interest", nextReviewOn: "2028-01-04" },
  ]);
  expect(await entry("stat", "mortality")).toMatchObject({ inheritedBy: ["heir"] });
  expect(await entry("stat", "interest")).toMatchObject({ inheritedBy: [] });
  expect(await summary("heir")).toMatchObject({ nextReviewOn: "2027-03-02" });
  await expect(
    company.submit({ register: [{ basis: "heir", section: "mortality", review: true }] }),
  ).rejects.toThrow("reviewed under basis stat");

  await company.change(spare(STAT, 1));
  await signOff(installation, reviewer, { key: "spare", version: 2, comment: "It holds." });
  await company.change({ retire: [{ kind: "basis", key: "spare" }] });
  expect(await entry("spare", "mortality")).toBeUndefined();
  company.turnTo("2027-06-01");
  await company.change(spare(GAAP, 2));
  expect(await entry("spare", "mortality")).toMatchObject({ nextReviewOn: "2028-01-04" });
  expect(await entry("spare", "lapse")).toMatchObject({ nextReviewOn: "2027-03-02", overdue: true });
});
