import { confirm, type Figure, inSeconds } from "../figure.js";
import { type Lines, manyLines } from "../many-lines.js";
import type { Site } from "../site.js";
import { median, secondsOf } from "../timing.js";
import { submitAndWait } from "../workflow.js";

interface Case {
  readonly what: string;
  readonly kind: "basis" | "table";
  readonly line: number;
  /** The first is not counted, since it compiles the code and reads the history. */
  readonly rounds: number;
  /** How many of the impacts in review it has to void. */
  voids(open: number): number;
}

const SIZES = [
  { open: 20, versions: 500 },
  { open: 200, versions: 5000 },
];

const FEW_RELATED: readonly Case[] = [
  { what: "a basis of one line of business", kind: "basis", line: 1, rounds: 8, voids: () => 3 },
  { what: "a table that a model reads", kind: "table", line: 2, rounds: 8, voids: () => 2 },
];

/** Every impact that values the portfolio starts from this basis, so all of them are voided. */
const MOST_RELATED: Case = {
  what: "a basis of the portfolio",
  kind: "basis",
  line: 0,
  rounds: 4,
  voids: (open) => (3 * open) / 5,
};

const impactsInReview = (site: Site): Promise<(string | null)[]> =>
  site.withInstallation(async ({ db }) =>
    (await db.proposal.findMany({ where: { status: "IN_REVIEW" } })).map(({ impactId }) => impactId),
  );

/** The seconds of the request that meets the quorum, and so applies the change. */
async function approveOnce(
  lines: Lines,
  open: number,
  { kind, line, voids }: Case,
  round: number,
): Promise<number> {
  const { site } = lines;
  const before = await impactsInReview(site);
  const id = await lines.draftChange(kind, line, round);
  await submitAndWait(site, id);
  const { proposal } = await site.reviewer.graphql<{ proposal: { impact: { id: string } } }>(
    "query ($id: ID!) { proposal(id: $id) { impact { id } } }",
    { id },
  );
  let [seconds, status] = [0, ""];
  for (const client of [site.reviewer, site.chief]) {
    if (status === "APPROVED") break;
    seconds = await secondsOf(async () => {
      const { reviewed } = await client.graphql<{ reviewed: { status: string } }>(
        "mutation ($id: ID!, $impactId: ID) { reviewed: reviewProposal(id: $id, impactId: $impactId, decision: APPROVE) { status } }",
        { id, impactId: proposal.impact.id },
      );
      status = reviewed.status;
    });
  }
  const after = await impactsInReview(site);
  const voided = after.filter((impactId) => !before.includes(impactId)).length;
  confirm(status === "APPROVED" && after.length === open, "It was not applied beside all the others.");
  confirm(voided === voids(open), `It voided ${voided} impacts, and not ${voids(open)}.`);
  await site.jobsDone();
  const measured = (await impactsInReview(site)).filter((impactId) => impactId !== null).length;
  confirm(measured === open, `Only ${measured} of the ${open} proposals in review were measured again.`);
  return seconds;
}

export async function approval(): Promise<Figure[]> {
  const companies: Lines[] = [];
  for (const { open, versions } of SIZES) companies.push(await manyLines(open, versions));
  const figures: Figure[] = [];
  for (const one of [...FEW_RELATED, MOST_RELATED]) {
    const seconds = SIZES.map((): number[] => []);
    for (let round = 0; round < one.rounds; round++) {
      for (const [at, { open }] of SIZES.entries())
        seconds[at]!.push(await approveOnce(companies[at]!, open, one, round));
    }
    const [small, large] = seconds.map((each) => median(each.slice(1))) as [number, number];
    const [few, many] = SIZES.map(({ open }) => one.voids(open));
    figures.push({
      what: `Approving ${one.what}, with 200 proposals in review and 5,000 versions`,
      measured: `${inSeconds(large)}, voiding ${many} impacts, against ${inSeconds(small)}, voiding ${few}`,
      value: large / small,
      unit: "times the time with 20 and 500",
      target: { atMost: 2 },
    });
  }
  for (const { site } of companies) await site.close();
  return figures;
}
