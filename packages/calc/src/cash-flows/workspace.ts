import type { Cover } from "./cover.js";

/** From age 0 to the year that closes a table ending at 150. */
export const MAX_MONTHS = 12 * 152;

const MAX_SPARES = 2048;
const spares: Float64Array[] = [];

/**
 * Holds the covers being worked on and lends them their arrays. Allocating a typed array costs as much as
 * filling it, so `clear` keeps them for the next life: nothing made in a workspace may be read after that.
 */
export class Workspace {
  covers: Cover[] = [];
  #lent: Float64Array[] = [];

  get arraysLent(): number {
    return this.#lent.length;
  }

  /** An array by policy month, holding whatever its last user left in it. */
  months(): Float64Array {
    const array = spares.pop() ?? new Float64Array(MAX_MONTHS + 2);
    this.#lent.push(array);
    return array;
  }

  clear(): void {
    for (const array of this.#lent) if (spares.length < MAX_SPARES) spares.push(array);
    this.#lent = [];
    this.covers = [];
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
