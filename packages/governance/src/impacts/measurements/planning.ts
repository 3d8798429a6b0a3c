import { ENGINE_VERSION } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import type { ModelReport } from "../../model-runs/run-state.js";
import type { ImpactInputs } from "../inputs.js";
import { type Measurement, type MeasurementKind, MEASURERS, type ValuesOf } from "./kinds.js";
import type { Plan } from "./measurer.js";

export async function planMeasurements<Kind extends MeasurementKind>(
  archive: Archive,
  impact: ImpactInputs,
  kind: Kind,
  reports: readonly ModelReport[] = [],
): Promise<Plan<Measurement<Kind>>[]> {
  const measurer = MEASURERS[kind];
  const plans = (await measurer.pin(archive, impact, reports)).map(
    async (inputs): Promise<Plan<Measurement<Kind>>> => {
      const plan = await measurer.plan(archive, inputs);
      return {
        parts: plan.parts,
        async combine() {
          // Kept as content, which refuses a figure that is not finite. Plain JSON would turn it into null.
          const { hash } = await archive.reuse(
            { ...inputs, measured: kind, engine: ENGINE_VERSION },
            async () => ({
              hash: await archive.store(await plan.combine()),
            }),
          );
          return {
            kind,
            origin: measurer.origin(inputs),
            inputs,
            values: await archive.load<ValuesOf<Kind>>(hash),
          };
        },
      };
    },
  );
  return Promise.all(plans);
}
