import { sha256 } from "@basisbook/ledger";
import { bytesSource, readZip } from "@basisbook/formats";
import type { ApiClient } from "../support/api-client.js";

/** It reads the mortality that each round changes, so no round can be approved without its runs. */
export const MODEL = {
  runner: "runner",
  inputs: {
    "q.csv": {
      basis: "gaap",
      section: "mortality",
      for: { sex: "M", riskClass: "nonsmoker" },
      calendarYears: [2026, 2026],
    },
  },
  measures: { deaths: {} },
};

const RUNNER = `model: "deaths", fingerprint: "${sha256("the code")}"`;

/** What a runner does for one run, if one is waiting. It can be called again after any fault. */
export function runnerOf(runner: ApiClient) {
  let held: string | undefined;
  return async () => {
    await runner.graphql(`mutation { announceRunner(${RUNNER}) }`);
    held ??= (await runner.graphql(`mutation { claimRun(${RUNNER}) { id } }`)).claimRun?.id;
    if (!held) return;
    // Refused where the report got through and its answer did not.
    if ((await runner.request(`mutation { renewRun(id: "${held}") { id } }`)).code !== "CONFLICT") {
      const zip = Buffer.from(await (await runner.fetch(`/runs/${held}/inputs.zip`)).arrayBuffer());
      const rows = String((await readZip(bytesSource("inputs.zip", zip))).get("q.csv"))
        .trim()
        .split("\n")
        .slice(1);
      const deaths = rows.reduce((sum, row) => sum + Number(row.split(",").at(-1)), 0);
      const input = { id: held, fingerprint: sha256("the code"), results: `deaths,${deaths}` };
      await runner.graphql("mutation ($input: RunReportInput!) { finishRun(input: $input) { status } }", {
        input,
      });
    }
    held = undefined;
  };
}
