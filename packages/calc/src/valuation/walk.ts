import { placed } from "../input-error.js";
import { namingPolicy } from "../portfolio/policy-error.js";
import type { Stress } from "../rates/lapse.js";
import { type CashValues, cashValuesOf } from "../timeline/cash-values.js";
import { type Cell, cellOf } from "../timeline/cell.js";
import { withWorkspace, type Workspace } from "../timeline/workspace.js";
import type { NamedBasis } from "./product-model.js";
import type { Span, Standing } from "./standing.js";

/** Past this many, the arrays no longer stay in the processor's cache. */
const MOST_ARRAYS = 192;

/** Visits each span in turn with its cash values. A refusal names the first policy that met it. */
export function walkSpans(
  { chunk, product, spans }: Standing,
  visit: (span: Span, cashValues: CashValues | undefined, workspace: Workspace) => void,
): void {
  const place = (): string => `products.${product.code}`;
  withWorkspace((workspace) => {
    for (const span of spans) {
      if (span.newLife || workspace.arraysLent > MOST_ARRAYS) workspace.clear();
      try {
        const cashValues = placed(place, () => cashValuesOf(product, span.contract, span.life, workspace));
        visit(span, cashValues, workspace);
      } catch (error) {
        throw namingPolicy(error, chunk, span.runs[0]!.start);
      }
    }
  });
}

/** Visits each span with its cell on a basis. The cell may not be kept. */
export function walkCells(
  standing: Standing,
  { key, basis }: NamedBasis,
  stress: Stress | undefined,
  visit: (cell: Cell, span: Span) => void,
): void {
  const { product } = standing;
  const place = (): string => `bases.${key}`;
  walkSpans(standing, (span, cashValues, workspace) => {
    const { contract, life } = span;
    placed(place, () =>
      visit(cellOf({ basis, product, contract, life, cashValues, stress }, workspace), span),
    );
  });
}
