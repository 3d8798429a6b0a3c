import { InputError } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import { type ImpactRow, KINDS } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import { planImpact } from "../impacts/measure.js";
import { type Measurement, rowsOf } from "../impacts/measurements/kinds.js";
import type { Plan } from "../impacts/measurements/measurer.js";
import { planMeasurements } from "../impacts/measurements/planning.js";
import type { ImpactResult } from "../impacts/result.js";
import type { Combination, Member } from "./combination.js";

export interface Share {
  readonly proposalId: string;
  /** The move if it were the only one approved. Null where that is not measured. */
  readonly alone: number | null;
  /** That, with its part of the interaction. */
  readonly amount: number | null;
}

/** One reserve, before and after all the proposals. */
export interface SharedFigure extends ImpactRow {
  readonly shares: readonly Share[];
  /** The move together, less the moves alone. Null if one of those cannot be measured. */
  readonly interaction: number | null;
}

/** It is stored. */
export interface CombinedResult extends Pick<ImpactResult, "measurements" | "unmeasured"> {
  readonly format: 1;
  readonly figures: readonly SharedFigure[];
  /** Sentences, beyond those of its inputs. */
  readonly notMeasured: readonly string[];
}

/**
 * Each move alone, with the interaction shared out in proportion to their sizes, or equally if they are all 0. So the
 * shares add up to the whole in any order. Shapley values would too, but each proposal would double their cost.
 */
export function shareOut(
  whole: number,
  alone: readonly number[],
): { interaction: number; amounts: number[] } {
  const interaction = whole - alone.reduce((sum, move) => sum + move, 0);
  const size = alone.reduce((sum, move) => sum + Math.abs(move), 0);
  return {
    interaction,
    amounts: alone.map((move) => move + interaction * (size > 0 ? Math.abs(move) / size : 1 / alone.length)),
  };
}

/** A proposal may need another, as when it moves a product to a basis that the other creates. */
async function orProblem<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Its chunks are those of the proposal's own impact or draft, so where that has been measured they cost nothing. */
async function planAlone(
  archive: Archive,
  whole: ImpactInputs,
  { changes }: Member,
): Promise<Plan<readonly ImpactRow[] | InputError>> {
  const plans = await orProblem(() => planMeasurements(archive, { ...whole, changes }, "reserves"));
  if (plans instanceof InputError) return { parts: [], combine: async () => plans };
  return {
    parts: plans.flatMap(({ parts }) => parts.map((part) => () => orProblem(part))),
    combine: () => orProblem(async () => reserveRowsIn(await Promise.all(plans.map((one) => one.combine())))),
  };
}

const reserveRowsIn = (measurements: readonly Measurement[]): ImpactRow[] =>
  measurements.filter(({ kind }) => kind === "reserves").flatMap((one) => rowsOf(one).rows);

/** A row is missing only where no policy has that book on either side. */
function moveIn(rows: readonly ImpactRow[], { figure, scope }: ImpactRow): number {
  const row = rows.find((one) => one.figure === figure && one.scope.product === scope.product);
  return row ? row.after! - row.before! : 0;
}

export async function planCombination(
  archive: Archive,
  { whole, members }: Combination,
): Promise<Plan<CombinedResult>> {
  const nothing = { format: 1, measurements: [], unmeasured: [], figures: [], notMeasured: [] } as const;
  if (!whole) return { parts: [], combine: async () => nothing };
  const together = await planImpact(archive, whole);
  const valued = members.filter(({ changes }) => changes.some(({ kind }) => KINDS[kind].inModel));
  const apart = await Promise.all(valued.map((member) => planAlone(archive, whole, member)));

  async function combine(): Promise<CombinedResult> {
    const { measurements, unmeasured } = await together.combine();
    const alone: (readonly ImpactRow[] | InputError)[] = [];
    for (const plan of apart) alone.push(await plan.combine());
    const notMeasured = alone.flatMap((rows, at) =>
      rows instanceof InputError
        ? `Proposal ${valued[at]!.proposalId} cannot be measured without the others, so there are no shares. ${rows.problems[0]!.message}`
        : [],
    );
    const figures = (valued.length > 0 ? reserveRowsIn(measurements) : []).map((row): SharedFigure => {
      const moves = alone.map((rows) => (rows instanceof InputError ? null : moveIn(rows, row)));
      const shared = moves.every((move) => move !== null) ? shareOut(row.after! - row.before!, moves) : null;
      return {
        ...row,
        interaction: shared?.interaction ?? null,
        shares: members.map((member) => {
          const at = valued.indexOf(member);
          return {
            proposalId: member.proposalId,
            alone: moves[at] ?? null,
            amount: shared?.amounts[at] ?? null,
          };
        }),
      };
    });
    // Where nothing that they change is read, a move of 0 would pass for a measurement.
    return {
      ...nothing,
      measurements: valued.length > 0 ? measurements : [],
      unmeasured,
      figures,
      notMeasured,
    };
  }
  return { parts: [together, ...apart].flatMap(({ parts }) => parts), combine };
}
