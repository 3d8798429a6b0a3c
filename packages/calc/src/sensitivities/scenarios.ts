import { z } from "zod";
import { parseWith } from "../documents/parse-with.js";
import { type Shock, shockSchema } from "../documents/policy.js";
import { years } from "../documents/product.js";
import { probability } from "../documents/table.js";

const MAX_SCENARIOS = 500;
const MAX_GRID_STEPS = 21;

export const scenarioSchema = shockSchema
  .extend({
    massLapse: probability
      .optional()
      .describe("The share of policies that lapse at once, beside the usual lapses."),
    massLapseYear: years.optional().describe("For a premium: the policy year of the mass lapse. Default: 1."),
  })
  .refine(({ massLapse, massLapseYear }) => massLapseYear === undefined || massLapse !== undefined, {
    path: ["massLapseYear"],
    error: "Give massLapse too: the share of policies that lapse in that year.",
  });

/** A shock, a mass lapse, or both at once. */
export type Scenario = z.infer<typeof scenarioSchema>;

/** Each assumption up and down on its own, the three together, and Solvency II's mass lapse. */
export const STANDARD_SCENARIOS: readonly Scenario[] = [
  { mortality: 1.1 },
  { mortality: 0.9 },
  { interest: 0.01 },
  { interest: -0.01 },
  { lapse: 1.5 },
  { lapse: 0.5 },
  { mortality: 1.1, interest: -0.01, lapse: 0.5 },
  { massLapse: 0.4 },
];

export function parseScenarios(scenarios: unknown): Scenario[] {
  return parseWith(z.object({ scenarios: z.array(scenarioSchema).max(MAX_SCENARIOS) }), { scenarios })
    .scenarios;
}

const axis = (value: z.ZodNumber, usual: number[]): z.ZodDefault<z.ZodArray<z.ZodNumber>> =>
  z.array(value).min(1).max(MAX_GRID_STEPS).default(usual);

const gridSchema = z.strictObject({
  mortality: axis(shockSchema.shape.mortality.unwrap(), [0.8, 0.9, 1, 1.1, 1.2]),
  interest: axis(shockSchema.shape.interest.unwrap(), [-0.02, -0.01, 0, 0.01, 0.02]),
});
export type GridAxes = z.input<typeof gridSchema>;

/** Every pair of a mortality multiple and an interest shift, by mortality and then interest. */
export function gridScenarios(axes: GridAxes = {}): Scenario[] {
  const { mortality, interest } = parseWith(gridSchema, axes);
  return mortality.flatMap((multiple) => interest.map((shift) => ({ mortality: multiple, interest: shift })));
}

export function shockOf({ mortality, interest, lapse, lapseShift }: Scenario): Shock | undefined {
  const given = Object.entries({ mortality, interest, lapse, lapseShift }).filter(
    ([, size]) => size !== undefined,
  );
  return given.length ? Object.fromEntries(given) : undefined;
}

const hundredths = (fraction: number): number => Number((100 * Math.abs(fraction)).toFixed(8));
const signed = (fraction: number): string => `${fraction < 0 ? "−" : "+"}${hundredths(fraction)}`;
const points = (shift: number): string => `${signed(shift)} ${hundredths(shift) === 1 ? "point" : "points"}`;

/** Such as "Mortality +10%, interest −1 point". */
export function scenarioName({
  mortality = 1,
  interest,
  lapse = 1,
  lapseShift,
  massLapse,
  massLapseYear,
}: Scenario): string {
  const words = [
    mortality !== 1 && `mortality ${signed(mortality - 1)}%`,
    interest && `interest ${points(interest)}`,
    lapse !== 1 && `lapse ${signed(lapse - 1)}%`,
    lapseShift && `lapse ${points(lapseShift)}`,
    massLapse && `mass lapse of ${hundredths(massLapse)}%${massLapseYear ? ` in year ${massLapseYear}` : ""}`,
  ]
    .filter(Boolean)
    .join(", ");
  return words ? words[0]!.toUpperCase() + words.slice(1) : "No change";
}
