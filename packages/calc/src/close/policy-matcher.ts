import { InputError } from "../base/input-error.js";
import { contractYears } from "../cash-flows/contract.js";
import { touchesProduct } from "../comparison/sections.js";
import type { Model } from "../documents/model.js";
import type { Chunk } from "../portfolio/chunks.js";
import { monthlyAnniversaries } from "../portfolio/dates.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import { ascending } from "../rate-cards/standard-grid.js";
import { statusAt } from "../valuation/in-force-chunk.js";
import { productIn } from "../valuation/product-model.js";
import {
  type CloseTerms,
  type End,
  historiesOf,
  periodOf,
  refuseCarryoversInside,
  requireActuals,
} from "./period.js";
import { blamed, BLAMES } from "./side.js";

export interface ProductCloseTerms extends CloseTerms {
  readonly product: string;
  /** The models that lead from the opening's to the closing's, to split the assumptions lines by. */
  readonly between?: readonly Model[] | undefined;
}

/** All that closing one chunk needs to know of the product's others, as plain JSON. */
export interface MatchedPolicies {
  /** The cohorts that have policies at the opening, and at either date. */
  readonly oldYears: readonly number[];
  readonly years: readonly number[];
  /** For each chunk of each end, in the order given: its rows that are valued there and not at the other end. */
  readonly unmatched: Readonly<Record<End, readonly (readonly number[])[]>>;
  /** For the opening model and each between: whether the next differs from it for this product. */
  readonly changes: readonly boolean[];
}

const [NOT_VALUED, UNMATCHED, MATCHED] = [0, 1, 2];

/** What is kept of a chunk: a seventh of its bytes. */
interface Ids extends Pick<Chunk, "ids" | "idEnd"> {
  readonly end: End;
  readonly states: Uint8Array;
}

/** Finds which of one product's policies continue, by their ids. It is given one chunk at a time. */
export class PolicyMatcher {
  readonly #chunks: Record<End, Ids[]> = { opening: [], closing: [] };
  readonly #years = { opening: new Set<number>(), closing: new Set<number>() };

  constructor(readonly terms: ProductCloseTerms) {
    refuseCarryoversInside(terms);
  }

  add(end: End, chunk: Chunk): void {
    const { terms } = this;
    const date = periodOf(terms.opening.date, terms.closing.date)[end];
    const product = blamed(BLAMES[end], () => productIn(terms[end].model, terms.product));
    const issueYears = this.#years[end];
    const states = new Uint8Array(chunk.length);
    for (let row = 0; row < chunk.length; row++) {
      const life = { issueAge: chunk.issueAge[row]!, termYears: chunk.termYears[row] || undefined };
      if (statusAt(monthlyAnniversaries(chunk.issueDate[row]!, date), contractYears(product, life))) continue;
      states[row] = UNMATCHED;
      issueYears.add(chunk.issueYear[row]!);
    }
    this.#chunks[end].push({ end, states, ids: new Uint8Array(chunk.ids), idEnd: chunk.idEnd.slice() });
  }

  finish(): MatchedPolicies {
    const { product, opening, closing, between = [] } = this.terms;
    const oldYears = ascending([...this.#years.opening]);
    const years = ascending([...oldYears, ...this.#years.closing]);
    requireActuals(product, historiesOf(this.terms), { opening: oldYears, closing: years });
    matchIds([...this.#chunks.opening, ...this.#chunks.closing]);
    const models = [opening.model, ...between, closing.model];
    return {
      oldYears,
      years,
      unmatched: {
        opening: this.#chunks.opening.map(unmatchedRows),
        closing: this.#chunks.closing.map(unmatchedRows),
      },
      changes: models.slice(1).map((next, index) => touchesProduct(models[index]!, next, product)),
    };
  }
}

function unmatchedRows({ states }: Ids): number[] {
  const rows: number[] = [];
  for (let row = states.indexOf(UNMATCHED); row >= 0; row = states.indexOf(UNMATCHED, row + 1))
    rows.push(row);
  return rows;
}

/** Marks the ids that both ends have, through an open-addressed table of their bytes. The opening's chunks come first. */
function matchIds(chunks: readonly Ids[]): void {
  const rows = chunks.reduce((sum, { states }) => sum + states.length, 0);
  const mask = -1 >>> Math.clz32(1 + rows + (rows >> 2));
  // For each slot: a chunk's number from 1, and a row.
  const slots = new Int32Array(2 * (mask + 1));
  chunks.forEach((chunk, number) => {
    const { ids, idEnd, states } = chunk;
    for (let row = 0; row < states.length; row++) {
      if (states[row] === NOT_VALUED) continue;
      const start = row ? idEnd[row - 1]! : 0;
      const end = idEnd[row]!;
      if (start === end) throw refusal(chunk, "A policy has no id");
      let slot = hashOf(ids, start, end) & mask;
      while (slots[2 * slot] && !hasId(chunks[slots[2 * slot]! - 1]!, slots[2 * slot + 1]!, ids, start, end))
        slot = (slot + 1) & mask;
      if (!slots[2 * slot]) {
        slots[2 * slot] = number + 1;
        slots[2 * slot + 1] = row;
        continue;
      }
      const other = chunks[slots[2 * slot]! - 1]!;
      const otherRow = slots[2 * slot + 1]!;
      if (other.end === chunk.end || other.states[otherRow] === MATCHED)
        throw refusal(chunk, `Two policies have the id ${policyIdAt(chunk, row)}`);
      states[row] = other.states[otherRow] = MATCHED;
    }
  });
}

/** FNV-1a, with its high bits folded into the low ones. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  return hash ^ (hash >>> 15);
}

function hasId({ ids, idEnd }: Ids, row: number, bytes: Uint8Array, start: number, end: number): boolean {
  const own = idEnd[row]!;
  if (own - (row ? idEnd[row - 1]! : 0) !== end - start) return false;
  for (let back = 1; back <= end - start; back++) if (ids[own - back] !== bytes[end - back]) return false;
  return true;
}

const refusal = ({ end }: Ids, fault: string): InputError =>
  InputError.at(`${end}.policies`, `${fault}. A close follows each policy by its id, so give each its own.`);
