import { InputError, withFiles } from "@basisbook/calc";
import { readProposal } from "./proposal-file.js";
import { serverClient } from "./server-client.js";

export interface ProposeOptions {
  readonly server: string;
  readonly title?: string;
  readonly rationale?: string;
  readonly effectiveFrom?: string;
  readonly key?: string;
  readonly basedOn?: number;
  readonly untilNextVersion?: boolean;
  readonly submit?: boolean;
  readonly json?: boolean;
}

interface Opened {
  readonly id: string;
  readonly status: string;
  readonly changes: readonly { readonly key: string; readonly contentHash: string }[];
}

const OPENED = "{ id status changes { key contentHash } }";

interface Obstacles {
  readonly conflicts: readonly { readonly label: string }[];
  readonly checks: readonly { readonly status: string; readonly title: string }[];
}

async function warnOfObstacles(server: ReturnType<typeof serverClient>, id: string): Promise<void> {
  const { proposal } = await server.graphql<{ proposal: Obstacles }>(
    "query ($id: ID!) { proposal(id: $id) { conflicts { label } checks { status title } } }",
    { id },
  );
  const obstacles = [
    ...proposal.conflicts.map(({ label }) => `Conflict with the version in force: ${label}`),
    ...proposal.checks
      .filter(({ status }) => status === "FAILED")
      .map(({ title }) => `Failed check: ${title}`),
  ];
  if (obstacles.length > 0) console.error(["The draft cannot be submitted yet.", ...obstacles].join("\n  "));
}

export async function runPropose(file: string, options: ProposeOptions): Promise<void> {
  const { proposal, files } = await readProposal(file, options);
  const { title = proposal.title, rationale = proposal.rationale } = options;
  const effectiveFrom =
    options.effectiveFrom ?? proposal.effectiveFrom ?? new Date().toISOString().slice(0, 10);
  const missing = Object.entries({ title, rationale }).filter(([, text]) => !text?.trim());
  if (missing.length > 0)
    throw new InputError(
      missing.map(([name]) => ({ path: file, message: `Give the proposal a ${name} with --${name}.` })),
    );

  const server = serverClient(options.server, process.env.BASISBOOK_TOKEN?.trim());
  const ids = new Map<string, string>();
  for (const path of files) ids.set(path, await server.upload(path));
  const { tables: written, ...documents } = withFiles(proposal, (path) => ids.get(path)!);
  const tables = written?.map(({ file, bounds, ...table }) => ({
    ...table,
    fileId: file,
    edits: bounds && { bounds },
  }));
  const input = {
    ...documents,
    tables,
    register: proposal.register?.map((one) => ({ ...one, riskTier: one.riskTier?.toUpperCase() })),
    title,
    rationale,
    effectiveFrom,
    ...(options.untilNextVersion && { untilNextVersion: true }),
  };
  let { opened } = await server.graphql<{ opened: Opened }>(
    `mutation ($input: ProposalInput!) { opened: createProposal(input: $input) ${OPENED} }`,
    { input },
  );
  const url = new URL(`/proposals/${opened.id}`, server.url).href;
  if (options.submit) {
    ({ opened } = await server
      .graphql<{ opened: Opened }>(
        `mutation ($id: ID!) { opened: submitProposal(id: $id, revision: 1) ${OPENED} }`,
        { id: opened.id },
      )
      .catch((error: unknown) => {
        console.error(`The proposal is saved as a draft at ${url}, but cannot be submitted.`);
        throw error;
      }));
  }
  if (opened.status === "DRAFT") await warnOfObstacles(server, opened.id);
  const words = opened.status === "DRAFT" ? "is drafted" : "is in review";
  console.log(options.json ? JSON.stringify({ ...opened, url }) : `Proposal ${opened.id} ${words}: ${url}`);
}
