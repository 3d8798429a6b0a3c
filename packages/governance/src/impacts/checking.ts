import { type AssumptionTable, type Model, type PolicyGroup } from "@basisbook/calc";
import { type Archive, contentHash } from "@basisbook/ledger";
import {
  areExternal,
  checkModel,
  checkModelInputs,
  type CheckResult,
  checkResult,
  type Finding,
  KINDS,
  nameOf,
  type PinnedVersion,
  sameSubject,
  type Snapshot,
  tableCheckResults,
  tableFindings,
} from "@basisbook/review";
import type { Holdings } from "../portfolios/portfolio.js";
import { attributesExist, type PolicyFile, policyFileOf } from "./attributes-exist.js";
import { laterComparisons } from "./comparisons.js";
import type { ImpactInputs } from "./inputs.js";
import { checkLaterDate, withLaterFindings } from "./later-checks.js";
import { modelsOn, sidesOf } from "./measurements/measurer.js";
import { checkObservations } from "./observations.js";
import { checkPortfolios } from "./portfolio-concerns.js";

interface ChangedTable {
  readonly key: string;
  readonly before: AssumptionTable | null;
  readonly after: AssumptionTable;
}

async function changedTables(
  archive: Archive,
  { before, changes, later, carried = [] }: ImpactInputs,
): Promise<ChangedTable[]> {
  // A later-dated version can have bounds and rows of its own, so what is merged into it is checked too.
  const pairs = [
    ...changes.map((is) => ({ key: is.key, is, was: before.find((version) => sameSubject(version, is)) })),
    ...carried.map((is) => ({
      key: `${is.key} from ${is.effectiveFrom}`,
      is,
      was: later.find((version) => sameSubject(version, is) && version.number === is.replaces),
    })),
  ];
  const tables: ChangedTable[] = [];
  for (const { key, is, was } of pairs.filter(({ is }) => is.kind === "table")) {
    tables.push({
      key,
      before: was ? await archive.load<AssumptionTable>(was.resolvedHash) : null,
      after: await archive.load<AssumptionTable>(is.resolvedHash),
    });
  }
  return tables;
}

/** An impact's inputs with what they name loaded: plain data, which another thread can check. */
interface LoadedInputs {
  readonly before: Model;
  readonly after: Model;
  readonly inputs: ImpactInputs;
  readonly groups: readonly PolicyGroup[];
  readonly files: readonly PolicyFile[];
  readonly tables: readonly ChangedTable[];
  readonly modelChecks: readonly CheckResult[];
  readonly observationChecks: readonly CheckResult[];
  readonly laterDates: readonly { date: string; issueYear: number; before: Model; after: Model }[];
  /** For each later-dated version, the documents of a merge of this change into it. */
  readonly later: readonly { version: PinnedVersion; base: object | null; ours: object; theirs: object }[];
}

export async function loadInputs(archive: Archive, inputs: ImpactInputs): Promise<LoadedInputs> {
  const holdings = await Promise.all(
    inputs.portfolios.map(({ contentHash }) => archive.load<Holdings>(contentHash)),
  );
  const later = inputs.later.map(async (version) => {
    const documentIn = (snapshots: readonly Snapshot[]): Promise<object> | null => {
      const snapshot = snapshots.find((one) => sameSubject(one, version));
      return snapshot ? archive.load(snapshot.contentHash) : null;
    };
    const carried = inputs.carried?.find(
      (one) => sameSubject(one, version) && one.replaces === version.number,
    );
    const theirs = await archive.load((carried ?? version).contentHash);
    return {
      version,
      base: await documentIn(inputs.before),
      ours: (await documentIn(inputs.changes))!,
      theirs,
    };
  });
  return {
    ...(await modelsOn(archive, sidesOf(inputs))),
    inputs,
    groups: holdings.flatMap(({ groups }) => groups),
    files: inputs.portfolios.flatMap((portfolio, index) => policyFileOf(portfolio, holdings[index]!)),
    tables: await changedTables(archive, inputs),
    modelChecks: await checkModelInputs(archive, inputs),
    observationChecks: await checkObservations(archive, inputs),
    later: await Promise.all(later),
    laterDates: await Promise.all(
      laterComparisons(inputs).map(async (comparison) => ({
        date: comparison.effectiveFrom,
        issueYear: comparison.issueYear,
        ...(await modelsOn(archive, sidesOf(comparison))),
      })),
    ),
  };
}

