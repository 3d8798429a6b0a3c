import type { Figure } from "./figure.js";
import { timings } from "./timing.js";
import type { Cost } from "./workflow.js";

const POLICIES = 1_000_000;
const MONTHS = 240;

const DEATH_RATES = Float64Array.from({ length: 1200 }, (_, month) => 0.00001 * 1.007 ** month);
const DISCOUNTS = Float64Array.from({ length: MONTHS }, (_, month) => 1.04 ** (-month / 12));

function plainReserve(): void {
  let reserve = 0;
  for (let policy = 0; policy < POLICIES; policy++) {
    const ageInMonths = 12 * (20 + (policy % 40));
    const sumAssured = 10_000 + policy;
    let inForce = 1;
    for (let month = 0; month < MONTHS; month++) {
      const deaths = inForce * DEATH_RATES[ageInMonths + month]!;
      reserve += (deaths * sumAssured - inForce * 30) * DISCOUNTS[month]!;
      inForce = (inForce - deaths) * 0.996;
    }
  }
  // Using the sum keeps the compiler from dropping the loop.
  if (!Number.isFinite(reserve)) throw new Error("The yardstick's reserve is not a number.");
}

/**
 * A yardstick is the time that one core takes over a million 20-year policies, month by month.
 * It is timed anew for each figure, since a shared machine's speed drifts within a run.
 */
export async function inYardsticks({ seconds, inWords }: Cost): Promise<Omit<Figure, "what">> {
  // The fastest, because the first runs can take three times as long, which would flatter every figure.
  const yardstick = Math.min(...(await timings(5, plainReserve)));
  return {
    measured: `${inWords}; a yardstick took ${yardstick.toFixed(2)} s`,
    value: seconds / yardstick,
    unit: "yardsticks",
  };
}
