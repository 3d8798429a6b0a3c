import { InputError, placed } from "../base/input-error.js";
import type { CashValues } from "../cash-flows/cash-values.js";
import { type Contract, contractOf, lastLapseMonth, withLevelYears } from "../cash-flows/contract.js";
import { ACTIVE } from "../cash-flows/flows.js";
import { type Renewal, renewalOf } from "../cash-flows/renewals.js";
import { MAX_SPAN_MONTHS, type SpanValues } from "../cash-flows/span-values.js";
import type { Product } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { isHealth } from "../documents/product-kinds.js";
import type { Rule } from "../documents/when.js";
import { stretchesOf } from "../portfolio/cells.js";
import type { Chunk } from "../portfolio/chunks.js";
import { monthlyAnniversaries, type PackedDate } from "../portfolio/dates.js";
import { lifeAt } from "../portfolio/policy-columns.js";
import { namingPolicy } from "../portfolio/policy-error.js";
import { requireAttributes, segmentNumberer, variantsOf } from "../portfolio/variants.js";

/** Consecutive rows of one cell that stand at the same month, and so share every unit value. */
export interface Run {
  readonly start: number;
  end: number;
  readonly month: number;
  /** Completed months of claim, or `ACTIVE`. */
  readonly claimMonths: number;
  readonly paying: boolean;
  readonly canLapse: boolean;
}

/** The policies of one cell that are in force. */
export interface Span {
  readonly life: Life;
  readonly contract: Contract;
  readonly renewal: Renewal | undefined;
  /** Set by `findCashValues`. */
  cashValues: CashValues | undefined;
  /** It differs from the span before it in more than issue year and premium frequency. */
  readonly newLife: boolean;
  /** Equal for the spans that do not. */
  readonly lifeNumber: number;
  /** Equal for the spans of a chunk that any rule matches alike. It counts from 0. */
  readonly segment: number;
  readonly runs: Run[];
}

/** Sets `values` to the months of a span's runs, in their order. */
export function standAt(values: SpanValues, { runs }: Span): void {
  values.clear();
  for (let index = 0; index < runs.length; index++) values.add(runs[index]!.month, runs[index]!.claimMonths);
}

/** By their numbers in stored results. */
export const STATUSES = ["valued", "not-yet-issued", "past-term"] as const;

/** Of a policy that stands at a month, with a term of `years`. */
export const statusAt = (month: number, years: number): number =>
  month === 0 ? 1 : month > 12 * years ? 2 : 0;

/** Where the policies of a chunk stand at a date. It depends on the product, and of the bases only on what their rules tell apart. */
export interface InForceChunk {
  readonly chunk: Chunk;
  readonly product: Product;
  readonly spans: readonly Span[];
  readonly month: Uint16Array;
  readonly status: Uint8Array;
}

/** Each run of claimants holds its own arrays until its span is done. */
const MAX_RUNS = MAX_SPAN_MONTHS - 1;

/** The rows of a cell that are alike, with the span and run that they are being gathered into. */
interface Gathering extends Pick<Span, "life" | "contract" | "segment"> {
  span?: Span;
  run?: Run;
}

/** The policies of each span match the same of `rules`, which are all that will be applied to them. */
export function inForceChunkOf(
  chunk: Chunk,
  product: Product,
  date: PackedDate,
  rules: readonly Rule[],
): InForceChunk {
  requireAttributes(chunk, rules);
  const variants = variantsOf(chunk, rules);
  const month = monthsAt(chunk.issueDate, date);
  const status = new Uint8Array(chunk.length);
  const spans: Span[] = [];
  const segmentOf = segmentNumberer(rules);
  const [lives, cells] = [stretchesOf(chunk, "life"), stretchesOf(chunk, "cell")];

  function gatheringAt(row: number, variant: number): Gathering {
    const given = lifeAt(chunk, row);
    const contract = ofPolicy(chunk, row, "policies", () => contractOf(product, given));
    const life = withLevelYears(given, contract);
    return { life, contract, segment: segmentOf(life, variant), span: undefined, run: undefined };
  }

  function newSpan({ life, contract, segment }: Gathering, row: number): Span {
    const lifeNumber = lives[row]!;
    const newLife = spans.at(-1)?.lifeNumber !== lifeNumber;
    const renewal = ofPolicy(chunk, row, `products.${product.code}`, () =>
      renewalOf(product, contract, life),
    );
    return spans[
      spans.push({ life, contract, renewal, cashValues: undefined, newLife, lifeNumber, segment, runs: [] }) -
        1
    ]!;
  }

  /** Gives the row after the cell. */
  function gatherCell(start: number): number {
    const byVariant: Gathering[] = [];
    let row = start;
    for (; row < cells.length && cells[row] === cells[start]; row++) {
      const variant = variants ? variants[row]! : 0;
      const alike = (byVariant[variant] ??= gatheringAt(row, variant));
      const { contract, run } = alike;
      const at = month[row]!;
      status[row] = statusAt(at, contract.years);
      if (status[row]) continue;
      const claimMonths = claimMonthsAt(chunk, row, contract, date);
      if (run?.end === row && run.month === at && run.claimMonths === claimMonths) {
        run.end += 1;
        continue;
      }
      if (!alike.span || alike.span.runs.length === MAX_RUNS) alike.span = newSpan(alike, row);
      const active = claimMonths === ACTIVE;
      const paying = active && at <= 12 * contract.premiumYears;
      const canLapse = active && at <= lastLapseMonth(contract);
      alike.span.runs.push(
        (alike.run = { start: row, end: row + 1, month: at, claimMonths, paying, canLapse }),
      );
    }
    return row;
  }

  for (let row = 0; row < chunk.length;) row = gatherCell(row);
  return { chunk, product, spans, month, status };
}

function monthsAt(issueDates: Chunk["issueDate"], date: PackedDate): Uint16Array {
  const months = new Uint16Array(issueDates.length);
  for (let row = 0; row < months.length; row++) months[row] = monthlyAnniversaries(issueDates[row]!, date);
  return months;
}

function ofPolicy<T>(chunk: Chunk, row: number, place: string, compute: () => T): T {
  try {
    return placed(() => place, compute);
  } catch (error) {
    throw namingPolicy(error, chunk, row);
  }
}

/** A claim that starts after the date has no anniversaries yet, which leaves the life active. */
function claimMonthsAt(chunk: Chunk, row: number, { kind }: Contract, date: PackedDate): number {
  const claimDate = chunk.claimDate[row]!;
  if (!claimDate) return ACTIVE;
  if (isHealth(kind)) return monthlyAnniversaries(claimDate, date) - 1;
  const message =
    `It has a claim date, but ${chunk.productCode} is a ${kind} product, to which no morbidity rule applies. ` +
    "Remove the date, or correct the product.";
  throw namingPolicy(InputError.at("policies", message), chunk, row);
}
