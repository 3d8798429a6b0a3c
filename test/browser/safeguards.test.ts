import { expect, it } from "vitest";
import { approve, impactOf, propose } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { startExampleCompany } from "./example-company.js";
import { approveIn, openTab, press } from "./reading.js";

describeWith(["Chromium"], "a mistyped date", () => {
  it("is warned of at the last approval, takes in an earlier change, and is then cancelled", async () => {
    const { team, pageOf } = await startExampleCompany();
    const { document } = (await team.actuary.graphql(`{ basis(key: "gaap") { inForce { document } } }`)).basis
      .inForce;
    const lapsing = (year: number) => {
      const edited = structuredClone(document);
      edited.lapse[1].rates[year] += 0.0001;
      return { bases: [{ key: "gaap", basedOn: 1, document: edited }] };
    };

    const mistake = await propose(team.actuary, { ...lapsing(0), effectiveFrom: "2062-01-01" });
    await impactOf(team.reviewer, mistake);
    const chief = await pageOf("chief-actuary", `/proposals/${mistake}`);
    await chief.getByLabel("Your comment").fill("Is that year right?");
    await press(chief, "Request changes");
    await chief.getByText(/An objection by .* stands/).waitFor();
    await press(chief, "Lift my objection");
    await chief.getByText("They have lifted this objection.").waitFor();
    await team.actuary.graphql(`mutation ($id: ID!) { submitProposal(id: $id, revision: 1) { id } }`, {
      id: mistake,
    });
    await impactOf(team.reviewer, mistake);

    const reviewer = await pageOf("reviewer", `/proposals/${mistake}`);
    await reviewer.getByText("The effective date is far off").waitFor();
    await press(reviewer, "Approve");
    const confirmation = reviewer.getByRole("dialog");
    await confirmation.getByText("The effective date is far off").waitFor();
    await press(confirmation, "Approve");
    await reviewer.getByRole("link", { name: "Basis gaap, version 2" }).waitFor();

    const earlier = await propose(team.actuary, { bases: [{ ...lapsing(1).bases[0], owner: "Pricing" }] });
    await impactOf(team.reviewer, earlier);
    const actuary = await pageOf("actuary", `/proposals/${earlier}`);
    await actuary.getByText("merged forward into version 2").waitFor();
    await actuary.getByRole("link", { name: "Revise" }).click();
    await actuary.getByLabel("End this change where the next version starts").waitFor();
    await approve(team, earlier);

    await actuary.goto(new URL("/bases/gaap", actuary.url()).href);
    await openTab(actuary, "History");
    await press(actuary, "Cancel version 4 of basis gaap");
    await actuary.getByLabel("Rationale").fill("2062 was a slip.");
    await press(actuary, "Draft the proposal");
    await actuary.getByText(/^It cancels version 4 of basis gaap, with/).waitFor();
    await press(actuary, "Submit for review");
    await actuary.getByText("Why it is material").waitFor();
    for (const page of [reviewer, chief]) {
      await page.goto(actuary.url());
      await page.getByText("Why it is material").waitFor();
      await approveIn(page);
    }
    await chief.getByRole("link", { name: "Evidence pack" }).waitFor();

    await actuary.goto(new URL("/bases/gaap?tab=history", actuary.url()).href);
    await expect.poll(() => actuary.getByText("Cancelled", { exact: true }).count()).toBe(2);
    await expectAccessible(actuary);
    await press(actuary, "Retire basis gaap");
    await actuary.getByLabel("Rationale").fill("It is not needed.");
    await press(actuary, "Draft the proposal");
    await actuary.getByText("Something that is retired or cancelled is still needed").waitFor();
  });
});
