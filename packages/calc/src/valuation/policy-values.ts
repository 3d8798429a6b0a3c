import type { Chunk } from "../portfolio/chunks.js";
import { packColumns, unpackColumns } from "../portfolio/packed-columns.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import type { GaapColumns } from "./gaap-sums.js";
import { STATUSES } from "./in-force-chunk.js";
import { type StatutoryColumns, statutoryTotalAt } from "./statutory-rows.js";
import type { GaapCohort, PolicyValue } from "./valuation-types.js";

/** The values of a chunk's policies, row for row. Read one with `policyValueReader`. */
export interface PolicyValues extends StatutoryColumns, GaapColumns {
  readonly status: Uint8Array;
  readonly month: Uint16Array;
  /** Empty where the product names no solvency basis. */
  readonly bestEstimate: Float64Array;
}

const FORMAT = { name: "policy values", version: 1 };
const AMOUNTS = [
  "basic",
  "deficiency",
  "cashValueExcess",
  "netPremiums",
  "pvBenefits",
  "pvPremiums",
  "currentPvBenefits",
  "currentPvPremiums",
  "bestEstimate",
] as const;

export function encodePolicyValues(values: PolicyValues): Uint8Array {
  const amounts = Object.fromEntries(AMOUNTS.map((name) => [name, values[name]]));
  return packColumns(FORMAT, {}, { ...amounts, month: values.month, status: values.status });
}

export function decodePolicyValues(bytes: Uint8Array): PolicyValues {
  const packed = unpackColumns(FORMAT, bytes);
  const amounts = Object.fromEntries(AMOUNTS.map((name) => [name, packed.column(name, Float64Array)]));
  return {
    ...(amounts as Record<(typeof AMOUNTS)[number], Float64Array>),
    month: packed.column("month", Uint16Array),
    status: packed.column("status", Uint8Array),
  };
}

/** Reads policies by their row in a chunk. `cohorts` are those of the valuation that made the values. */
export function policyValueReader(
  chunk: Chunk,
  values: PolicyValues,
  cohorts: readonly GaapCohort[],
): (row: number) => PolicyValue {
  const product = chunk.productCode;
  const ratios = new Map(
    cohorts
      .filter((cohort) => cohort.product === product)
      .map((each) => [each.issueYear, each.netPremiumRatio]),
  );
  return (row) => {
    const status = STATUSES[values.status[row]!];
    if (!status) throw new RangeError(`There is no policy at row ${row}.`);
    const [id, issueYear, month] = [policyIdAt(chunk, row), chunk.issueYear[row]!, values.month[row]!];
    if (status !== "valued") return { id, product, issueYear, status, month };
    const netPremiumRatio = ratios.get(issueYear);
    if (netPremiumRatio === undefined)
      throw new RangeError(`The valuation has no cohort ${product} ${issueYear}.`);
    const [pvBenefits, pvPremiums] = [values.pvBenefits[row]!, values.pvPremiums[row]!];
    const [currentPvBenefits, currentPvPremiums] = [
      values.currentPvBenefits[row]!,
      values.currentPvPremiums[row]!,
    ];
    return {
      id,
      product,
      issueYear,
      status,
      month,
      statutory: {
        basic: values.basic[row]!,
        deficiency: values.deficiency[row]!,
        cashValueExcess: values.cashValueExcess[row]!,
        total: statutoryTotalAt(values, row),
        netPremiums: values.netPremiums[row]!,
      },
      gaap: {
        pvBenefits,
        pvPremiums,
        currentPvBenefits,
        currentPvPremiums,
        netPremiumRatio,
        lockedIn: pvBenefits - netPremiumRatio * pvPremiums,
        current: currentPvBenefits - netPremiumRatio * currentPvPremiums,
      },
      ...(values.bestEstimate.length > 0 && { solvency: { bestEstimate: values.bestEstimate[row]! } }),
    };
  };
}
