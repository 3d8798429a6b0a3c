import { InputError, placed } from "../base/input-error.js";
import { writtenAt } from "../documents/derived-bases.js";
import { namingPolicy, RowError } from "../portfolio/policy-error.js";
import type { Stress } from "../rates/lapse.js";
import { cashValuesOf } from "../cash-flows/cash-values.js";
import { Cell } from "../cash-flows/cell.js";
import { type MatchedRules, matchedRules } from "../cash-flows/matched-rules.js";
import { withWorkspace, type Workspace } from "../cash-flows/workspace.js";
import type { Chunk } from "../portfolio/chunks.js";
import { groupedBy } from "./adding.js";
import type { NamedBasis } from "./product-model.js";
import type { Span, InForceChunk } from "./in-force-chunk.js";

/** Past this many, the arrays no longer stay in the processor's cache. */
const CACHED_ARRAYS = 192;
/** The spans of one issue year share their covers, which is worth more than the cache, up to this many. */
const MAX_ARRAYS = 1024;

type SpanVisit = (span: Span, workspace: Workspace) => void;

/** A refusal names the first policy of the span that met it. */
function walkSpans(chunk: Chunk, spans: readonly Span[], visit: SpanVisit): void {
  withWorkspace((workspace) => {
    let last: Span | undefined;
    for (const span of spans) {
      const room = span.life.issueYear === last?.life.issueYear ? MAX_ARRAYS : CACHED_ARRAYS;
      if (span.lifeNumber !== last?.lifeNumber || workspace.arraysLent > room) workspace.clear();
      last = span;
      try {
        visit(span, workspace);
      } catch (error) {
        throw namingPolicy(error, chunk, span.runs[0]!.start);
      }
    }
  });
}

/** Gives each span its cash values, which every book then shares. */
export function findCashValues({ chunk, product, spans }: InForceChunk): void {
  if (!product.cashValues) return;
  const place = (): string => `products.${product.code}`;
  let last: Span | undefined;
  walkSpans(
    chunk,
    spans.filter(({ cashValues }) => !cashValues),
    (span, workspace) => {
      span.cashValues =
        last?.lifeNumber === span.lifeNumber && last.segment === span.segment
          ? last.cashValues
          : placed(place, () => cashValuesOf(product, span.contract, span.life, workspace));
      last = span;
    },
  );
}

/** What is done with each span's cell on one basis. The cell may not be kept. */
export interface CellVisitor {
  readonly named: NamedBasis;
  readonly stress?: Stress | undefined;
  /**
   * It discounts from each policy's own month. The weights for that are shared by the policies of an issue year, so
   * taking the years in turn keeps them in the processor's cache. Otherwise the issue years of a life are taken together.
   */
  readonly byIssueYear?: boolean;
  visit(cell: Cell, span: Span): void;
  /** Adds to any refusal that it meets. */
  blame?: (error: InputError) => InputError;
}

/** One book on one basis, which has its sums once every span has been visited. */
export interface Valuer<Sums> extends CellVisitor {
  sums(): Sums;
}

/** Visitors take each span in turn, so those whose bases differ only in part share what they have in common. */
export function walkCells(inForce: InForceChunk, visitors: readonly CellVisitor[]): void {
  const { chunk, product } = inForce;
  findCashValues(inForce);
  const spans = visitors.every(({ byIssueYear }) => byIssueYear)
    ? [...groupedBy(inForce.spans, ({ life }) => life.issueYear).values()].flat()
    : inForce.spans;
  const segments = spans.reduce((most, { segment }) => Math.max(most, segment + 1), 0);
  const turns = visitors.map((visitor) => ({
    visitor,
    stress: visitor.stress,
    /** By segment. */
    matched: new Array<MatchedRules | undefined>(segments).fill(undefined),
  }));
  walkSpans(chunk, spans, (span, workspace) => {
    const { contract, life, cashValues, renewal, segment } = span;
    for (let index = 0; index < turns.length; index++) {
      const { visitor, stress, matched } = turns[index]!;
      try {
        const rules = (matched[segment] ??= matchedRules(visitor.named.basis, life));
        visitor.visit(
          new Cell(rules, product, contract, life, cashValues, renewal, undefined, stress, workspace),
          span,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const refusal = new InputError(
          error.problems.map(({ path, message }) => ({
            path: writtenAt(visitor.named.key, visitor.named.basis, path),
            message,
          })),
        );
        const blamed = visitor.blame?.(refusal) ?? refusal;
        throw error instanceof RowError ? new RowError(blamed, error.row) : blamed;
      }
    }
  });
}
