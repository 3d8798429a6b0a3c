import readXlsx from "read-excel-file/node";
import { expect, it } from "vitest";
import { approve, impactOf, propose } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { startExampleCompany } from "./example-company.js";
import { approveIn, downloaded, goTo, numberIn, press, rowsOf } from "./reading.js";

describeWith(["Chromium"], "an annual review", () => {
  it("has three proposals measured together, approved by two groups, and reported", async () => {
    const { server, team, pageOf } = await startExampleCompany();
    const admin = await server.as("admin");
    await admin.graphql(`mutation {
      life: createGroup(input: { name: "Life committee", add: ["reviewer"] }) { name }
      behavior: createGroup(input: { name: "Behavior committee", add: ["chief-actuary"] }) { name }
      stateCurrency(code: "USD")
    }`);
    const { approvalPolicy, basis } = await team.actuary.graphql(
      `{ approvalPolicy { document } basis(key: "gaap") { inForce { document } } }`,
    );
    const areas = [
      { name: "Mortality", covers: [{ sections: ["mortality"] }], group: "Life committee", approvals: 1 },
      { name: "Lapses", covers: [{ sections: ["lapse"] }], group: "Behavior committee", approvals: 1 },
    ];
    const policy = {
      title: "Two committees",
      approvalPolicy: { document: { ...approvalPolicy.document, areas } },
    };
    await approve(team, await propose(team.actuary, policy));

    const changing = (title: string, section: string, edit: (document: any) => void) => {
      const document = structuredClone(basis.inForce.document);
      edit(document);
      const register = [{ basis: "gaap", section, review: true }];
      return propose(team.actuary, { title, bases: [{ key: "gaap", basedOn: 1, document }], register });
    };
    const mortality = await changing(
      "Heavier mortality",
      "mortality",
      (gaap) => (gaap.mortality[1].multiplier = 0.752),
    );
    const lapses = await changing("Fewer lapses", "lapse", (gaap) => (gaap.lapse[1].rates[2] = 0.0498));

    // The third changes no rate, and is written in the editor.
    const actuary = await pageOf("actuary", "/proposals/new");
    await actuary.getByLabel("Title").fill("Statutory mortality holds");
    await actuary.getByLabel("Rationale").fill("The table is still the prescribed one.");
    await actuary.getByPlaceholder("Add an assumption").click();
    await actuary.getByRole("option", { name: "Mortality of stat" }).click();
    await actuary.getByLabel("This proposal is its periodic review").check();
    await actuary.getByLabel("Risk tier").selectOption("High");
    await expectAccessible(actuary);
    await press(actuary, "Submit for review");
    await actuary.getByText("Risk tier of mortality of basis stat: none → high").waitFor();
    const statutory = actuary.url().split("/").at(-1)!;

    await goTo(actuary, "Proposals");
    for (const id of [mortality, lapses, statutory]) await actuary.getByLabel(`Pick proposal ${id}`).check();
    await press(actuary, "Measure together");
    for (const row of ["Heavier mortality", "Fewer lapses", "Statutory mortality holds", "Together"])
      await actuary.getByRole("table", { name: "Each proposal's share" }).getByText(row).first().waitFor();
    const { combinedImpact } = await team.actuary.graphql(
      "query ($id: ID!) { combinedImpact(id: $id) { figures { figure scope { product } before after } } }",
      { id: actuary.url().split("/").at(-1) },
    );
    const together = combinedImpact.figures.find((one: any) => one.figure === "gaap" && !one.scope.product);

    const [life, behavior] = [
      await pageOf("reviewer", "/committee"),
      await pageOf("chief-actuary", "/committee"),
    ];
    expect(await rowsOf(life, "Waiting")).toHaveLength(3);
    async function approveAs(page: typeof life, id: string) {
      await impactOf(team.actuary, id);
      await page.goto(`/proposals/${id}`);
      await page.getByText(/^This is the periodic review of/).waitFor();
      await approveIn(page);
      return (await team.actuary.graphql("query ($id: ID!) { proposal(id: $id) { status } }", { id }))
        .proposal.status;
    }
    expect(await approveAs(life, mortality)).toBe("APPROVED");
    expect(await approveAs(life, lapses)).toBe("IN_REVIEW");
    expect(await approveAs(behavior, lapses)).toBe("APPROVED");
    expect(await approveAs(life, statutory)).toBe("APPROVED");

    await goTo(life, "Register");
    const reviewed = (await rowsOf(life, "Register")).filter((row) => !row.includes("Never"));
    expect(reviewed.map(([name]) => name)).toEqual([
      "Mortality of gaap",
      "Lapses of gaap",
      "Mortality of stat",
    ]);

    await goTo(life, "Committee report");
    const change = (name: string) => life.getByRole("article", { name });
    await change("Heavier mortality").getByText("reviewer, for Mortality").waitFor();
    await change("Fewer lapses").getByText("chief-actuary, as chief actuary, for Lapses").waitFor();
    await change("Statutory mortality holds").getByText("The table is still the prescribed one.").waitFor();
    await life.getByText("No proposal was waiting.").waitFor();
    await life.getByText("Amounts in USD").waitFor();
    // One after the other, the changes lead from where the combined impact started to where it ended.
    const gaapOf = async (id: string) => (await rowsOf(life, `Effect of proposal ${id}`))[1]!;
    expect(together.after).not.toBeCloseTo(together.before, 0);
    expect(numberIn((await gaapOf(mortality))[1])).toBeCloseTo(together.before, 0);
    expect(numberIn((await gaapOf(lapses))[2])).toBeCloseTo(together.after, 0);
    await expectAccessible(life);

    const workbook = await readXlsx(await downloaded(life.getByRole("link", { name: "Workbook" })));
    expect(workbook.map(({ sheet }) => sheet)).toContain("Amounts in USD");
    expect(workbook[0]!.data.slice(-3).map((row) => row[1])).toEqual([
      "Heavier mortality",
      "Fewer lapses",
      "Statutory mortality holds",
    ]);

    // On A4 paper there is no menu or button, and no table is cut off.
    await life.setViewportSize({ width: 720, height: 1000 });
    await life.emulateMedia({ media: "print" });
    expect(await life.getByRole("button").count()).toBe(0);
    await expectAccessible(life);
  });
});
