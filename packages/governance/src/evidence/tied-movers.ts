/**
 * Policies are listed by the size of their move. Where two moves are equal but for rounding, or one is nothing but
 * rounding, another engine may list them in another order, or list the other one.
 */
import { MAX_MOVERS } from "@basisbook/calc";
import type { PolicyImpact } from "@basisbook/review";

const sizeOf = ({ before, after }: PolicyImpact): number => Math.abs(after - before);

const listedTogether = (a: PolicyImpact, b: PolicyImpact): boolean =>
  a.portfolio === b.portfolio && a.product === b.product;

/** Whether a list could have left out a policy that it lacks: its move is that of the last one that there was room for. */
function isTiedOut(mover: PolicyImpact, list: readonly PolicyImpact[], tolerance: number): boolean {
  const sizes = list.filter((each) => listedTogether(each, mover)).map(sizeOf);
  return Math.abs(sizeOf(mover) - (sizes.length < MAX_MOVERS ? 0 : Math.min(...sizes))) <= tolerance;
}

/** The recomputed policies in the recorded order, or undefined if the lists differ by more than ties. */
function aligned(
  recorded: readonly PolicyImpact[],
  recomputed: readonly PolicyImpact[],
  tolerance: number,
): PolicyImpact[] | undefined {
  const left = [...recomputed];
  const rows: PolicyImpact[] = [];
  for (const mover of recorded) {
    const at = left.findIndex((each) => each.id === mover.id && listedTogether(each, mover));
    if (at < 0 && !isTiedOut(mover, recomputed, tolerance)) return undefined;
    rows.push(at < 0 ? mover : left.splice(at, 1)[0]!);
  }
  return left.every((mover) => isTiedOut(mover, recorded, tolerance)) ? rows : undefined;
}

const idsOf = (movers: readonly PolicyImpact[]): string[] => movers.map(({ id }) => id);

interface Reordering {
  readonly path: string;
  readonly recorded: readonly string[];
  readonly recomputed: readonly string[];
}

/** `recomputed`, with each list of movers that differs only by ties put as it was recorded. */
export function withTiesAsRecorded(
  recorded: unknown,
  recomputed: unknown,
  tolerance: number,
): { figures: unknown; reorderings: Reordering[] } {
  const reorderings: Reordering[] = [];
  function visit(was: unknown, is: unknown, path: string): unknown {
    if (typeof was !== "object" || typeof is !== "object" || !was || !is) return is;
    if (!Array.isArray(is)) {
      const partOf = (key: string): unknown => (was as Record<string, unknown>)[key];
      return Object.fromEntries(
        Object.entries(is).map(([key, part]) => [
          key,
          visit(partOf(key), part, path ? `${path}.${key}` : key),
        ]),
      );
    }
    if (!Array.isArray(was)) return is;
    if (!/\bmovers\.\w+$/.test(path))
      return is.map((part, index) => visit(was[index], part, `${path}[${index}]`));
    const [before, after] = [was, is] as [PolicyImpact[], PolicyImpact[]];
    const rows = idsOf(before).join() === idsOf(after).join() ? undefined : aligned(before, after, tolerance);
    if (rows) reorderings.push({ path, recorded: idsOf(before), recomputed: idsOf(after) });
    return rows ?? is;
  }
  return { figures: visit(recorded, recomputed, ""), reorderings };
}
