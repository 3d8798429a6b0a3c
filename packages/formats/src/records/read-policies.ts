import type { PolicyColumns, PolicyRecord } from "@basisbook/calc";
import { LIMITS } from "../input/limits.js";
import type { Source } from "../input/source.js";
import type { RecordOptions } from "./file-options.js";
import { PolicyCollector } from "./policy-collector.js";
import { attributesReader } from "./attributes.js";
import { idReader, levelYearsReader, policyReader, STAND_INS } from "./policy-fields.js";
import { readRecords, type RecordKind } from "./read-records.js";
import { type FileReading, noFindings, readingOf } from "./record-reading.js";

export interface PolicyOptions extends RecordOptions {
  /** Each policy must have an issue date, as a valuation needs. */
  readonly dated?: boolean;
}

/** Streams a policy file into columns, in the file's order. Throws one InputError with every problem in it. */
export async function readPolicies(
  source: Source,
  options: PolicyOptions = {},
): Promise<{ policies: PolicyColumns; read: FileReading }> {
  const found = noFindings();
  return { policies: await readRecords(source, options, policyFile(options), found), read: readingOf(found) };
}

/**
 * For a file that was imported earlier: only each policy's id, attributes and, if wanted, level period. Every other
 * field is 0. With `asFirstRelease` no row is left out, since release 1.0.0 left out none.
 */
export function readFurtherColumns(
  source: Source,
  given: PolicyOptions & { readonly levelYears: boolean },
): Promise<PolicyColumns> {
  const options = {
    ...given,
    dated: true,
    columns: { ...given.columns, ...(!given.levelYears && { levelYears: null }) },
  };
  const { layout, ...whole } = policyFile(options);
  const kind: RecordKind<PolicyRecord, PolicyColumns> = {
    ...whole,
    arePolicies: !options.asFirstRelease,
    layout: options.asFirstRelease ? { ...layout, inferred: [] } : layout,
    start(reader) {
      const collector = new PolicyCollector(reader);
      const [id, levelYears, attributes] = [
        idReader(reader),
        levelYearsReader(reader),
        attributesReader(reader, options),
      ];
      return {
        read: () => ({
          id: id(),
          issueAge: 0,
          sumAssured: 0,
          levelYears: levelYears(),
          attributes: attributes(),
        }),
        keep: (policy, isSound) => collector.add(policy, isSound),
        finish: (report) => collector.finish(report),
      };
    },
  };
  return readRecords(source, options, kind, noFindings());
}

export function policyFile(options: PolicyOptions): RecordKind<PolicyRecord, PolicyColumns> {
  const { dated = false } = options;
  const needsProducts = options.product === undefined && (options.products?.length ?? 0) > 1;
  return {
    noun: "policies",
    arePolicies: true,
    mostRows: LIMITS.rows,
    layout: {
      fields: [
        "id",
        "product",
        "issueDate",
        "issueAge",
        "sex",
        "riskClass",
        "sumAssured",
        "annualPremium",
        "premiumsPerYear",
        "termYears",
        "premiumYears",
        "levelYears",
        "rating",
        "count",
        "claimDate",
        "birthDate",
        "smoker",
        "premiumMonths",
        "issueYear",
        "issueMonth",
        "issueDay",
        ...(dated ? (["monthsInForce"] as const) : []),
        "status",
      ],
      unasked: ["status", "monthsInForce"],
      inferred: [
        "status",
        "monthsInForce",
        "sex",
        "rating",
        "count",
        ...(needsProducts ? (["product"] as const) : []),
      ],
      required: [...(dated ? (["issueDate"] as const) : []), "issueAge", "sumAssured"],
      standIns: STAND_INS,
    },
    start(reader) {
      const collector = new PolicyCollector(reader);
      return {
        read: policyReader(reader, options, {
          issueDate: dated,
          issueAge: true,
          sumAssured: true,
          product: options.products !== undefined,
        }),
        keep: (policy, isSound) => collector.add(policy, isSound),
        finish: (report) => collector.finish(report),
      };
    },
  };
}
