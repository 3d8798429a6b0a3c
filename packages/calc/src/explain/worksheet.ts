import type { Step } from "./explanation-types.js";

const SYMBOL = /\{([^}]+)\}/g;

function figure(value: number): string {
  const digits = String(Number(value.toPrecision(10)));
  return value < 0 ? `(−${digits.slice(1)})` : digits;
}

/**
 * Lines of arithmetic, each in terms of earlier ones. Every value is the engine's own, never worked out from
 * the formula beside it, so that redoing a line by hand is a check on the engine.
 */
export class Worksheet {
  readonly #values = new Map<string, number>();
  readonly #steps: Step[] = [];

  has(symbol: string): boolean {
    return this.#values.has(symbol);
  }

  /** A value that is read from a table or a document. */
  read(name: string, symbol: string, whence: string, value: number): void {
    this.#add({ name, symbol, formula: whence, figures: null, value });
  }

  /** `template` has earlier symbols in braces: `{B(0)} ÷ {a(0)}`. */
  work(name: string, symbol: string, template: string, value: number): void {
    const figures = template.replace(SYMBOL, (_, used: string) => figure(this.#values.get(used)!));
    this.#add({ name, symbol, formula: template.replace(SYMBOL, "$1"), figures, value });
  }

  /** The steps since the last call. Their symbols stay in use. */
  take(): Step[] {
    return this.#steps.splice(0);
  }

  #add(step: Step): void {
    this.#values.set(step.symbol, step.value);
    this.#steps.push(step);
  }
}
