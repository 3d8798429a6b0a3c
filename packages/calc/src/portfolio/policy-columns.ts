import type { Life, Policy } from "../documents/policy.js";
import type { PremiumsPerYear } from "../documents/product.js";
import type { Sex } from "../documents/when.js";
import { unpackDate } from "./dates.js";

/** One row of a policy file. Dates are YYYY-MM-DD; `issueDate`, where given, sets `issueYear`. */
export type PolicyRecord = Policy & {
  id: string;
  issueDate?: string;
  /** How many policies the row stands for. Default 1; it may be a fraction. */
  count?: number;
  claimDate?: string;
};

/** What a cohort received and paid in a period that is dated at its middle or end. */
export interface Actual {
  readonly product: string;
  readonly issueYear: number;
  /** YYYY-MM-DD. */
  readonly date: string;
  readonly premiums: number;
  readonly benefits: number;
  /** Sum assured × years in force. */
  readonly inForce?: number;
  /** What was capitalized as deferred acquisition costs. */
  readonly acquisitionCosts?: number;
  /** In one row of a cohort at most: the liability and the deferred profit carried at transition, on its date. */
  readonly carryover?: number;
  readonly carryoverDeferredProfit?: number;
}

/** A cohort's deferred acquisition costs at a date. */
export interface DeferredCostBalance {
  readonly product: string;
  readonly issueYear: number;
  readonly balance: number;
}

/** Widest first, so that each stays aligned in a chunk's bytes. The order is part of that format. */
export const COLUMN_TYPES = {
  sumAssured: Float64Array,
  annualPremium: Float64Array,
  rating: Float64Array,
  count: Float64Array,
  issueDate: Uint32Array,
  claimDate: Uint32Array,
  /** Where each id ends in `ids`. */
  idEnd: Uint32Array,
  product: Uint16Array,
  riskClass: Uint16Array,
  issueYear: Uint16Array,
  issueAge: Uint8Array,
  sex: Uint8Array,
  termYears: Uint8Array,
  premiumYears: Uint8Array,
  premiumsPerYear: Uint8Array,
} as const;

export type ColumnName = keyof typeof COLUMN_TYPES;
export type Columns = { readonly [Name in ColumnName]: (typeof COLUMN_TYPES)[Name]["prototype"] };
export const COLUMN_NAMES = Object.keys(COLUMN_TYPES) as readonly ColumnName[];

/** A column of the policy file that some rule names. */
export interface AttributeColumn {
  readonly name: string;
  /** What `index` points to. The first is "", for a blank. */
  readonly values: readonly string[];
  readonly index: Uint32Array;
}

/** The columns that most files lack. They play no part in the order of a chunk's rows. */
export interface FurtherColumns {
  readonly levelYears?: Uint8Array | undefined;
  readonly attributes?: readonly AttributeColumn[] | undefined;
}

/**
 * Policies as one typed array for each field. A field that was not given is 0, but for
 * `annualPremium` (`NO_PREMIUM`). Read a row with `policyAt`.
 */
export interface PolicyColumns extends Columns, FurtherColumns {
  readonly length: number;
  /** The names that `product` and `riskClass` index. The first is "", for none. */
  readonly products: readonly string[];
  readonly riskClasses: readonly string[];
  /** Every id, end to end, in UTF-8. */
  readonly ids: Uint8Array;
}

export const NO_PREMIUM = -1;
export const SEXES: readonly (Sex | undefined)[] = [undefined, "M", "F", "U"];
export const FREQUENCIES: readonly (PremiumsPerYear | undefined)[] = [undefined, 1, 2, 4, 12, "continuous"];

export function emptyColumns(length: number): Columns {
  return Object.fromEntries(
    COLUMN_NAMES.map((name) => [name, new COLUMN_TYPES[name](length)]),
  ) as unknown as Columns;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const idStart = (policies: Pick<PolicyColumns, "idEnd">, row: number): number =>
  row ? policies.idEnd[row - 1]! : 0;

export function policyIdAt(policies: Pick<PolicyColumns, "ids" | "idEnd">, row: number): string {
  return decoder.decode(policies.ids.subarray(idStart(policies, row), policies.idEnd[row]));
}

export function lifeAt(policies: PolicyColumns, row: number): Life {
  return {
    issueAge: policies.issueAge[row]!,
    product: policies.products[policies.product[row]!] || undefined,
    sex: SEXES[policies.sex[row]!],
    riskClass: policies.riskClasses[policies.riskClass[row]!] || undefined,
    issueYear: policies.issueYear[row] || undefined,
    rating: policies.rating[row],
    termYears: policies.termYears[row] || undefined,
    premiumYears: policies.premiumYears[row] || undefined,
    premiumsPerYear: FREQUENCIES[policies.premiumsPerYear[row]!],
    sumAssured: policies.sumAssured[row],
    levelYears: policies.levelYears?.[row] || undefined,
    attributes:
      policies.attributes &&
      Object.fromEntries(policies.attributes.map(({ name, values, index }) => [name, values[index[row]!]!])),
  };
}

export function policyAt(policies: PolicyColumns, row: number): PolicyRecord {
  if (!(row >= 0 && row < policies.length)) throw new RangeError(`There is no policy at row ${row}.`);
  const premium = policies.annualPremium[row]!;
  const [issueDate, claimDate] = [policies.issueDate[row]!, policies.claimDate[row]!];
  return {
    id: policyIdAt(policies, row),
    ...lifeAt(policies, row),
    sumAssured: policies.sumAssured[row]!,
    annualPremium: premium === NO_PREMIUM ? undefined : premium,
    count: policies.count[row],
    issueDate: issueDate ? unpackDate(issueDate) : undefined,
    claimDate: claimDate ? unpackDate(claimDate) : undefined,
  };
}
