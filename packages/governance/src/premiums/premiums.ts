import {
  basisKeyFor,
  EVERY_PURPOSE,
  goesByPolicy,
  InputError,
  knownPremiums,
  LIMITS,
  parsePolicy,
  parseShock,
  type Premiums,
  type Product,
  type Purpose,
  quotePremiums,
  type QuoteRequest,
  type Shock,
  unpricedWarnings,
} from "@basisbook/calc";
import { type Actor, type Installation, Refusal } from "@basisbook/ledger";
import type { Version } from "@basisbook/review";
import type { Clocks } from "../versions/history.js";
import { calculate } from "./calculate.js";
import { type Asked, onModel } from "./calculations.js";
import { type PriceList, priceListAt, productOn, versionIn } from "./price-list.js";

/** A checked policy with the versions that price it. Each basis is worked out when it is first asked for. */
export interface PricedPolicy {
  readonly priceList: PriceList;
  readonly product: Product;
  readonly policy: Asked["policy"];
  readonly shock: Shock | undefined;
  /** By the key of the basis. */
  readonly known: Map<string, Premiums | InputError>;
}

interface PricingOptions extends Clocks {
  readonly shock?: unknown;
}

/** A cell takes some tens of microseconds, so a few cost less here than the hop to another thread. */
const MAX_ON_THE_EVENT_LOOP = 16;

function placed<T>(path: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? error.within(path) : error;
  }
}

const shockIn = ({ shock }: PricingOptions): Shock | undefined =>
  shock == null ? undefined : placed("shock", () => parseShock(shock));

function checked(priceList: PriceList, given: unknown, shock: Shock | undefined, path: string): PricedPolicy {
  const parsed = placed(path, () => parsePolicy(given));
  const product = productOn(priceList, parsed.product ?? "");
  const issueYear = parsed.issueYear ?? Number(priceList.asOf.slice(0, 4));
  return {
    priceList,
    product,
    policy: Object.assign(parsed, { product: product.code, issueYear }),
    shock,
    known: new Map(),
  };
}

export async function pricePolicy(
  installation: Installation,
  actor: Actor,
  policy: unknown,
  options: PricingOptions = {},
): Promise<PricedPolicy> {
  return checked(await priceListAt(installation, actor, options), policy, shockIn(options), "policy");
}

/**
 * All on the same versions, with a refusal in the place of each policy that is wrong. `wanted` says which bases
 * will be read, so that a large batch's new cells are worked out on other threads.
 */
export async function pricePolicies(
  installation: Installation,
  actor: Actor,
  policies: readonly unknown[],
  wanted: readonly Purpose[],
  options: PricingOptions = {},
): Promise<(PricedPolicy | Error)[]> {
  const priceList = await priceListAt(installation, actor, options);
  const shock = shockIn(options);
  const batch = policies.map((policy, index) => {
    try {
      return checked(priceList, policy, shock, `policies[${index}]`);
    } catch (error) {
      if (error instanceof InputError || error instanceof Refusal) return error;
      throw error;
    }
  });
  const sound = batch.filter((item): item is PricedPolicy => !(item instanceof Error));
  if (sound.length > MAX_ON_THE_EVENT_LOOP) {
    if (sound.some((priced) => wanted.some((purpose) => needsPrice(priced, purpose))))
      await workAhead(priceList, sound, "pricing", []);
    await Promise.all(
      wanted.map((purpose, index) => workAhead(priceList, sound, purpose, wanted.slice(0, index))),
    );
  }
  return batch;
}

