import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { approve, example, impactOf, propose } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { untilEnded } from "../support/until.js";
import { expectAccessible } from "./browser.js";
import { startExampleCompany } from "./example-company.js";
import { headline, numberIn, press, region, rowsOf } from "./reading.js";

describeWith(["Chromium"], "a change that the totals on its own date do not tell", () => {
  it("shows its parts, later dates, earlier steps and what is not measured, and a shrunken portfolio is confirmed", async () => {
    const { team, pageOf } = await startExampleCompany();
    const { actuary, reviewer } = team;
    const { document } = (await actuary.graphql(`{ basis(key: "gaap") { inForce { document } } }`)).basis
      .inForce;
    const editing = (edit: (copy: any) => unknown) => {
      const copy = structuredClone(document);
      edit(copy);
      return { bases: [{ key: "gaap", basedOn: 1, document: copy }] };
    };
    const soon = new Date(Date.now() + 20 * 86_400_000).toISOString().slice(0, 10);
    const step = await propose(actuary, {
      ...editing((copy) => (copy.lapse[1].rates[0] += 0.0001)),
      title: "A small step",
      effectiveFrom: soon,
    });
    await approve(team, step);
    const id = await propose(
      actuary,
      editing((copy) => {
        copy.lapse[1].rates[2] += 0.002;
        copy.mortality.unshift({ ...copy.mortality[0], when: { issueYears: [1950, 1959] }, multiplier: 0.1 });
      }),
    );
    const impact = await impactOf(reviewer, id);

    const page = await pageOf("reviewer", `/proposals/${id}`);
    expect((await rowsOf(page, "Parts of each book")).map(([, part]) => part)).toContain(
      "Deferred profit (DPL)",
    );
    await region(page, "Not measured").getByText(/1950/).first().waitFor();
    await region(page, "On later dates").getByRole("cell", { name: "GAAP liability" }).first().waitFor();
    await region(page, "Since the last material approval")
      .getByRole("link", { name: `Proposal ${step}` })
      .waitFor();
    await page.getByText("Some changed rates are not measured").waitFor();
    await expectAccessible(page);
    const workbook = await reviewer.fetch(`/exports/impacts/${impact.id}.xlsx`);
    expect(workbook.status).toBe(200);

    const { tried } = await actuary.graphql(
      "mutation ($input: ProposalInput!) { tried: createProposal(input: $input) { id } }",
      {
        input: {
          ...editing((copy) => (copy.lapse[0].rates[2] += 0.02)),
          ...{ title: "An idea", rationale: "To try.", effectiveFrom: soon },
        },
      },
    );
    await page.goto(`/proposals/${tried.id}`);
    await region(page, "Related proposals").getByText("Basis gaap: Lapse").waitFor();
    await press(page, "Measure the draft");
    const alone = await headline(page, "GAAP");
    await expectAccessible(page);
    await press(page, "Measure together");
    const [first, second, together] = (await rowsOf(page, "Each proposal's share")).map((row) =>
      numberIn(row[2]),
    );
    expect(Math.abs(first! + second! - together!)).toBeLessThanOrEqual(1);
    expect(numberIn((await rowsOf(page, "Each proposal alone"))[1]![2])).toBe(alone);
    await expectAccessible(page);

    const few = readFileSync(example("policies.csv"), "utf8").split("\n").slice(0, 3).join("\n");
    const { small } = await actuary.graphql(
      `mutation ($input: PortfolioInput!) { small: importPortfolio(input: $input) { id } }`,
      {
        input: { date: "2026-03-31", policiesFileId: await actuary.upload("few.csv", few) },
      },
    );
    await untilEnded(
      async () => (await actuary.graphql(`{ portfolio(id: "${small.id}") { status } }`)).portfolio,
    );
    await reviewer.graphql(`mutation { acceptPortfolio(id: "${small.id}") { id } }`);
    const chief = await pageOf("chief-actuary", `/portfolios/${small.id}`);
    await chief.getByLabel("Why it is smaller").fill("A block was sold.");
    await expectAccessible(chief);
    await press(chief, "Confirm the smaller portfolio");
    await chief.getByText(/Confirmed by chief-actuary/).waitFor();
    await chief.goto(`/proposals/${tried.id}`);
    await chief.getByRole("alert").getByText("Another portfolio was accepted.").waitFor();
  });
});
