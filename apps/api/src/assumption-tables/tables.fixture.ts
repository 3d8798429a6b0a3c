import { JOB_DEFINITIONS } from "@basisbook/governance";
import { runDueJobs } from "@basisbook/ledger";
import { serveApi } from "../../../../test/support/serve-api.js";

/** Two channels by six policy years, as a German spreadsheet saves them. */
export const LAPSE = [
  "channel;policy_year;rate",
  ...["agent", "direct"].flatMap((channel) =>
    [1, 2, 3, 4, 5, 6].map((year) => `${channel};${year};0,0${10 - year}0`),
  ),
  "",
].join("\r\n");

export const cell = (channel: string, year: number, value: unknown) => ({
  row: [channel, year],
  column: "rate",
  value,
});

/** The API, a client for each role, and the steps from a change to its approval. */
export async function tableServer() {
  const api = await serveApi();
  const [actuary, reviewer, chief, reader] = [
    await api.as("actuary"),
    await api.as("reviewer"),
    await api.as("chief-actuary"),
    await api.as("reader"),
  ];
  const input = (tables: object[], more = {}) => ({
    title: "A",
    rationale: "B",
    effectiveFrom: "2020-01-01",
    tables,
    ...more,
  });
  const CREATE = "mutation ($input: ProposalInput!) { createProposal(input: $input) { id } }";
  const read = async (id: string, fields: string) =>
    (await reviewer.graphql(`{ proposal(id: ${id}) { ${fields} } }`)).proposal;
  const draft = async (tables: object[], more = {}): Promise<string> =>
    (await actuary.graphql(CREATE, { input: input(tables, more) })).createProposal.id;
  async function submit(id: string) {
    const { revision } = await read(id, "revision");
    await actuary.graphql(`mutation { submitProposal(id: ${id}, revision: ${revision}) { id } }`);
    await runDueJobs(api.installation, JOB_DEFINITIONS);
    return id;
  }
  async function approve(id: string) {
    for (const client of [reviewer, chief]) {
      await runDueJobs(api.installation, JOB_DEFINITIONS);
      const { status, impact } = await read(id, "status impact { id }");
      if (status !== "APPROVED")
        await client.graphql(
          `mutation { reviewProposal(id: ${id}, decision: APPROVE, impactId: "${impact.id}") { id } }`,
        );
    }
    return id;
  }
  const change = async (tables: object[], more = {}) => approve(await submit(await draft(tables, more)));
  return {
    ...{ api, actuary, reviewer, chief, reader, input, read, draft, submit, approve, change },
    problems: async (tables: object[]) =>
      (await actuary.request(CREATE, { input: input(tables) })).errors?.[0].extensions.problems,
    create: async (key: string, text = LAPSE, more = {}) =>
      change([{ key, fileId: await actuary.upload("table.csv", text), ...more }]),
    text: async (path: string) => (await reader.fetch(path)).text(),
  };
}