async function workAhead(
  priceList: PriceList,
  batch: readonly PricedPolicy[],
  purpose: Purpose,
  earlier: readonly Purpose[],
): Promise<void> {
  const unknown = batch.filter((priced) => {
    const key = basisKeyFor(priced.product, purpose);
    if (key === undefined || earlier.some((other) => basisKeyFor(priced.product, other) === key))
      return false;
    return !priced.known.has(key) && !settle(priced, purpose, knownPremiums);
  });
  if (unknown.length <= MAX_ON_THE_EVENT_LOOP) return;
  const asked = unknown.map((priced) => askedOn(priced, purpose));
  (await calculate(priceList, "cells", asked)).forEach((cell, index) => {
    const priced = unknown[index]!;
    if ("problems" in cell)
      priced.known.set(basisKeyFor(priced.product, purpose)!, new InputError(cell.problems));
    else settle(priced, purpose, (request) => quotePremiums(request, cell));
  });
}

/** Whether a basis's net premiums follow the premium charged, which another basis has to set. */
function needsPrice({ priceList: { model }, product, policy }: PricedPolicy, purpose: Purpose): boolean {
  const key = basisKeyFor(product, purpose);
  if (policy.annualPremium !== undefined || key === undefined || key === basisKeyFor(product, "pricing"))
    return false;
  return Object.hasOwn(model.bases, key) && goesByPolicy(model.bases[key]!.method, product);
}

export function askedOn(priced: PricedPolicy, purpose: Purpose): Asked {
  const { policy, shock } = priced;
  if (!needsPrice(priced, purpose)) return { policy, purpose, shock };
  return {
    policy: { ...policy, annualPremium: premiumsOn(priced, "pricing").premiumCharged },
    purpose,
    shock,
  };
}

/** Keeps the premiums that `call` gives, or its refusal. Returns whether it gave either. */
function settle(
  priced: PricedPolicy,
  purpose: Purpose,
  call: (request: QuoteRequest) => Premiums | undefined,
): boolean {
  const { priceList, product, known } = priced;
  let outcome: Premiums | InputError | undefined;
  try {
    outcome = onModel(priceList.model, askedOn(priced, purpose), call);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome = error;
  }
  if (outcome) known.set(basisKeyFor(product, purpose)!, outcome);
  return outcome !== undefined;
}

/** Nothing where the product has no basis for that purpose, as it may not for Solvency II. */
export function basisVersionFor({ priceList, product }: PricedPolicy, purpose: Purpose): Version | undefined {
  const key = basisKeyFor(product, purpose);
  return key === undefined ? undefined : versionIn(priceList, "basis", key);
}

/** Where that basis is derived. */
export function parentVersionFor(
  { priceList, product }: PricedPolicy,
  purpose: Purpose,
): Version | undefined {
  const parent = priceList.model.bases[basisKeyFor(product, purpose)!]?.derivedFrom;
  return parent === undefined ? undefined : versionIn(priceList, "basis", parent);
}

export function premiumsOn(priced: PricedPolicy, purpose: Purpose): Premiums {
  const { priceList, known } = priced;
  const key = basisVersionFor(priced, purpose)?.key ?? "";
  let premiums = known.get(key);
  if (!premiums)
    known.set(key, (premiums = onModel(priceList.model, askedOn(priced, purpose), quotePremiums)));
  if (premiums instanceof InputError) throw premiums;
  return premiums;
}

export function warningsOn(priced: PricedPolicy, purpose: Purpose): readonly string[] {
  const { priceList, product } = priced;
  const premiums = premiumsOn(priced, purpose);
  const { warnings } = premiums;
  if (purpose === "pricing")
    return [
      ...unpricedWarnings(priceList.model.bases[basisKeyFor(product, purpose)!]!, premiums),
      ...warnings,
    ];
  return purpose === "solvency" ? [...warnings, LIMITS.solvencyQuote, LIMITS.solvency] : warnings;
}

/** Those of every basis that can price the policy. One that cannot says why when it is asked. */
export function allWarnings(priced: PricedPolicy): string[] {
  const warnings = EVERY_PURPOSE.flatMap((purpose) => {
    try {
      return basisVersionFor(priced, purpose) ? warningsOn(priced, purpose) : [];
    } catch (error) {
      if (error instanceof InputError || error instanceof Refusal) return [];
      throw error;
    }
  });
  return [...new Set(warnings)];
}
