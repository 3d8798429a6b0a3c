import type { Client } from "../client.js";
import { millionPolicies } from "../company.js";
import { type Figure, inSeconds } from "../figure.js";
import { changeEverything } from "../model.js";
import { LIFE_MIX, seller } from "../policies.js";
import { seeded } from "../random.js";
import { median, percentile, secondsOf, timings } from "../timing.js";
import { measureImpact } from "../workflow.js";

const FIELDS = "{ statutory { netPremium } gaap { netPremium } }";
const FREQUENCIES: Readonly<Record<number, string>> = { 1: "ANNUAL", 4: "QUARTERLY", 12: "MONTHLY" };
const CONNECTIONS = 8;
const BATCH = 1000;

const sell = seller(seeded(3), LIFE_MIX);

function newPolicy(): object {
  const { premiumsPerYear, ...policy } = sell();
  return { ...policy, premiumFrequency: FREQUENCIES[premiumsPerYear] };
}

const typename = (): string => JSON.stringify({ query: "{ __typename }" });

const single = (): string =>
  JSON.stringify({
    query: `query ($policy: PolicyInput!) { premium(policy: $policy) ${FIELDS} }`,
    variables: { policy: newPolicy() },
  });

const batch = (): string =>
  JSON.stringify({
    query: `query ($policies: [PolicyInput!]!) { premiums(policies: $policies) ${FIELDS} }`,
    variables: { policies: Array.from({ length: BATCH }, newPolicy) },
  });

async function requestsPerSecond(client: Client, body: () => string): Promise<number> {
  const bodies = Array.from({ length: 1500 }, body);
  const { length } = bodies;
  const keepAsking = async (): Promise<void> => {
    while (bodies.length > 0) await client.send(bodies.pop()!);
  };
  return length / (await secondsOf(() => Promise.all(Array.from({ length: CONNECTIONS }, keepAsking))));
}

function latencies(client: Client, count: number, body: () => string): Promise<number[]> {
  const bodies = Array.from({ length: count }, body);
  return timings(count, (run) => client.send(bodies[run]!));
}

export async function premium(): Promise<Figure[]> {
  const { actuary } = (await millionPolicies()).site;
  // Turn about, so that both meet the same machine. The first turn, on cold code, is outvoted.
  const turns: Record<"typename" | "premium" | "single" | "batch", number>[] = [];
  for (let turn = 0; turn < 5; turn++) {
    turns.push({
      typename: await requestsPerSecond(actuary, typename),
      premium: await requestsPerSecond(actuary, single),
      single: median(await latencies(actuary, 200, single)),
      batch: median(await latencies(actuary, 9, batch)),
    });
  }
  const typical = (name: keyof (typeof turns)[number]): number => median(turns.map((turn) => turn[name]));
  return [
    {
      what: "`premium` over HTTP with a token, on both books, against `{ __typename }`",
      measured: `${typical("premium").toFixed()} against ${typical("typename").toFixed()} a second`,
      value: typical("premium") / typical("typename"),
      unit: "of the requests a second",
      target: { atLeast: 0.5 },
    },
    {
      what: "A batch of 1,000 premiums",
      measured: `${inSeconds(typical("batch"))} against ${inSeconds(typical("single"))} for one`,
      value: typical("batch") / typical("single"),
      unit: "single calls",
      target: { atMost: 20 },
    },
  ];
}

export async function premiumUnderLoad(): Promise<Figure[]> {
  const company = await millionPolicies();
  const { site, model } = company;
  await latencies(site.actuary, 2000, single);
  const idle = percentile(await latencies(site.actuary, 3000, single), 0.99);
  const during: number[] = [];
  await measureImpact(company, changeEverything(model.bases), async (running) => {
    let isRunning = true;
    void Promise.allSettled([running]).then(() => (isRunning = false));
    while (isRunning) during.push(...(await latencies(site.actuary, 1, single)));
  });
  const busy = percentile(during, 0.99);
  return [
    {
      what: "The 99th percentile of `premium` while an impact runs",
      measured: `${inSeconds(busy)} over ${during.length} calls, against ${inSeconds(idle)}`,
      value: busy / idle,
      unit: "times the idle one",
      target: { atMost: 5 },
    },
  ];
}
