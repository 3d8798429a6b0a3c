import { InputError, placed } from "../base/input-error.js";
import { writtenAt } from "../documents/derived-bases.js";
import { namingPolicy, RowError } from "../portfolio/policy-error.js";
import type { Stress } from "../rates/lapse.js";
import { type CashValues, cashValuesOf } from "../cash-flows/cash-values.js";
import { Cell } from "../cash-flows/cell.js";
import { type MatchedRules, matchedRules } from "../cash-flows/matched-rules.js";
import { withWorkspace, type Workspace } from "../cash-flows/workspace.js";
import type { NamedBasis } from "./product-model.js";
import type { Span, InForceChunk } from "./in-force-chunk.js";

/** Past this many, the arrays no longer stay in the processor's cache. */
const CACHED_ARRAYS = 192;
/** The spans of one issue year share their covers, which is worth more than the cache, up to this many. */
const MAX_ARRAYS = 1024;

/** Visits each span in turn with its cash values. A refusal names the first policy that met it. */
export function walkSpans(
  { chunk, product, spans }: InForceChunk,
  visit: (span: Span, cashValues: CashValues | undefined, workspace: Workspace) => void,
): void {
  const place = (): string => `products.${product.code}`;
  withWorkspace((workspace) => {
    let issueYear: number | undefined;
    let known: { readonly segment: number; readonly cashValues: CashValues | undefined } | undefined;
    for (const span of spans) {
      const room = span.life.issueYear === issueYear ? MAX_ARRAYS : CACHED_ARRAYS;
      if (span.newLife || workspace.arraysLent > room) {
        workspace.clear();
        known = undefined;
      }
      issueYear = span.life.issueYear;
      try {
        const { contract, life, segment } = span;
        if (product.cashValues && known?.segment !== segment)
          known = {
            segment,
            cashValues: placed(place, () => cashValuesOf(product, contract, life, workspace)),
          };
        visit(span, known?.cashValues, workspace);
      } catch (error) {
        throw namingPolicy(error, chunk, span.runs[0]!.start);
      }
    }
  });
}

/** What is done with each span's cell on one basis. The cell may not be kept. */
export interface CellVisitor {
  readonly named: NamedBasis;
  readonly stress?: Stress | undefined;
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
  const { product } = inForce;
  const matched = visitors.map(() =>
    new Array<MatchedRules | undefined>(inForce.spans.length).fill(undefined),
  );
  walkSpans(inForce, (span, cashValues, workspace) => {
    const { contract, life, renewal, segment } = span;
    for (let index = 0; index < visitors.length; index++) {
      const visitor = visitors[index]!;
      const { named, stress } = visitor;
      try {
        const rules = (matched[index]![segment] ??= matchedRules(named.basis, life));
        visitor.visit(
          new Cell(rules, product, contract, life, cashValues, renewal, undefined, stress, workspace),
          span,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const refusal = new InputError(
          error.problems.map(({ path, message }) => ({
            path: writtenAt(named.key, named.basis, path),
            message,
          })),
        );
        const blamed = visitor.blame?.(refusal) ?? refusal;
        throw error instanceof RowError ? new RowError(blamed, error.row) : blamed;
      }
    }
  });
}
