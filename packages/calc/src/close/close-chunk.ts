import { allFinite } from "../base/finite.js";
import type { Model } from "../documents/model.js";
import { type Chunk, chunkOf } from "../portfolio/chunks.js";
import type { PackedDate } from "../portfolio/dates.js";
import { type GaapSums, gaapValuer } from "../valuation/gaap-sums.js";
import { walkCells } from "../valuation/walk.js";
import { type InsuranceInForce, InForceTally } from "./deferred-costs.js";
import { type ChunkOutlays, outlayValuers } from "./outlays.js";
import { type End, periodOf } from "./period.js";
import type { MatchedPolicies, ProductCloseTerms } from "./policy-matcher.js";
import type { Period } from "./rollforward.js";
import {
  blamed,
  BLAMES,
  blockOn,
  CLOSING,
  earlierModels,
  gaapBasisOf,
  isValued,
  type ModelBlock,
  OLD_MODEL,
  onlyRows,
  rowsWhere,
} from "./side.js";
import { type SplitReserves, splitReserves } from "./statutory-movement.js";

/** A chunk's policies on one model. */
export interface Valued {
  readonly reserves: SplitReserves;
  readonly gaap: GaapSums;
}

/** What one chunk adds to a close, as plain JSON. An opening chunk has only the first three. */
export interface ChunkClose extends Valued {
  readonly inForce: readonly InsuranceInForce[];
  /** On the opening model and each between. Null where that model is like the next, or has nothing here to value. */
  readonly earlier: readonly (Valued | null)[];
  /** Of the policies issued in the period. */
  readonly issued: readonly GaapSums[];
  readonly outlays: ChunkOutlays | null;
}

interface ChunkCloseRequest extends ProductCloseTerms {
  readonly matched: MatchedPolicies;
  readonly end: End;
  /** Its place among that end's chunks of the product. */
  readonly index: number;
  readonly chunk: Chunk;
}

/** No chunk's part depends on another's. */
export function closeChunk(request: ChunkCloseRequest): ChunkClose {
  const { matched, end, index, chunk } = request;
  const period = periodOf(request.opening.date, request.closing.date);
  const block = blamed(BLAMES[end], () => blockOn(chunk, request[end].model, period[end]));
  const continues = new Uint8Array(chunk.length);
  for (let row = 0; row < chunk.length; row++) continues[row] = isValued(block, row) ? 1 : 0;
  for (const row of matched.unmatched[end][index]!) continues[row] = 0;

  const tally = new InForceTally(period.closing);
  const own = blamed(BLAMES[end], () => {
    const reserves = splitReserves(block, continues);
    const gaap = gaapValuer(block, gaapBasisOf(block), undefined);
    const outlays = end === "closing" ? outlayValuers(block) : undefined;
    // In one walk, they all share each cover.
    walkCells(block, [
      gaap,
      ...(outlays ? [tally.observer(block), ...outlays.visitors] : [tally.follower(block, "date")]),
    ]);
    return { reserves, gaap: gaap.sums(), outlays: outlays?.sums() ?? null };
  });
  if (end === "opening") return allFinite({ ...own, inForce: tally.cohorts(), earlier: [], issued: [] });

  const isOld = (row: number): boolean => matched.oldYears.includes(chunk.issueYear[row]!);
  const earlier = earlierModels(request).map(({ model, blame }, stage) =>
    matched.changes[stage]
      ? blamed(blame, () => carried(chunk, continues, isOld, model, period.closing))
      : null,
  );
  const issued = issuedIn(period, block, isOld, request.opening.model, tally);
  return allFinite({ ...own, inForce: tally.cohorts(), earlier, issued });
}

/** Closing policies on an earlier model. New cohorts, and the reserves of new policies, are no concern of it. */
function carried(
  chunk: Chunk,
  continues: Uint8Array,
  isOld: (row: number) => boolean,
  model: Model,
  date: PackedDate,
): Valued | null {
  const rows = rowsWhere(chunk, (row) => continues[row] === 1 || isOld(row));
  if (!rows.length) return null;
  const block = blockOn(rows.length === chunk.length ? chunk : chunkOf(chunk, rows), model, date);
  const reserves = splitReserves(onlyRows(block, (row) => continues[rows[row]!] === 1));
  const ofOldCohorts = onlyRows(block, (row) => isOld(rows[row]!));
  const gaap = gaapValuer(ofOldCohorts, gaapBasisOf(block), undefined);
  walkCells(ofOldCohorts, [gaap]);
  return { reserves, gaap: gaap.sums() };
}

/** The period's issuances, which are also added to what is expected in force. */
function issuedIn(
  period: Period,
  closing: ModelBlock,
  isOld: (row: number) => boolean,
  oldModel: Model,
  tally: InForceTally,
): GaapSums[] {
  const { chunk } = closing;
  return [true, false].flatMap((old) => {
    const rows = rowsWhere(
      chunk,
      (row) => chunk.issueDate[row]! > period.opening && isValued(closing, row) && isOld(row) === old,
    );
    if (!rows.length) return [];
    return blamed(old ? OLD_MODEL : CLOSING, () => {
      const block = blockOn(chunkOf(chunk, rows), old ? oldModel : closing.model, period.closing);
      const gaap = gaapValuer(block, gaapBasisOf(block), undefined);
      walkCells(block, [tally.follower(block, "issue"), gaap]);
      return [gaap.sums()];
    });
  });
}
