import {
  explain,
  type ExplainOptions,
  explainPolicyValue,
  InputError,
  type Model,
  onBasis,
  type Policy,
  premiumSensitivities,
  pricedCellOf,
  type Problem,
  productIn,
  project,
  type Purpose,
  quote,
  type QuoteRequest,
  rateCard,
  type Scenario,
  type Shock,
} from "@basisbook/calc";
import { LRUCache } from "lru-cache";

/** One policy, on the basis that its product has for a purpose. */
export interface Asked {
  readonly policy: Policy & { readonly product: string };
  readonly purpose: Purpose;
  readonly shock: Shock | undefined;
}

/** Runs one of calc's calls on a model, and names the basis or product in any refusal. */
export function onModel<T>(
  model: Model,
  { policy, purpose, shock }: Asked,
  call: (request: QuoteRequest) => T,
): T {
  const product = productIn(model, policy.product);
  return onBasis(model, product, purpose, (basis) => call({ basis, product, policy, shock }));
}

/** An error loses its class between threads, so one item's refusal crosses as data. */
type OrProblems<T> = T | { readonly problems: readonly Problem[] };

function each<T>(model: Model, batch: readonly Asked[], call: (request: QuoteRequest) => T): OrProblems<T>[] {
  return batch.map((asked) => {
    try {
      return onModel(model, asked, call);
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  });
}

const CALCULATIONS = {
  cells: (model: Model, batch: readonly Asked[]) => each(model, batch, pricedCellOf),
  quotes: (model: Model, batch: readonly Asked[]) => each(model, batch, quote),
  projection: (model: Model, asked: Asked) => onModel(model, asked, project),
  explanation: (model: Model, asked: Asked, options: ExplainOptions) =>
    onModel(model, asked, (request) => explain(request, options)),
  sensitivities: (model: Model, asked: Asked, scenarios: readonly Scenario[] | undefined) =>
    onModel(model, asked, (request) => premiumSensitivities(request, scenarios)),
  rateCard,
  explainPolicyValue,
};
export type Calculations = typeof CALCULATIONS;

const models = new LRUCache<string, Model>({ max: 8 });

/**
 * For another thread, which keeps the models that it has been sent, and calc's cells with them. It answers
 * nothing where it has not met this one, and is then asked again with `sent`.
 */
export function calculateOnModel(
  name: keyof Calculations,
  modelHash: string,
  args: readonly unknown[],
  sent?: Model,
): unknown {
  if (sent && !models.has(modelHash)) models.set(modelHash, sent);
  const model = models.get(modelHash);
  return (
    model && (CALCULATIONS[name] as (model: Model, ...args: readonly unknown[]) => object)(model, ...args)
  );
}
