/** A figure in a released evidence pack that was wrong, and that today's engine gives otherwise. */
export interface Correction {
  readonly release: string;
  /** Its file is `NAME-evidence.zip`. */
  readonly pack: string;
  /** As `verify` reports it. */
  readonly path: string;
  readonly recomputed: unknown;
  readonly why: string;
}

/** Every other figure may differ by rounding at most. */
export const CORRECTIONS: readonly Correction[] = [];
