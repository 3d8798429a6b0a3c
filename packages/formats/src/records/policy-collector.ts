import { type PolicyColumns, PolicyColumnsBuilder, type PolicyRecord } from "@basisbook/calc";
import type { ProblemReport } from "../input/problem-report.js";
import { asBuffer } from "../input/source.js";
import { GrowingColumn } from "./growing-column.js";
import type { RowReader } from "./row-reader.js";

/** Gathers policies into columns, and finds the ids that are given twice. */
export class PolicyCollector {
  private readonly builder = new PolicyColumnsBuilder();
  private readonly rows = new GrowingColumn(Uint32Array);

  constructor(private readonly reader: RowReader) {}

  /** Of an unsound row only the id is kept, so that its duplicates are in the same report. */
  add(policy: PolicyRecord, isSound: boolean): void {
    this.builder.add(isSound ? policy : { id: policy.id, issueAge: 0, sumAssured: 0 });
    this.rows.push(this.reader.row.number);
  }

  finish(report: ProblemReport): PolicyColumns {
    const policies = this.builder.finish();
    const heading = this.reader.heading("id");
    const rows = this.rows.finish();
    for (const { index, first, id } of heading && !idsAscend(policies) ? duplicates(policies) : []) {
      report.add(
        rows[index]!,
        heading,
        id,
        "This policy id is a duplicate. Give each policy its own, or delete the row.",
        `first in row ${rows[first]}`,
      );
    }
    return policies;
  }
}

/** Most extracts are in order of id, which shows far more quickly that none repeats. */
function idsAscend({ length, ids, idEnd }: PolicyColumns): boolean {
  for (let row = 1, before = 0; row < length; before = idEnd[row++ - 1]!) {
    const start = idEnd[row - 1]!;
    const size = idEnd[row]! - start;
    let order = size - (start - before);
    for (let at = 0; order === 0 && at < size; at++) order = ids[start + at]! - ids[before + at]!;
    if (order <= 0) return false;
  }
  return true;
}

/** An open-addressed table of row indexes: a Set of ten million strings would take a gigabyte. */
function* duplicates({
  length,
  ids,
  idEnd,
}: PolicyColumns): Generator<{ index: number; first: number; id: string }> {
  const bytes = asBuffer(ids);
  const bits = 32 - Math.clz32(Math.ceil(length * 1.5) + 1);
  const slots = new Int32Array(1 << bits).fill(-1);
  const startOf = (index: number): number => (index ? idEnd[index - 1]! : 0);
  for (let index = 0; index < length; index++) {
    const start = startOf(index);
    const size = idEnd[index]! - start;
    if (!size) continue;
    // FNV-1a, then Knuth's multiplier to spread it into the top bits.
    let hash = 0x811c9dc5;
    for (let at = 0; at < size; at++) hash = Math.imul(hash ^ ids[start + at]!, 0x01000193);
    for (let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - bits); ; slot = (slot + 1) % slots.length) {
      const first = slots[slot]!;
      if (first < 0) {
        slots[slot] = index;
        break;
      }
      const other = startOf(first);
      let same = idEnd[first]! - other === size;
      for (let at = size - 1; same && at >= 0; at--) same = ids[start + at] === ids[other + at];
      if (same) {
        yield { index, first, id: bytes.toString("utf8", start, start + size) };
        break;
      }
    }
  }
}
