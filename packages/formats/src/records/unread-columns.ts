import { folded } from "../cells/row.js";
import type { Findings } from "./record-reading.js";
import { mayHoldStatuses } from "./statuses.js";

/** What a heading suggests that its column holds, for the things that change a reserve. The first that fits counts. */
const BEARINGS: readonly (readonly [what: string, heading: RegExp])[] = [
  [
    "a second life",
    /joint|^jt|surviv|second|2nd|spouse|(life|ins|insd|insured|age|sex|dob|gender|smoker)2(?!\d)|lives/,
  ],
  ["a flat extra", /flat|extra(?!ct)|xtra(?!ct)|permil/],
  ["a count", /(?<!ac|dis)count(?!r|y)|cnt$|pols|policies|units|weight/],
  ["a rating", /rating|rated|substd|substandard|^(tbl|table)|loading|multipl/],
  ["how often premiums are paid", /mode(?![l])|freq/],
  ["a premium", /prem|prm|beitrag|polfee|policyfee/],
  [
    "an exit",
    /(term|termination|lapse|death|exit|surr|surrender|cancel)(date|dt|reason|rsn|cause)|dateof(death|lapse|exit)|lapsed|terminated|paidup/,
  ],
  ["a term", /term|expir|matur|level(per|y)|duration/],
  [
    "a benefit",
    /benefit|face(?!band)|assured|rider|waiver|^wop|^adb|index|escalat|decreas|bonus|^fib$|shape|sched/,
  ],
  ["a policy's own value", /(acct|account|cash|fund|surr|surrender)val|^csv$|loan/],
  ["reinsurance", /reins|ceded|retention|retained/],
  ["the sex or risk class", /sex|gender|smok|tobac|class/],
];

function bearingOf(heading: string): { what: string; rank: number } | undefined {
  if (mayHoldStatuses(heading, [])) return { what: "a status", rank: -1 };
  const rank = BEARINGS.findIndex(([, pattern]) => pattern.test(folded(heading)));
  return rank < 0 ? undefined : { what: BEARINGS[rank]![0], rank };
}

const all = (names: readonly string[]): string =>
  [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
const columns = (names: readonly string[]): string =>
  `${names.length > 1 ? "columns" : "column"} ${all(names)}`;

/** Names every column that was not read. Of policies, those that look as if they change a reserve come first. */
export function nameUnreadColumns(found: Findings, arePolicies: boolean): void {
  const weighty = (arePolicies ? found.ignored : [])
    .flatMap((heading) => {
      const bearing = bearingOf(heading);
      return bearing ? [{ heading, ...bearing }] : [];
    })
    .sort((one, other) => one.rank - other.rank);
  const first = weighty.map(({ heading }) => heading);
  const others = found.ignored.filter((heading) => !first.includes(heading));
  found.ignored = [...first, ...others];
  const sentences = [
    first.length &&
      `Did not read the ${columns(weighty.map(({ heading, what }) => `${heading} (${what})`))}, which may change a reserve.`,
    others.length && `${first.length ? "Nor" : "Did not read"} the ${columns(others)}.`,
  ].filter(Boolean);
  if (sentences.length) found.warnings.push(sentences.join(" "));
}
