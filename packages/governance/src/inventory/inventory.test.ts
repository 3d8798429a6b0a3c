import { expect, it } from "vitest";
import { actuary, GAAP, insurer, mortalityTimes, person, refusedWith, reviewer } from "../insurer.fixture.js";
import { inventory, signOff } from "./inventory.js";

it("falls overdue after the review interval, until someone who did not write it signs it off", async () => {
  const { installation, ...company } = await insurer();
  const entry = async () => (await inventory(installation, reviewer)).find(({ key }) => key === "gaap");
  await company.change({
    bases: [
      {
        key: "gaap",
        basedOn: 1,
        document: GAAP,
        owner: "Valuation",
        source: "A study",
        reviewEveryMonths: 6,
      },
    ],
  });
  await company.change(mortalityTimes(1.01, "gaap", 2));
  company.turnTo("2026-09-02");
  expect(await entry()).toMatchObject({
    owner: "Valuation",
    source: "A study",
    products: ["TERM"],
    overdue: false,
  });
  company.turnTo("2026-09-03");
  expect(await entry()).toMatchObject({ nextReviewOn: "2026-09-02", overdue: true });

  const review = { key: "gaap", version: 3, comment: "Experience agrees." };
  await expect(signOff(installation, person(actuary.id, "reviewer"), review)).rejects.toEqual(
    refusedWith("FORBIDDEN"),
  );
  await expect(signOff(installation, reviewer, { ...review, version: 2 })).rejects.toEqual(
    refusedWith("CONFLICT"),
  );
  await signOff(installation, reviewer, review);
  expect(await entry()).toMatchObject({ nextReviewOn: "2027-03-03", overdue: false });
});