/** Every check that needs no valuation. */
export function checkChange(loaded: LoadedInputs): CheckResult[] {
  return [
    ...(areExternal(loaded.inputs.changes) ? [] : checkBasesAndProducts(loaded)),
    ...tableCheckResults(loaded.tables.map(({ key, before, after }) => tableFindings(key, before, after))),
    ...loaded.modelChecks,
    checkResult("later-versions", "No later-dated version undoes this change", undoingVersions(loaded)),
    ...loaded.observationChecks,
    ...(loaded.inputs.circumstances ?? []),
  ];
}

/** Submission makes the checks, and the impact that follows finds them made. */
export const keptChecks = (
  archive: Archive,
  inputs: ImpactInputs,
  check: () => Promise<CheckResult[]>,
): Promise<CheckResult[]> => archive.reuse({ checked: inputs }, check);

function checkBasesAndProducts(loaded: LoadedInputs): CheckResult[] {
  const { before, after, groups, inputs } = loaded;
  return [
    ...withLaterFindings(
      checkModel({ before, after, groups, issueYear: inputs.issueYear }),
      loaded.laterDates.map(({ date, ...sides }) => ({ date, checks: checkLaterDate({ ...sides, groups }) })),
    ),
    ...checkPortfolios(
      inputs,
      loaded,
      groups.map(({ product }) => product),
    ),
    attributesExist(after, loaded.files),
    checkResult(
      "bases-in-force",
      "Every basis that a product or a derived basis names is in force on the effective date",
      lateBases(loaded),
    ),
  ];
}

export function errorsOf(checks: readonly CheckResult[]): Finding[] {
  return checks.flatMap(({ findings }) => findings).filter(({ severity }) => severity === "error");
}

function lateBases({ after, inputs: { before, changes, effectiveFrom } }: LoadedInputs): Finding[] {
  const isChanged = (kind: Snapshot["kind"], key: string): boolean =>
    changes.some((change) => sameSubject(change, { kind, key }));
  const late = before.filter(
    (version) =>
      version.kind === "basis" && version.effectiveFrom > effectiveFrom && !isChanged("basis", version.key),
  );
  const uses = [
    ...after.products
      .filter(({ code }) => isChanged("product", code))
      .map(({ code, bases }) => ({ words: `Product ${code} uses`, keys: Object.values(bases) })),
    ...Object.entries(after.bases)
      .filter(([key]) => isChanged("basis", key))
      .map(([key, { derivedFrom }]) => ({ words: `Basis ${key} is derived from`, keys: [derivedFrom] })),
  ];
  return uses.flatMap(({ words, keys }) =>
    late
      .filter(({ key }) => keys.includes(key))
      .map((basis): Finding => ({
        severity: "error",
        path: "effectiveFrom",
        message: `${words} basis ${basis.key}, which starts on ${basis.effectiveFrom}. Choose that date or a later one.`,
      })),
  );
}

function undoingVersions({ later }: LoadedInputs): Finding[] {
  return later
    .filter(({ version, ...sides }) => {
      const { merged } = KINDS[version.kind].merge(sides);
      return !merged || contentHash(merged) !== contentHash(sides.theirs);
    })
    .map(({ version }) => ({
      severity: "warning",
      path: "effectiveFrom",
      message:
        `On ${version.effectiveFrom}, version ${version.number} of ${nameOf(version)} undoes some or all of this change, ` +
        "as its author asked.",
    }));
}
