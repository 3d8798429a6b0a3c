/** A figure in a released evidence pack that was wrong, and that today's engine gives otherwise. */
export interface Correction {
  readonly release: string;
  readonly pack: "proposal" | "valuation";
  /** As `verify` reports it. */
  readonly path: string;
  readonly recomputed: unknown;
  readonly why: string;
}

/** Every other figure must come out to the last bit, whatever the engine's version. */
export const CORRECTIONS: readonly Correction[] = [];
