import { policyValuesSheet, readingSheets, type Report, valuationReport } from "@basisbook/formats";
import { type Actor, allow, found, type Installation, Refusal } from "@basisbook/ledger";
import { versionsSheet } from "../versions/versions-sheet.js";
import { readingOf } from "../portfolios/portfolio.js";
import { allPolicyValues } from "./policy-values.js";
import { findValuation } from "./queries.js";
import { describeValuation, describeWithout } from "./requesting.js";
import type { Valuation } from "./valuation.js";
import type { ValuationResult } from "./valuing.js";
import { curvesSheets, curvesUsed, curveWarnings } from "./curves-used.js";

interface Finished {
  readonly valuation: Valuation;
  readonly result: ValuationResult;
  readonly name: string;
}

async function finished(installation: Installation, actor: Actor, id: string): Promise<Finished> {
  allow(actor, "read working papers");
  const valuation = found(await findValuation(installation, actor, id), `valuation ${id}`);
  if (!valuation.result)
    throw new Refusal("CONFLICT", "This valuation has not succeeded, so it has no figures.");
  const words = describeValuation(valuation, valuation.inputs.portfolio);
  return { valuation, result: valuation.result, name: words[0]!.toUpperCase() + words.slice(1) };
}

export async function valuationReportOf(
  installation: Installation,
  actor: Actor,
  id: string,
): Promise<{ name: string; report: Report }> {
  const { valuation, result, name } = await finished(installation, actor, id);
  const { shock, massLapse } = valuation.inputs.stress ?? {};
  const stress = Object.entries({ ...shock, ...(massLapse && { massLapse }) }).map((part) => part.join(" "));
  const { withoutMargin } = valuation.inputs;
  if (withoutMargin) stress.push(describeWithout(withoutMargin));
  const curves = await curvesUsed(installation, valuation.inputs);
  const { title, sheets } = valuationReport(
    { ...result.figures, warnings: [...curveWarnings(curves), ...result.figures.warnings] },
    stress.length > 0 ? `${name} (${stress.join(", ")})` : name,
  );
  const reading = await readingOf(installation.db, valuation.inputs.portfolio);
  return {
    name: title,
    report: {
      title,
      sheets: [
        ...sheets,
        ...curvesSheets(curves),
        ...readingSheets(reading),
        versionsSheet(valuation.inputs.versions),
      ],
    },
  };
}

export async function policyValuesReport(
  installation: Installation,
  actor: Actor,
  id: string,
): Promise<{ name: string; report: Report }> {
  const { valuation, result, name } = await finished(installation, actor, id);
  const sheet = policyValuesSheet(allPolicyValues(installation.db, valuation, result));
  return { name: `${name}, by policy`, report: { title: name, sheets: [sheet] } };
}
