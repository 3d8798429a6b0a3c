import {
  type AssumptionTable,
  combineLives,
  type CoveredLife,
  groupedBy,
  type LivesByKind,
  type Model,
} from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  checkResult,
  type CheckResult,
  type Finding,
  isMeasuredByModel,
  judgeUnmeasured,
  measuredLives,
  nameOf,
  newBusinessReasons,
  sameSubject,
  type Unmeasured,
  unmeasuredInModel,
  unmeasuredInTable,
} from "@basisbook/review";
import type { Holdings } from "../portfolios/portfolio.js";
import { chunksFor } from "../portfolios/stored-policies.js";
import { chunkComparer } from "../valuations/chunk-work.js";
import type { ImpactInputs } from "./inputs.js";
import type { Measurement } from "./measurements/kinds.js";
import { modelsOn, sidesOf } from "./measurements/measurer.js";
import { valuesOf } from "./result.js";

/** The inputs with each model's steps naming only what moved one of its figures. A run that did not move shows nothing of any rate. */
export function withStepsThatMoved(inputs: ImpactInputs, measurements: readonly Measurement[]): ImpactInputs {
  if (!inputs.models) return inputs;
  const moved = measurements
    .filter((one): one is Measurement<"external-model"> => one.kind === "external-model")
    .flatMap(({ values }) => values.flatMap(({ attribution }) => attribution))
    .flatMap(({ changes, amount }) => (amount === 0 ? [] : changes));
  const models = inputs.models.map((model) => ({
    ...model,
    steps: model.steps.map((step) => ({
      ...step,
      changes: step.changes.filter(
        (change) => !model.required || moved.some((one) => sameSubject(one, change)),
      ),
    })),
  }));
  return { ...inputs, models };
}

/** What the measurements of one comparison say nothing of, and why some of that is material whatever its size. */
export async function unmeasuredIn(
  archive: Archive,
  inputs: ImpactInputs,
  measurements: readonly Measurement[],
): Promise<{ unmeasured: Unmeasured[]; newBusiness: string[] }> {
  const models = await modelsOn(archive, sidesOf(inputs));
  const lives = measuredLives(models.after, {
    rateCard: valuesOf({ measurements }, "premiums") ?? [],
    reserves: valuesOf({ measurements }, "reserves"),
    inForce: await inForceLives(archive, inputs, models),
  });
  const found = unmeasuredInModel(models, lives);
  for (const change of inputs.changes.filter(({ kind }) => kind === "table")) {
    if (isMeasuredByModel(change, inputs.models)) continue;
    const was = inputs.before.find((version) => sameSubject(version, change));
    const before = was ? await archive.load<AssumptionTable>(was.resolvedHash) : null;
    found.push(...unmeasuredInTable(change.key, before, await archive.load(change.resolvedHash)));
  }
  return {
    unmeasured: judgeUnmeasured(found, inputs),
    newBusiness: newBusinessReasons(models),
  };
}

async function inForceLives(
  archive: Archive,
  { portfolios }: ImpactInputs,
  { before, after }: { before: Model; after: Model },
): Promise<CoveredLife[]> {
  const lives: (readonly LivesByKind[])[] = [];
  for (const portfolio of portfolios) {
    const { date } = portfolio;
    const holdings = await archive.load<Holdings>(portfolio.contentHash);
    const chunks = chunksFor(portfolio, holdings, before, after);
    lives.push(await chunkComparer(archive, { before, after, date }).lives(chunks));
  }
  return combineLives(lives.flat());
}

/** So that "all checks passed" is never said of rates that nothing measured. */
export function checkMeasured(unmeasured: readonly Unmeasured[]): CheckResult {
  const findings = [...groupedBy(unmeasured, nameOf)].map(([name, [largest, ...others]]): Finding => {
    const { kind, key, what } = largest!;
    const more = others.length > 0 ? `; and ${others.length} more` : "";
    return {
      severity: "warning",
      path: `${kind === "basis" ? "bases" : `${kind}s`}.${key}`,
      message: `Not measured in ${name}: ${what}${more}.`,
    };
  });
  return checkResult("rates-measured", "Every changed rate reaches a measured figure", findings);
}
