/** Works a close out from an archive and nothing else, for its job and for `verify`. */
import {
  type Actual,
  type AssumptionsShare,
  type Close,
  type CloseTerms,
  combineClose,
  InputError,
  type Model,
  type ProductClose,
} from "@basisbook/calc";
import { type Archive, contentHash } from "@basisbook/ledger";
import { assembleModel } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import { readResult, type StoredResult, valuesOf } from "../impacts/result.js";
import type { Holdings } from "../portfolios/portfolio.js";
import { chunksFor, type StoredChunk } from "../portfolios/stored-policies.js";
import { staleCurves } from "./current-curves.js";
import type { AssumptionStep, CloseInputs, OpeningBalances } from "./inputs.js";
import { type End, ENDS, type Outcome, productParts } from "./product-parts.js";

/** The change in one portfolio's totals that a proposal's reviewers saw. */
export interface ApprovedImpact {
  /** Of the policies that it was measured on. */
  readonly date: string;
  readonly statutory: number;
  readonly gaap: number;
}

export interface ProposalShare extends AssumptionsShare {
  /** Null where its impact was not measured on this portfolio. */
  readonly approved: ApprovedImpact | null;
}

export interface CloseResult {
  readonly format: 1;
  readonly figures: Close;
  /** One for each step of the inputs. */
  readonly shares: readonly ProposalShare[];
  /** What lies between the last step and the closing valuation. It is measured, and should be nothing. */
  readonly unnamed: AssumptionsShare;
}

/** A close, in pieces that can be done in any order, anywhere. */
export interface ClosePlan {
  readonly parts: readonly (() => Promise<unknown>)[];
  combine(): Promise<CloseResult>;
}

/** Release 1.0.0 kept only its notes of how a file was read. */
export const hasIds = ({ reading, notes }: Holdings): boolean =>
  reading
    ? reading.columns.some(({ field }) => field === "id")
    : !notes.some((note) => note.startsWith("No column holds the policy id"));

export const actualsAfter = ({ actuals }: Holdings, opening: string, closing: string): Actual[] =>
  actuals.filter(({ date }) => date > opening && date <= closing);

function requireClosable(inputs: CloseInputs, holdings: Record<End, Holdings>): void {
  const [from, to] = [inputs.opening.portfolio.date, inputs.closing.portfolio.date];
  const problems = ENDS.filter((end) => !hasIds(holdings[end])).map((end) => ({
    path: `${end}.policies`,
    message: `The policies at ${inputs[end].portfolio.date} have no ids of their own, so they cannot be followed from one date to the next. Import them again with a policy_id column.`,
  }));
  if (!actualsAfter(holdings.closing, from, to).length) {
    problems.push({
      path: "closing.actuals",
      message: `No actuals are dated after ${from}, up to ${to}. Import the policies at ${to} again, with actuals that include the period's.`,
    });
  }
  if (problems.length) throw new InputError(problems);
}

