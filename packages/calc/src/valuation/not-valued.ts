import { byText } from "../portfolio/chunks.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import { sumFields } from "./adding.js";
import { type InForceChunk, STATUSES } from "./in-force-chunk.js";
import type { NotValued } from "./valuation-types.js";

type Listed = NotValued["policies"][number];

const MAX_LISTED = 1000;
const NONE = { count: 0, notYetIssued: 0, pastTerm: 0 };

const firstById = (policies: Listed[]): Listed[] =>
  policies.sort((a, b) => byText(a.id, b.id) || byText(a.product, b.product)).slice(0, MAX_LISTED);

export function notValuedOf({ chunk, status }: InForceChunk): NotValued {
  const policies: Listed[] = [];
  STATUSES.forEach((reason, number) => {
    if (reason === "valued") return;
    for (let row = status.indexOf(number); row >= 0; row = status.indexOf(number, row + 1))
      policies.push({ id: policyIdAt(chunk, row), product: chunk.productCode, reason });
  });
  const count = policies.length;
  const pastTerm = policies.filter(({ reason }) => reason === "past-term").length;
  return { count, notYetIssued: count - pastTerm, pastTerm, policies: firstById(policies) };
}

export function addNotValued(parts: readonly NotValued[]): NotValued {
  return { ...sumFields(NONE, parts), policies: firstById(parts.flatMap(({ policies }) => policies)) };
}
