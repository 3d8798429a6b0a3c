import { dueJobs, nextRun, runStep } from "@basisbook/ledger";
import { expect, it } from "vitest";
import { actuary, insurer, lapses, policiesCsv } from "../insurer.fixture.js";
import { JOB_DEFINITIONS } from "../job-definitions.js";
import { createProposal, reviseProposal, submitProposal } from "../proposals/authoring.js";

it("cancels the running impact of a proposal that is revised, and does none of its remaining work", async () => {
  const company = await insurer();
  const { installation } = company;
  const { db } = installation;
  await company.accepted(policiesCsv(6));
  const draft = await createProposal(installation, actuary, company.input(lapses({ 0: 0.2 })));
  const proposal = await submitProposal(installation, actuary, draft);
  const old = (await nextRun(installation, (await dueJobs(installation))[0]!))!;
  const [first, ...rest] = await runStep(installation, { ...old, step: "start" }, JOB_DEFINITIONS);
  await runStep(installation, first!, JOB_DEFINITIONS);

  await reviseProposal(installation, actuary, { ...proposal, input: company.input(lapses({ 0: 0.3 })) });
  const stored = await db.chunkResult.count();
  expect(rest).not.toEqual([]);
  for (const step of [...rest, { ...old, step: "finish" as const }])
    await runStep(installation, step, JOB_DEFINITIONS);
  expect(await db.chunkResult.count()).toBe(stored);
  expect(await db.job.findUnique({ where: { id: old.id } })).toMatchObject({ status: "CANCELLED" });

  await company.settle();
  expect(await db.result.findUnique({ where: { id: old.id } })).toBeNull();
  expect(await company.impact(proposal)).toMatchObject({
    revision: 2,
    result: {
      measurements: expect.arrayContaining([
        expect.objectContaining({ values: expect.objectContaining({ sections: ["lapse"] }) }),
      ]),
    },
  });
});
