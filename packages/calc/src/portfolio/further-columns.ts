import { InputError } from "../base/input-error.js";
import { type Attributes, plainName } from "../documents/when.js";
import {
  type AttributeColumn,
  type FurtherColumns,
  type PolicyColumns,
  policyIdAt,
} from "./policy-columns.js";

/** Whole numbers by row, which take no room while they are all 0. */
class SparseColumn {
  #numbers = new Uint32Array(0);

  get isEmpty(): boolean {
    return this.#numbers.length === 0;
  }

  set(row: number, value: number): void {
    if (!value) return;
    if (row >= this.#numbers.length) this.#numbers = this.finish(Math.ceil(1.5 * row) + 64);
    this.#numbers[row] = value;
  }

  finish(length: number): Uint32Array<ArrayBuffer> {
    const numbers = new Uint32Array(length);
    numbers.set(this.#numbers.subarray(0, length));
    return numbers;
  }
}

interface GrowingAttribute {
  readonly name: string;
  readonly numbers: Map<string, number>;
  readonly index: SparseColumn;
}

export class FurtherColumnsBuilder {
  readonly #levelYears = new SparseColumn();
  readonly #attributes = new Map<string, GrowingAttribute>();

  add(row: number, levelYears: number, attributes: Attributes | undefined): void {
    this.#levelYears.set(row, levelYears);
    if (!attributes) return;
    for (const [name, given] of Object.entries(attributes)) {
      const { numbers, index } = this.#attribute(name);
      const value = String(given);
      if (!numbers.has(value)) numbers.set(value, numbers.size);
      index.set(row, numbers.get(value)!);
    }
  }

  finish(length: number): FurtherColumns {
    const attributes = [...this.#attributes]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([, { name, numbers, index }]) => ({
        name,
        values: [...numbers.keys()],
        index: index.finish(length),
      }));
    return {
      ...(!this.#levelYears.isEmpty && { levelYears: Uint8Array.from(this.#levelYears.finish(length)) }),
      ...(attributes.length > 0 && { attributes }),
    };
  }

  #attribute(name: string): GrowingAttribute {
    const key = plainName(name);
    if (!this.#attributes.has(key))
      this.#attributes.set(key, { name, numbers: new Map([["", 0]]), index: new SparseColumn() });
    return this.#attributes.get(key)!;
  }
}

/** The file numbers values as it meets them; a chunk must not depend on that. */
function attributeOfRows({ name, values, index }: AttributeColumn, rows: Uint32Array): AttributeColumn {
  const numbers = new Map([[0, 0]]);
  const picked = rows.map((row) => {
    if (!numbers.has(index[row]!)) numbers.set(index[row]!, numbers.size);
    return numbers.get(index[row]!)!;
  });
  return { name, values: [...numbers.keys()].map((number) => values[number]!), index: picked };
}

export function furtherColumnsOfRows(
  { levelYears, attributes }: FurtherColumns,
  rows: Uint32Array,
): FurtherColumns {
  const picked = levelYears && Uint8Array.from(rows, (row) => levelYears[row]!);
  return {
    ...(picked?.some(Boolean) && { levelYears: picked }),
    ...(attributes && { attributes: attributes.map((attribute) => attributeOfRows(attribute, rows)) }),
  };
}

export const attributeColumn = ({ attributes }: FurtherColumns, name: string): AttributeColumn | undefined =>
  attributes?.find((column) => plainName(column.name) === plainName(name));

/** The columns of `source` for the policies in `policies`, found by id. Each of them must be there. */
export function furtherColumnsById(source: PolicyColumns): (policies: PolicyColumns) => FurtherColumns {
  const rowById = new Map<string, number>();
  for (let row = 0; row < source.length; row++) rowById.set(policyIdAt(source, row), row);
  return (policies) => {
    const rows = new Uint32Array(policies.length).map((_, row) => {
      const id = policyIdAt(policies, row);
      if (rowById.has(id)) return rowById.get(id)!;
      throw InputError.at(
        "policies",
        `Policy ${id} was not found when its file was read again. Import the file anew.`,
      );
    });
    return furtherColumnsOfRows(source, rows);
  };
}
