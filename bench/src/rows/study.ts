import { createReadStream } from "node:fs";
import { join } from "node:path";
import { millionPolicies } from "../company.js";
import type { Figure } from "../figure.js";
import { inFull, SIZE } from "../options.js";
import { writeCensus } from "../policies.js";
import { costOf, create } from "../workflow.js";
import { inYardsticks } from "../yardstick.js";

export async function study(): Promise<Figure[]> {
  const { site } = await millionPolicies();
  const path = join(site.folder, "census.csv");
  await writeCensus(path, SIZE);
  await site.restart();
  const cost = await costOf(site, async () => {
    await create(site.actuary, "runStudy", "StudyInput", {
      title: "Benchmark",
      censusFileId: await site.actuary.upload("census.csv", createReadStream(path)),
      basisKey: "gaap",
      start: "2016-01-01",
      end: "2025-12-31",
      decrement: "DEATH",
      statuses: ["Death"],
      by: [{ name: "attainedAge", width: 5 }, { name: "sex" }],
    });
    await site.jobsDone();
  });
  return [
    {
      what: `Upload of a census of ${inFull(SIZE)} policies to its finished ten-year mortality study`,
      ...(await inYardsticks(cost)),
      target: { atMost: 12 },
    },
  ];
}
