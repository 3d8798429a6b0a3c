import {
  attributesIn,
  needsLevelYears,
  studiedRules,
  type Basis,
  type Census,
  censusColumnsOf,
  InputError,
  namesIn,
  type PolicyRecord,
  STUDY_FIELDS,
  type StudyTerms,
} from "@basisbook/calc";
import { LIMITS, withCommas } from "../input/limits.js";
import { listed, quoted } from "../input/question.js";
import { folded, indexOfName } from "../cells/row.js";
import type { Source } from "../input/source.js";
import { CodedColumn, MAX_VALUES } from "./coded-column.js";
import { riskClassesOf } from "./codes.js";
import type { Field } from "./fields.js";
import type { RecordOptions } from "./file-options.js";
import { GrowingColumn } from "./growing-column.js";
import { PolicyCollector } from "./policy-collector.js";
import { policyReader, STAND_INS } from "./policy-fields.js";
import { readRecords, type RecordKind } from "./read-records.js";
import { type FileReading, noFindings, readingOf } from "./record-reading.js";
import type { RowReader } from "./row-reader.js";

export interface CensusOptions extends RecordOptions {
  /** The exits that are studied. Each must occur, and always with a date. */
  readonly statuses?: readonly string[];
  /** The columns to keep for grouping. Default: all that have few enough values. */
  readonly keep?: readonly string[];
  readonly needsAge?: boolean;
  readonly needsLevelYears?: boolean;
}

/** What a study needs of its census, and the words that its basis uses. */
export function censusOptionsFor(terms: StudyTerms, basis: Basis): CensusOptions {
  const rules = [...basis.mortality, ...(basis.lapse ?? [])];
  return {
    statuses: terms.statuses,
    keep: censusColumnsOf(terms),
    needsLevelYears: needsLevelYears(studiedRules(basis, terms.decrement)),
    attributes: attributesIn(studiedRules(basis, terms.decrement)),
    needsAge: terms.decrement === "death",
    riskClasses: riskClassesOf([basis]),
    namedProducts: namesIn(rules, "product"),
  };
}

type CensusRow = PolicyRecord & { status?: string; termDate?: string };

/** Streams a census for an experience study. Throws one InputError with every problem in it. */
export async function readCensus(
  source: Source,
  options: CensusOptions = {},
): Promise<{ census: Census; read: FileReading }> {
  const found = noFindings();
  return { census: await readRecords(source, options, censusFile(options), found), read: readingOf(found) };
}

const EXIT = /^(death|dead|died|deceased|lapse|surrender|terminat|matur|expir|cancel)/;
const IN_FORCE = /^(active|inforce|if)$/;

/** Lapse and Lapsed, Surrender and Surrendered. */
function isSameWord(one: string, other: string): boolean {
  const stem = (word: string): string => folded(word).replace(/(ed|es|e|s)$/, "");
  return stem(one).length > 2 && stem(one) === stem(other);
}

