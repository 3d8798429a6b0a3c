/** A column of whole numbers from 0 up to, but not including, `size`. */
export interface Codes {
  readonly codes: ArrayLike<number>;
  readonly size: number;
}

interface DistinctRows {
  /** For each row, the number of its combination, from 0 in the order in which they first occur. */
  readonly numbers: Uint32Array;
  /** For each combination, its first row. */
  readonly firstRows: readonly number[];
}

/** Up to this many possible keys, an array is several times quicker than a map. */
const LARGEST_DENSE = 2 ** 23;

/** Numbers the distinct combinations of some columns. */
export function distinctRows(length: number, columns: readonly Codes[]): DistinctRows {
  const keys = new Float64Array(length);
  let size = 1;
  for (const column of columns) {
    if (size * column.size > Number.MAX_SAFE_INTEGER) {
      const { numbers, firstRows } = numbered(keys, size);
      keys.set(numbers);
      size = firstRows.length;
    }
    const { codes, size: radix } = column;
    for (let row = 0; row < length; row++) keys[row] = keys[row]! * radix + codes[row]!;
    size *= radix;
  }
  return numbered(keys, size);
}

/** Numbers the distinct values of one column of any numbers. */
export function distinctValues(values: Float64Array): DistinctRows {
  const numbers = new Uint32Array(values.length);
  const firstRows: number[] = [];
  const known = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    let number = known.get(values[row]!);
    if (number === undefined) known.set(values[row]!, (number = firstRows.push(row) - 1));
    numbers[row] = number;
  }
  return { numbers, firstRows };
}

function numbered(keys: Float64Array, size: number): DistinctRows {
  if (size > LARGEST_DENSE) return distinctValues(keys);
  const numbers = new Uint32Array(keys.length);
  const firstRows: number[] = [];
  const countWhenSeen = new Uint32Array(size);
  for (let row = 0; row < keys.length; row++) {
    numbers[row] = (countWhenSeen[keys[row]!] ||= firstRows.push(row)) - 1;
  }
  return { numbers, firstRows };
}
