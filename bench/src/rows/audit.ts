import { type Figure, inSeconds } from "../figure.js";
import { lengthenTrail } from "../long-trail.js";
import { inFull, SIZE } from "../options.js";
import { seeded } from "../random.js";
import { Site } from "../site.js";
import { median, secondsOf } from "../timing.js";

const CALLS = 500;

async function siteWith(events: number): Promise<Site> {
  const site = await Site.open();
  await site.withInstallation((installation) => lengthenTrail(installation, events));
  // This waits until the whole trail has been checked and signed.
  await site.reviewer.graphql("{ auditCheckpoint { size } }");
  return site;
}

const PAGE = `query ($after: String, $filter: AuditEventFilter) {
  auditEvents(first: 50, after: $after, filter: $filter) { nodes { sequence at action summary } }
}`;
const PROOF = "query ($sequence: Int!) { inclusionProof(sequence: $sequence) { leafHash path } }";

/** Each asks at a random place in the trail. */
const REQUESTS: Readonly<Record<string, (sequence: number) => object>> = {
  "A page of 50": (sequence) => ({ query: PAGE, variables: { after: String(sequence) } }),
  "A page of 50 about one basis": (sequence) => ({
    query: PAGE,
    variables: { after: String(sequence), filter: { key: "basis-7" } },
  }),
  "An inclusion proof": (sequence) => ({ query: PROOF, variables: { sequence } }),
};

export async function audit(): Promise<Figure[]> {
  const trails = [];
  for (const events of [10_000, SIZE]) trails.push({ events, site: await siteWith(events) });
  const random = seeded(4);
  const figures: Figure[] = [];
  for (const [what, requestAt] of Object.entries(REQUESTS)) {
    const seconds = trails.map((): number[] => []);
    for (let call = 0; call < CALLS; call++) {
      for (const [index, { events, site }] of trails.entries()) {
        const body = JSON.stringify(requestAt(random.between(1, events - 1000)));
        seconds[index]!.push(await secondsOf(() => site.reviewer.send(body)));
      }
    }
    const [short, long] = seconds.map(median) as [number, number];
    figures.push({
      what: `${what}, in a trail of ${inFull(SIZE)} events`,
      measured: `${inSeconds(long)} against ${inSeconds(short)}`,
      value: long / short,
      unit: "times the time at 10,000",
      target: { atMost: 2 },
    });
  }
  for (const { site } of trails) await site.close();
  return figures;
}