export function censusFile(options: CensusOptions): RecordKind<CensusRow, Census> {
  const { statuses = [], needsAge = false } = options;
  return {
    noun: "policies",
    mostRows: LIMITS.rows,
    layout: {
      fields: [
        "id",
        "issueDate",
        "status",
        "termDate",
        "issueAge",
        "sex",
        "riskClass",
        "product",
        "sumAssured",
        "rating",
        "count",
        "birthDate",
        "smoker",
        "issueYear",
        "issueMonth",
        "issueDay",
        ...(options.needsLevelYears ? (["levelYears"] as const) : []),
      ],
      required: ["issueDate", "status", "termDate", ...(needsAge ? (["issueAge"] as const) : [])],
      standIns: STAND_INS,
    },
    start(reader) {
      const { found } = reader;
      // In a census, plain "age" is the usual name for the issue age.
      found.warnings.splice(
        0,
        Infinity,
        ...found.warnings.filter((warning) => !warning.includes("columns.issueAge")),
      );
      const policy = policyReader(reader, options, {
        issueDate: true,
        issueAge: needsAge,
        sumAssured: reader.has("sumAssured"),
        product: false,
      });
      const termDate = reader.date("termDate", false);
      const status = reader.coded("status", true, (text) => {
        const studied =
          statuses.find((name) => name.toLowerCase() === text.toLowerCase()) ??
          statuses[indexOfName(statuses, text)];
        const alike = studied ? undefined : statuses.find((name) => isSameWord(name, text));
        return {
          ...(alike && {
            oddity: `the status ${quoted(text)} is not counted with ${quoted(alike)}. If it should be, add it to statuses.`,
          }),
          value: {
            name: studied ?? text,
            isExit: studied !== undefined || EXIT.test(folded(text)),
            isInForce: IN_FORCE.test(folded(text)),
          },
        };
      });
      /** The statuses that are neither a known exit nor known to be in force, with their first row of each kind. */
      const unknown = new Map<string, { dated?: number; undated?: number }>();
      const collector = new PolicyCollector(reader);
      const termDates = new GrowingColumn(Uint32Array);
      const statusColumn = new CodedColumn();
      const kept = keptColumns(reader, options.keep).map((column) => ({
        ...column,
        values: new CodedColumn(),
      }));
      found.ignored = [];

      return {
        read() {
          const row: CensusRow = policy();
          const faults = reader.faults.length;
          const left = (row.termDate = termDate());
          const isBlank = !left && reader.faults.length === faults;
          const state = status();
          row.status = state?.name;
          if (isBlank && state?.isExit)
            reader.fault(
              "termDate",
              `A policy with the status ${quoted(state.name)} has left, but has no exit date. Fill it in.`,
            );
          if (left && row.issueDate && left < row.issueDate)
            reader.fault("termDate", "This exit is before the issue date. Correct one of them.");
          if (left && state?.isInForce)
            reader.oddity("the policy is in force but has an exit date, at which its exposure ends.");
          if (state && !state.isExit && !state.isInForce && unknown.size < MAX_VALUES) {
            if (!unknown.has(state.name)) unknown.set(state.name, {});
            unknown.get(state.name)![left ? "dated" : "undated"] ??= reader.row.number;
          }
          return row;
        },
        keep(row, isSound) {
          collector.add(row, isSound);
          termDates.push(row.termDate ? Number(row.termDate.replaceAll("-", "")) : 0);
          statusColumn.push(row.status ?? "");
          for (const { at, values } of kept) values.push(reader.row.cells[at] ?? "");
        },
        finish(report) {
          const status = statusColumn.finish();
          for (const [name, { dated, undated }] of [...unknown].slice(0, 20)) {
            if (dated && undated)
              found.warnings.push(
                `The status ${quoted(name)} has an exit date in row ${dated}, but none in row ${undated}. A policy with none is taken as in force.`,
              );
          }
          const tooMany = `This column has over ${withCommas(MAX_VALUES)} different values, too many to group by. Choose another.`;
          if (statusColumn.isFull) report.addWhole(reader.heading("status"), tooMany);
          for (const { at, values } of options.keep ? kept : [])
            if (values.isFull) report.addWhole(found.headings[at], tooMany);
          for (const name of found.partial
            ? []
            : statuses.filter((wanted) => !status.values.some((value) => folded(value) === folded(wanted)))) {
            report.addWhole(
              reader.heading("status"),
              `The status ${quoted(name)} never occurs. The census has ${listed(status.values.filter(Boolean), "and") || "none"}: correct statuses.`,
            );
          }
          return {
            policies: collector.finish(report),
            hasAges: reader.has("issueAge") || reader.has("birthDate"),
            hasAmounts: reader.has("sumAssured"),
            termDate: termDates.finish(),
            status,
            columns: Object.fromEntries(
              kept.flatMap(({ name, values }) => (values.isFull ? [] : [[name, values.finish()]])),
            ),
          };
        },
      };
    },
  };
}

/** A column is asked for by its heading or by the field that it holds: "sex" finds "gender". */
function keptColumns(
  { found: { headings }, mapping }: RowReader,
  wanted: readonly string[] | undefined,
): { name: string; at: number }[] {
  if (!wanted)
    return headings.flatMap((name, at) =>
      name && at !== mapping.id && headings.indexOf(name) === at ? [{ name, at }] : [],
    );
  const fields = Object.keys(mapping) as Field[];
  return wanted.map((name) => {
    const headed = indexOfName(headings, name);
    const at = headed >= 0 ? headed : mapping[fields[indexOfName(fields, name)]!];
    if (at !== undefined) return { name, at };
    throw InputError.at(
      "by",
      `The census has no column ${quoted(name)}. Group by ${listed(STUDY_FIELDS)}, or by a column: ${listed(headings.filter(Boolean))}.`,
    );
  });
}
