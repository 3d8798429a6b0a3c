import type { Coded } from "@basisbook/calc";
import { type Cell, ownCopy, textOf } from "../cells/row.js";
import { GrowingColumn } from "./growing-column.js";

export const MAX_VALUES = 65_535;

/** Values that differ only in case or in spaces around them are one, spelt as it was first seen. */
export class CodedColumn {
  /** Over `MAX_VALUES` have been seen, and nothing more is kept. */
  isFull = false;
  private readonly values: string[] = [];
  private readonly byCell = new Map<Cell, number>();
  private readonly byLowerCase = new Map<string, number>();
  private readonly index = new GrowingColumn(Uint16Array);

  push(cell: Cell): void {
    if (!this.isFull) this.index.push(this.byCell.get(cell) ?? this.add(ownCopy(cell)));
  }

  finish(): Coded {
    return { values: this.values, index: this.index.finish() };
  }

  private add(cell: Cell): number {
    const text = textOf(cell);
    const code = this.byLowerCase.get(text.toLowerCase()) ?? this.values.push(text) - 1;
    this.byLowerCase.set(text.toLowerCase(), code);
    this.byCell.set(cell, code);
    this.isFull = this.byCell.size > MAX_VALUES;
    return code;
  }
}
