/** A basis's best estimate, margins and final rates, and what each margin is worth in a valuation. */
import { type Basis, type MarginName, marginsOf, type MarginWorth, worthBetween } from "@basisbook/calc";
import type { Report } from "@basisbook/formats";
import { type Actor, allow, commit, databaseArchive, found, type Installation } from "@basisbook/ledger";
import { assembleBasis, type MarginGrid, marginsReport, type PinnedVersion } from "@basisbook/review";
import { offload } from "../offload.js";
import { listVersionsInForce } from "../versions/queries.js";
import { versionsSheet } from "../versions/versions-sheet.js";
import { findValuation, requestStress } from "./queries.js";
import { describeValuation } from "./requesting.js";
import { completeValuation, type Valuation } from "./valuation.js";

interface MarginsAsked {
  readonly basis: string;
  /** On this valuation's versions. Default: those in force today, with nothing measured. */
  readonly valuationId?: string | null | undefined;
}

export interface MeasuredMargin {
  readonly margin: MarginName;
  /** The valuation without it, once that has been asked for. */
  readonly without: Valuation | null;
  /** Once both valuations have succeeded. */
  readonly worth: MarginWorth | null;
}

export interface BasisMargins {
  readonly basis: string;
  readonly derivedFrom: string | null;
  /** The basis's, and then its parent's. */
  readonly versions: readonly PinnedVersion[];
  readonly valuation: Valuation | null;
  readonly margins: readonly MeasuredMargin[];
  rates(): Promise<MarginGrid[]>;
}

async function measured(
  { db }: Installation,
  base: Valuation | null,
  key: string,
  basis: Basis,
): Promise<MeasuredMargin[]> {
  const rows = base
    ? await db.valuation.findMany({
        where: { baseId: base.id, kind: "STRESS" },
        orderBy: { createdAt: "desc" },
      })
    : [];
  const stresses = await Promise.all(rows.map((row) => completeValuation(db, row)));
  return marginsOf(basis).map((margin) => {
    const without =
      stresses.find(
        ({ inputs: { withoutMargin } }) => withoutMargin?.basis === key && withoutMargin.margin === margin,
      ) ?? null;
    const worth =
      base?.result && without?.result && worthBetween(margin, base.result.figures, without.result.figures);
    return { margin, without, worth: worth ?? null };
  });
}

export async function marginsOfBasis(
  installation: Installation,
  actor: Actor,
  { basis: key, valuationId }: MarginsAsked,
): Promise<BasisMargins> {
  allow(actor, valuationId ? "read working papers" : "read approved figures");
  const valuation = valuationId
    ? found(await findValuation(installation, actor, valuationId), `valuation ${valuationId}`)
    : null;
  const all: readonly PinnedVersion[] =
    valuation?.inputs.versions ?? (await listVersionsInForce(installation, actor, {}));
  const versionOf = (wanted: string | undefined): PinnedVersion | undefined =>
    all.find((one) => one.kind === "basis" && one.key === wanted);
  const version = found(
    versionOf(key),
    `version of basis ${key} ${valuation ? "in this valuation" : "in force"}`,
  );
  const basis = await assembleBasis(version, all, databaseArchive(installation.db).load);
  return {
    basis: key,
    derivedFrom: basis.derivedFrom ?? null,
    versions: [version, versionOf(basis.derivedFrom)].filter((one) => one !== undefined),
    valuation,
    margins: await measured(installation, valuation, key, basis),
    rates: () => offload("marginGrids", basis),
  };
}

/** Queues a valuation without each margin. Asking again gives the same ones. */
export async function measureMargins(
  installation: Installation,
  actor: Actor,
  asked: MarginsAsked & { readonly valuationId: string },
): Promise<BasisMargins> {
  allow(actor, "run calculations");
  const { basis, margins } = await marginsOfBasis(installation, actor, asked);
  await commit(installation, actor, async (tx) => {
    for (const { margin } of margins)
      await requestStress(tx, asked.valuationId, { withoutMargin: { basis, margin } });
  });
  return marginsOfBasis(installation, actor, asked);
}

export async function marginsReportOf(
  installation: Installation,
  actor: Actor,
  asked: MarginsAsked,
): Promise<{ name: string; report: Report }> {
  const { basis, derivedFrom, versions, valuation, margins, rates } = await marginsOfBasis(
    installation,
    actor,
    asked,
  );
  const worth = margins.flatMap((each) => each.worth ?? []);
  const warnings = [
    margins.length === 0 && `Basis ${basis} has no margins.`,
    worth.length < margins.length &&
      "Some of these margins have not been measured on a valuation, so their worth in reserves is not shown.",
  ].filter((warning) => warning !== false);
  const { title, sheets } = marginsReport({ basis, derivedFrom, rates: await rates(), worth, warnings });
  const on = valuation ? `, in the ${describeValuation(valuation, valuation.inputs.portfolio)}` : "";
  return {
    name: `Margins of ${basis}`,
    report: { title: title + on, sheets: [...sheets, versionsSheet(versions)] },
  };
}
