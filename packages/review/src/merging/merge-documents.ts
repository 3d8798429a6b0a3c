import {
  type BasisDocument,
  InputError,
  parseBasis,
  parseProduct,
  parseWith,
  SECTION_KEYS,
} from "@basisbook/calc";
import { approvalPolicySchema } from "../subjects/approval-policy.js";
import type { Area } from "../subjects/area.js";
import type { Conflict, Merge, MergeRequest } from "./conflict.js";
import { adjustments, curve, improvement, listByYear, table } from "./merge-rates.js";
import { ruleList } from "./merge-rules.js";
import {
  allOf,
  type Fields,
  type Sides,
  byEntry,
  byKey,
  inside,
  mapSides,
  merge,
  type Merger,
  oneValue,
  type Place,
} from "./three-way.js";

/** Two spellings of one condition. */
const when: Merger = ({ ours }) => ours;
const byPolicyYear = listByYear("policyYear");
const mortality = ruleList(byKey({ when, table, adjustments, improvement, xFactors: byPolicyYear }));

const SECTION_MERGERS: Readonly<Record<keyof BasisDocument, Merger>> = {
  derivedFrom: oneValue,
  method: oneValue,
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
  margins: ruleList(byKey({ when, mortality: adjustments })),
  // A load and a profit margin exclude each other.
  pricing: oneValue,
  riskMargin: byKey(),
};

/**
 * To leave a section out of a derived basis is to inherit it, and not to have none. So such a section is merged
 * only whole, and a change of parent does not mix with a change of which sections are inherited.
 */
const basis: Merger = (given, place) => {
  const sides = given as Sides<Fields>;
  if (allOf(sides).every(({ derivedFrom }) => derivedFrom === undefined))
    return byKey(SECTION_MERGERS)(sides, place);
  const inheritable = SECTION_KEYS.filter((key) => key !== "margins");
  const { base, ours, theirs } = sides;
  const restates = (side: Fields): boolean => inheritable.some((key) => key in side !== key in base);
  const reparents = (side: Fields): boolean => side.derivedFrom !== base.derivedFrom;
  if (
    ours.derivedFrom !== theirs.derivedFrom &&
    ((reparents(ours) && restates(theirs)) || (reparents(theirs) && restates(ours)))
  ) {
    const label = "The whole document: one side changed its parent, and the other which sections it states";
    return oneValue(sides, { ...place, path: "document", label });
  }
  const whole = inheritable.filter((key) => allOf(sides).some((side) => !(key in side)));
  return byKey({ ...SECTION_MERGERS, ...Object.fromEntries(whole.map((key) => [key, oneValue])) })(
    sides,
    place,
  );
};

type DocumentMerger = <Document extends object>(request: MergeRequest<Document>) => Merge<Document>;

export const mergeBasis: DocumentMerger = (request) => mergeDocuments(basis, parseBasis, request);

export const mergeProduct: DocumentMerger = (request) =>
  mergeDocuments(
    byKey({ cashValues: byKey({ mortality }), renewalRates: mortality, bases: byKey() }),
    parseProduct,
    request,
  );

/** An area is known by its name, and is merged term by term. */
const areas: Merger = (sides, place) => {
  const byName = mapSides(sides, (side) =>
    Object.fromEntries(((side ?? []) as Area[]).map((area) => [area.name, area])),
  );
  const each = byEntry((one, within, name) => merge(one, inside(within, name, name), byKey()));
  const merged = Object.values(each(byName, place) as Fields);
  return merged.length > 0 ? merged : undefined;
};

export const mergeApprovalPolicy: DocumentMerger = (request) =>
  mergeDocuments(byKey({ areas }), (document) => parseWith(approvalPolicySchema, document), request);

/** Merges two edits of a document. In doubt, or if `parse` refuses the result, it reports a conflict. */
export function mergeDocuments<Document extends object>(
  merger: Merger,
  parse: (document: unknown) => unknown,
  { base, ours, theirs, choices = {} }: MergeRequest<Document>,
): Merge<Document> {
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
      if (conflicts.length === 0) parse(document);
      return document;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return whole(`the two changes are not valid together. ${error.message.replaceAll("\n", " ")}`);
    }
  });
  return { merged: conflicts.length > 0 ? null : (merged as Document), conflicts };
}
