import { buffer } from "node:stream/consumers";
import { writeXlsx } from "@basisbook/formats";
import { createGroup, SYSTEM } from "@basisbook/ledger";
import { DEFAULT_APPROVAL_POLICY } from "@basisbook/review";
import readXlsx from "read-excel-file/node";
import { beforeAll, describe, expect, it } from "vitest";
import { valuesOf } from "../impacts/result.js";
import {
  actuary,
  chief,
  GAAP,
  insurer,
  lapses,
  mortalityTimes,
  person,
  policiesCsv,
  refusedWith,
  reviewer,
  STAT,
} from "../insurer.fixture.js";
import { createProposal, reviseProposal, withdrawProposal } from "../proposals/authoring.js";
import { recordJudgement } from "./judgements.js";
import { committeeReport } from "./report.js";
import { signOff } from "./signing-off.js";
import { committeeWorkbook } from "./workbook.js";

const MORTALITY = { basis: "gaap", section: "mortality" };
const FORMULA = '=HYPERLINK("x")';

// Each test takes up where the one before it left off.
describe("a committee with an area for mortality", () => {
  let company: Awaited<ReturnType<typeof insurer>>;
  const report = (from: string, to = from) => committeeReport(company.installation, actuary, { from, to });
  beforeAll(async () => {
    company = await insurer();
    await company.accepted(policiesCsv(6));
    await createGroup(company.installation, SYSTEM, { name: "Life", add: ["chief"] });
    const areas = [{ name: "Mortality", covers: [{ sections: ["mortality"] }], group: "Life", approvals: 1 }];
    await company.change({ approvalPolicy: { document: { ...DEFAULT_APPROVAL_POLICY, areas } } });
  });

  it("alone can review mortality, sign it off, or put its review off", async () => {
    for (const input of [
      { register: [{ ...MORTALITY, review: true }] },
      { register: [{ ...MORTALITY, reviewEveryMonths: 120 }] },
      { bases: [{ key: "gaap", basedOn: 1, document: GAAP, reviewEveryMonths: 120 }] },
    ]) {
      const proposal = await company.submit(input);
      expect(await company.review(proposal, reviewer)).toMatchObject({
        status: "IN_REVIEW",
        areas: ["Mortality"],
      });
      await withdrawProposal(company.installation, actuary, proposal.id);
    }
    company.turnTo("2026-04-01");
    const holds = { key: "stat", version: 1, comment: "It holds." };
    await expect(signOff(company.installation, reviewer, holds)).rejects.toThrow("only a member of Life");
    await signOff(company.installation, reviewer, { ...holds, sections: ["method", "interest"] });
    await signOff(company.installation, chief, { ...holds, sections: ["mortality"] });
  });

  it("is told what changed, by how much and who approved, and never 0 for what was not measured", async () => {
    company.turnTo("2026-05-04");
    const heavier = await company.submit({ ...mortalityTimes(1.2), title: FORMULA });
    await company.approve(heavier);
    await company.change({ bases: [{ key: "unused", document: STAT }] });
    await recordJudgement(company.installation, actuary, { ...MORTALITY, decision: "Kept", reason: FORMULA });

    const may = await report("2026-05-04");
    const { gaap } = valuesOf((await company.impact(heavier)).result, "reserves")!;
    const [first, second] = may.changes;
    expect(may).toMatchObject({ ended: false, signOffs: [], judgements: [{ decision: "Kept" }] });
    expect(first).toMatchObject({
      sentences: [expect.stringMatching(/^Basis gaap: Mortality/)],
      approvals: [
        { name: "reviewer", areas: [] },
        { name: "chief", areas: ["Mortality"] },
      ],
      notMeasured: [],
    });
    expect(first!.figures.map(({ change }) => change).slice(0, 2)).toEqual([0, gaap!.after - gaap!.before]);
    expect(first!.figures.at(-1)!.label).toContain("premium that moves most (TERM");
    expect(second).toMatchObject({ sentences: ["Basis unused is new."], figures: [] });
    expect(second!.notMeasured).toContain("The effect on reserves");

    const sheets = await readXlsx(await buffer(writeXlsx(committeeWorkbook(may).report)));
    const rows = (name: string) => sheets.find(({ sheet }) => sheet === name)!.data;
    expect(rows("Changes")[1]![1]).toBe(FORMULA);
    expect(rows("Judgements")[1]!.at(-1)).toBe(FORMULA);
    expect(rows("Effects").at(-1)!.slice(3, 7)).toEqual(["Not measured", null, null, "Not measured"]);
  });

  it("gets the same report of a past period, whatever has happened since", async () => {
    const { installation } = company;
    company.turnTo("2027-03-31");
    const review = await company.submit({
      title: "Review",
      effectiveFrom: "2027-07-01",
      register: [{ ...MORTALITY, review: true }],
    });
    await company.review(review, reviewer);
    const returned = await company.submit({ title: "Returned", ...lapses({ 0: 0.11 }) });
    await company.review(returned, reviewer, "REQUEST_CHANGES");
    await createProposal(installation, actuary, company.input(lapses({ 1: 0.09 })));
    const broken = await company.submit(lapses({ 2: 0.07 }));
    const input = company.input({ register: [{ basis: "gaap", section: "margins", review: true }] });
    await reviseProposal(installation, actuary, { ...broken, input });

    company.turnTo("2027-04-01");
    const then = await report("2026-04-01", "2027-03-31");
    expect(then).toMatchObject({
      ended: true,
      signOffs: [{ reviewerName: "reviewer" }, { reviewerName: "chief" }],
      waiting: [
        { title: "Review", approvedBy: ["reviewer"], waitingFor: ["1 from Life, for Mortality"] },
        { title: "Returned", status: "CHANGES_REQUESTED" },
      ],
    });
    expect(then.overdue.map(({ key, section }) => `${key} ${section}`)).toEqual(
      ["method", "mortality", "interest", "lapse"].map((section) => `gaap ${section}`),
    );

    await company.review(review, chief);
    await withdrawProposal(installation, actuary, returned.id);
    await signOff(installation, chief, { key: "gaap", version: 2, comment: "It holds." });
    company.turnTo("2027-04-02");
    expect(await report("2026-04-01", "2027-03-31")).toEqual(then);
    expect(await report("2027-04-01")).toMatchObject({
      overdue: [],
      waiting: [],
      changes: [{ figures: [] }],
    });
    await expect(report("2027-04-01", "2027-03-31")).rejects.toThrow("end before it starts");
    await expect(committeeReport(installation, person("reader", "reader"), then)).rejects.toEqual(
      refusedWith("FORBIDDEN"),
    );
  });
});
