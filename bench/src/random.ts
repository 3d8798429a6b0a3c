export interface Random {
  /** From 0 up to 1. */
  fraction(): number;
  /** A whole number, both ends included. */
  between(least: number, most: number): number;
  oneOf<T>(choices: readonly T[]): T;
}

/** Marsaglia's xorshift, so that every run sees the same policies. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1);
  const fraction = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const between = (least: number, most: number): number =>
    least + Math.floor(fraction() * (most - least + 1));
  return { fraction, between, oneOf: (choices) => choices[between(0, choices.length - 1)]! };
}

/** Choices for `oneOf`, each as often as its weight. */
export const weighted = <T>(...weights: readonly (readonly [T, number])[]): T[] =>
  weights.flatMap(([choice, weight]) => Array<T>(weight).fill(choice));
