import { describe, expect, it } from "vitest";
import { actuary, GAAP, insurer, lapses, mortalityTimes, person, refusedWith } from "../insurer.fixture.js";
import { inventory } from "../committee/inventory.js";
import { packOf } from "../evidence/pack.fixture.js";
import { diffVersions } from "../versions/version-diffs.js";
import { createProposal, resolveConflicts, submitProposal } from "./authoring.js";
import { checksOf, conflictsOf, diffsOf, laterDiffsOf } from "./queries.js";

type Company = Awaited<ReturnType<typeof insurer>>;

const [NEXT_WEEK, NEXT_MONTH] = ["2026-03-09", "2026-04-01"];
const on = async (company: Company, asOf: string) => {
  const { mortality, lapse } = (await company.inForce("gaap", { asOf })).document;
  return [mortality[0].multiplier ?? 1, ...lapse[0].rates.slice(0, 2)];
};
const warnings = async (company: Company, proposal: { id: string }) =>
  (await checksOf(company.installation, await company.reload(proposal))).flatMap(({ status, title }) =>
    status === "warned" ? title : [],
  );

describe("a later-dated version", () => {
  it("takes in a change that is approved after it, in the same approval, and its pack says so", async () => {
    const company = await insurer();
    await company.change({ ...lapses({ 0: 0.101 }), effectiveFrom: NEXT_WEEK });
    await company.change({ ...lapses({ 0: 0.101, 1: 0.081 }, 2), effectiveFrom: NEXT_MONTH });
    const proposal = await company.submit(mortalityTimes(1.3));
    expect(await laterDiffsOf(company.installation, proposal)).toMatchObject(
      [NEXT_WEEK, NEXT_MONTH].map((effectiveFrom, at) => ({
        effectiveFrom,
        from: 2 + at,
        diff: { sentences: [{ text: expect.stringContaining("+30%") }] },
      })),
    );
    expect(await warnings(company, proposal)).not.toContain("This change ends at a later-dated version");
    await company.approve(proposal);

    expect(await on(company, "2026-03-02")).toEqual([1.3, 0.1, 0.08]);
    expect(await on(company, NEXT_WEEK)).toEqual([1.3, 0.101, 0.08]);
    expect(await on(company, NEXT_MONTH)).toEqual([1.3, 0.101, 0.081]);
    expect((await company.versions("gaap")).slice(3).map(({ proposalId }) => proposalId)).toEqual(
      Array(3).fill(proposal.id),
    );
    const { verdict, memo } = await packOf(company, proposal);
    expect(verdict).toMatchObject({ sound: true, recomputation: { outcome: "exact" } });
    expect(memo).toContain("merged forward to 2026-03-09: version 2 → 5");
  });

  it("sends a conflict to the author, one version at a time, even if it is approved during the review", async () => {
    const company = await insurer();
    const { installation } = company;
    const proposal = await company.submit(lapses({ 0: 0.102, 1: 0.082 }));
    await company.change({ ...lapses({ 0: 0.101 }), effectiveFrom: NEXT_WEEK });
    await company.change({ ...lapses({ 0: 0.101, 1: 0.081 }, 2), effectiveFrom: NEXT_MONTH });
    expect((await company.reload(proposal)).status).toBe("CHANGES_REQUESTED");

    for (const [version, side] of [
      [2, "ours"],
      [3, "theirs"],
    ] as const) {
      const seen = await company.reload(proposal);
      await expect(submitProposal(installation, actuary, seen)).rejects.toEqual(refusedWith("CONFLICT"));
      const conflicts = await conflictsOf(installation, seen);
      expect(conflicts).toMatchObject([{ version }]);
      await resolveConflicts(installation, actuary, { ...seen, choices: [{ ...conflicts[0]!, side }] });
    }
    await submitProposal(installation, actuary, await company.reload(proposal));
    await company.settle();
    expect(await warnings(company, proposal)).toContain("This change ends at a later-dated version");
    await company.approve(proposal);
    expect(await on(company, NEXT_WEEK)).toEqual([1, 0.102, 0.082]);
    expect(await on(company, NEXT_MONTH)).toEqual([1, 0.102, 0.081]);
  });

  it("ends a change only where its author says so, with a warning that the memo records", async () => {
    const company = await insurer();
    await company.change({ ...lapses({ 0: 0.101 }), effectiveFrom: NEXT_WEEK });
    const proposal = await company.submit({ ...mortalityTimes(1.3), untilNextVersion: true });
    await company.approve(proposal);
    expect(await on(company, "2026-03-02")).toEqual([1.3, 0.1, 0.08]);
    expect(await on(company, NEXT_WEEK)).toEqual([1, 0.101, 0.08]);
    expect((await packOf(company, proposal)).memo).toMatch(
      /Warnings open at approval.{0,200}This change ends at a later-dated version/s,
    );
  });
});

describe("an owner and a review interval", () => {
  const stating = (stewardship: object, basedOn = 1) => ({
    bases: [{ key: "gaap", basedOn, document: GAAP, ...stewardship }],
  });
  const entry = async ({ installation }: Company) =>
    (await inventory(installation, actuary)).find(({ key }) => key === "gaap");

  it("are in the diff and the memo, and reach later-dated versions", async () => {
    const company = await insurer();
    await company.change({ ...lapses({ 0: 0.101 }), effectiveFrom: NEXT_WEEK });
    const proposal = await company.submit(stating({ owner: "Pricing", reviewEveryMonths: 120 }));
    const said = ["Owner: actuary → Pricing", "Review interval: 12 months → 120 months"].map((text) => ({
      text,
    }));
    expect(await diffsOf(company.installation, proposal)).toMatchObject([{ diff: { sentences: said } }]);
    await company.approve(proposal);

    const { verdict, memo } = await packOf(company, proposal);
    expect(verdict.sound).toBe(true);
    for (const { text } of said) expect(memo).toContain(text);
    expect(
      (await diffVersions(company.installation, actuary, { kind: "basis", key: "gaap", to: 3 })).diff
        .sentences,
    ).toMatchObject(said);
    company.turnTo(NEXT_WEEK);
    expect(await entry(company)).toMatchObject({ owner: "Pricing", reviewEveryMonths: 120 });
  });

  it("do not pass to the latest drafter, or go back because an old version was edited", async () => {
    const company = await insurer();
    await company.approve(await company.submit(lapses({ 0: 0.101 }), person("newcomer", "actuary")));
    expect(await entry(company)).toMatchObject({ owner: "actuary", reviewEveryMonths: 12 });

    await company.change(stating({ owner: "Pricing" }));
    await company.change(stating({ owner: "actuary", reviewEveryMonths: 6 }));
    expect(await entry(company)).toMatchObject({ owner: "Pricing", reviewEveryMonths: 6 });

    const draft = await createProposal(
      company.installation,
      actuary,
      company.input(stating({ owner: "Finance" })),
    );
    expect(await conflictsOf(company.installation, draft)).toMatchObject([
      { label: "Owner", base: "actuary", ours: "Finance", theirs: "Pricing" },
    ]);
  });
});
