import { InputError, parseBasis, parseProduct } from "@basisbook/calc";
import type { Conflict, Merge, Side } from "./conflict.js";
import { adjustments, curve, improvement, listByYear, table } from "./merge-rates.js";
import { ruleList } from "./merge-rules.js";
import { byKey, mapSides, merge, type Merger, oneValue, type Place } from "./three-way.js";

/** Two spellings of one condition. */
const when: Merger = ({ ours }) => ours;
const byPolicyYear = listByYear("policyYear");
const mortality = ruleList(byKey({ when, table, adjustments, improvement }));

const basis = byKey({
  conventions: (sides, place) =>
    byKey()(
      mapSides(sides, (side) => side ?? {}),
      place,
    ),
  mortality,
  interest: ruleList(curve({ when })),
  currentInterest: curve(),
  lapse: ruleList(byKey({ when, rates: byPolicyYear })),
  expenses: ruleList(byKey({ when, perPolicy: byPolicyYear, ofPremium: byPolicyYear })),
  morbidity: ruleList(byKey({ when, incidence: table, recovery: listByYear("claimYear") })),
  riskMargin: byKey(),
});

const product = byKey({ cashValues: byKey({ mortality }), bases: byKey() });

export interface MergeRequest<Document> {
  /** The version that the author edited, or `null` if both sides created the document. */
  readonly base: Document | null;
  readonly ours: Document;
  readonly theirs: Document;
  /** By conflict path. Settling one conflict can bring up another, about the order of the rules. */
  readonly choices?: Readonly<Record<string, Side>>;
  /** Throws an `InputError`. Bases and products need none. */
  readonly validate?: (document: unknown) => unknown;
}

/** Merges two edits of a basis, a product or the approval policy. In doubt, it reports a conflict. */
export function mergeDocuments<Document extends object>(request: MergeRequest<Document>): Merge<Document> {
  const { base, ours, theirs, choices = {} } = request;
  const [merger, parse] =
    "method" in ours ? [basis, parseBasis] : "kind" in ours ? [product, parseProduct] : [byKey(), undefined];
  const conflicts: Conflict[] = [];
  const root: Place = {
    path: "",
    label: "",
    choose: (path) => (Object.hasOwn(choices, path) ? choices[path] : undefined),
    conflicts,
  };
  const merged = merge({ base, ours, theirs }, root, (sides) => {
    const whole = (why: string): unknown =>
      oneValue(sides, { ...root, path: "document", label: `The whole document: ${why}` });
    if (base === null) return whole("both sides created it");
    const document = merger(sides, root);
    try {
      if (conflicts.length === 0) (request.validate ?? parse)?.(document);
      return document;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return whole(`the two changes are not valid together. ${error.message.replaceAll("\n", " ")}`);
    }
  });
  return { merged: conflicts.length > 0 ? null : (merged as Document), conflicts };
}