export async function planClose(archive: Archive, inputs: CloseInputs): Promise<ClosePlan> {
  const holdings = {
    opening: await archive.load<Holdings>(inputs.opening.portfolio.contentHash),
    closing: await archive.load<Holdings>(inputs.closing.portfolio.contentHash),
  };
  requireClosable(inputs, holdings);
  const endAt = async (end: End): Promise<CloseTerms["opening"]> => ({
    date: inputs[end].portfolio.date,
    model: await assembleModel(inputs[end].versions, archive.load),
    actuals: holdings[end].actuals,
  });
  const previous = inputs.previous && (await archive.load<CloseResult>(inputs.previous.resultHash)).figures;
  const terms = {
    opening: await endAt("opening"),
    closing: await endAt("closing"),
    deferredCosts: inputs.balancesHash
      ? (await archive.load<OpeningBalances>(inputs.balancesHash)).balances
      : previous?.gaap.cohorts.map((cohort) => ({ ...cohort, balance: cohort.deferredCosts.closing })),
  };
  const between = await Promise.all(
    inputs.steps.map(({ versions }) => assembleModel(versions, archive.load)),
  );

  const chunksAt = (end: End, ...others: Model[]): StoredChunk[] =>
    chunksFor(inputs[end].portfolio, holdings[end], terms.opening.model, ...others);
  const stored = {
    opening: chunksAt("opening"),
    closing: chunksAt("closing", ...between, terms.closing.model),
  };
  const close = contentHash(inputs);
  const byProduct = [...new Set(ENDS.flatMap((end) => inputs[end].portfolio.products))].map((product) => {
    const own = (end: End): StoredChunk[] => stored[end].filter((chunk) => chunk.product === product);
    const chunks = { opening: own("opening"), closing: own("closing") };
    return productParts(archive, close, { ...terms, product, between }, chunks);
  });
  // The largest is matched first, so that the matching is done by the time that its chunks are reached.
  const bySize = byProduct.toSorted((a, b) => b.chunks.length - a.chunks.length);
  const parts = [...bySize.map(({ match }) => match), ...bySize.toReversed().flatMap(({ chunks }) => chunks)];

  async function combine(): Promise<CloseResult> {
    const done: Outcome<ProductClose>[] = [];
    for (const product of byProduct) done.push(await product.combine());
    const problems = done.flatMap((part) => ("problems" in part ? part.problems : []));
    if (problems.length)
      throw new InputError([...new Map(problems.map((one) => [one.message, one])).values()]);
    const products = done.flatMap((part) => ("value" in part ? [part.value] : []));
    const figures = combineClose(terms, products);
    const shares: ProposalShare[] = [];
    for (const [index, step] of inputs.steps.entries()) {
      const approved = await approvedImpact(archive, step, inputs.closing.portfolio.name);
      shares.push({ ...shareAt(products, index), approved });
    }
    const warnings = [
      ...(previous ? breaksFrom(previous, figures) : []),
      ...staleCurves(terms.opening, terms.closing),
      ...figures.warnings,
    ];
    return {
      format: 1,
      figures: { ...figures, warnings },
      shares,
      unnamed: shareAt(products, inputs.steps.length),
    };
  }
  return { parts, combine };
}

function shareAt(products: readonly ProductClose[], step: number): AssumptionsShare {
  const sum = (key: keyof AssumptionsShare): number =>
    products.reduce((total, { steps }) => total + steps[step]![key], 0);
  return { statutory: sum("statutory"), benefits: sum("benefits"), netPremiums: sum("netPremiums") };
}

async function approvedImpact(
  archive: Archive,
  { impact }: AssumptionStep,
  name: string,
): Promise<ApprovedImpact | null> {
  const inputs = await archive.load<ImpactInputs>(impact.inputsHash);
  const reserves = valuesOf(
    readResult(await archive.load<StoredResult>(impact.resultHash), inputs),
    "reserves",
  );
  const portfolio = inputs.portfolios.find((one) => one.name === name);
  if (!portfolio || !reserves) return null;
  const cohorts = reserves.cohorts.filter((cohort) => cohort.portfolio === name);
  const moved = (book: "statutory" | "gaap"): number =>
    cohorts.reduce((total, cohort) => total + (cohort[book].after - cohort[book].before), 0);
  return { date: portfolio.date, statutory: moved("statutory"), gaap: moved("gaap") };
}

/** The same policies and versions give the same balances, unless the engine has been corrected since. */
function breaksFrom(previous: Close, { statutory, gaap }: Close): string[] {
  const gaps = {
    statutory: statutory.opening - previous.statutory.closing,
    GAAP:
      gaap.openingLiability +
      gaap.deferredProfit.opening -
      previous.gaap.liability -
      previous.gaap.deferredProfit.closing,
  };
  return Object.entries(gaps)
    .filter(([, gap]) => Math.abs(gap) >= 0.005)
    .map(
      ([book, gap]) =>
        `The opening ${book} balance differs by ${gap.toFixed(2)} from the one that was signed, because the engine has changed since.`,
    );
}
