import type { Archive } from "@basisbook/ledger";
import { type MeasureFigures, modelFigures, modelRows, type RunResults } from "@basisbook/review";
import type { ModelReport } from "../../model-runs/run-state.js";
import type { Measurer } from "./measurer.js";

export async function figuresOfReport(
  { load }: Pick<Archive, "load">,
  report: ModelReport,
): Promise<MeasureFigures[]> {
  return modelFigures(
    report,
    await Promise.all(report.runs.map(async (run) => run && load<RunResults>(run.resultHash))),
  );
}

/** What a required model reported. Only the totals and differences are worked out here. */
export const externalModel: Measurer<ModelReport, readonly MeasureFigures[]> = {
  pin: async (_archive, _impact, reports) => [...reports],
  plan: async (archive, report) => ({ parts: [], combine: () => figuresOfReport(archive, report) }),
  origin: ({ runner }) => (runner === null ? "entered" : "reported"),
  title: ({ key }) => `Model ${key}`,
  rows: modelRows,
};
