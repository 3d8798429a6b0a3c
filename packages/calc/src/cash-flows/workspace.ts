import type { MortalityRule } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { MAX_YEARS } from "../rates/mortality.js";
import type { Cover } from "./cover.js";

export const MAX_MONTHS = 12 * MAX_YEARS;

/** Arrays of one length. Allocating a typed array costs as much as filling it, so they are used again. */
class Pool {
  private readonly spares: Float64Array[] = [];

  constructor(
    readonly length: number,
    readonly maxSpares: number,
  ) {}

  lend(lent: Float64Array[]): Float64Array {
    const array = this.spares.pop() ?? new Float64Array(this.length);
    lent.push(array);
    return array;
  }

  takeBack(lent: Float64Array[]): void {
    while (lent.length > 0) {
      const array = lent.pop()!;
      if (this.spares.length < this.maxSpares) this.spares.push(array);
    }
  }
}

const BY_MONTH = new Pool(MAX_MONTHS + 2, 2048);
const BY_YEAR = new Pool(2 * (MAX_YEARS + 2), 16_384);

/** Holds the covers being worked on and lends them their arrays. Nothing made in it may be read after `clear`. */
export class Workspace {
  /** By rule, for a life of each issue age. */
  covers = new Map<MortalityRule, { readonly life: Life; readonly covers: Cover[] }[]>();
  private readonly byMonth: Float64Array[] = [];
  private readonly byYear: Float64Array[] = [];

  /** Counted in arrays by month. */
  get arraysLent(): number {
    return this.byMonth.length + this.byYear.length / 12;
  }

  /** An array by policy month, holding whatever its last user left in it. */
  months(): Float64Array {
    return BY_MONTH.lend(this.byMonth);
  }

  /** Likewise by policy year, with room for two numbers a year. */
  years(): Float64Array {
    return BY_YEAR.lend(this.byYear);
  }

  clear(): void {
    BY_MONTH.takeBack(this.byMonth);
    BY_YEAR.takeBack(this.byYear);
    // Not `Map.clear`, which links the old table to the new: one that has aged then keeps every later cover alive.
    this.covers = new Map();
  }
}

export function withWorkspace<T>(work: (workspace: Workspace) => T): T {
  const workspace = new Workspace();
  try {
    return work(workspace);
  } finally {
    workspace.clear();
  }
}
