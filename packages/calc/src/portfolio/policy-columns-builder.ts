import { InputError } from "../base/input-error.js";
import { packDate, yearOf } from "./dates.js";
import { FurtherColumnsBuilder } from "./further-columns.js";
import {
  COLUMN_NAMES,
  COLUMN_TYPES,
  type Columns,
  emptyColumns,
  FREQUENCIES,
  NO_PREMIUM,
  type PolicyColumns,
  type PolicyRecord,
  SEXES,
} from "./policy-columns.js";

/** Rows are gathered in blocks, so that growing never copies or doubles what is already held. */
const BLOCK_ROWS = 16_384;
const MAX_NAMES = 65_535;
const LARGEST_AMOUNT = 1e15;
const encoder = new TextEncoder();

export class PolicyColumnsBuilder {
  #length = 0;
  #blocks: Columns[] = [];
  #ids = new Uint8Array(1024);
  #idBytes = 0;
  #further = new FurtherColumnsBuilder();
  readonly #products = new Map([["", 0]]);
  readonly #riskClasses = new Map([["", 0]]);

  get length(): number {
    return this.#length;
  }

  /** Refuses a value that its column cannot hold, and then adds nothing. */
  add(record: PolicyRecord): void {
    const row = this.#length % BLOCK_ROWS;
    const block = (this.#blocks[(this.#length - row) / BLOCK_ROWS] ??= emptyColumns(BLOCK_ROWS));
    try {
      writeNumbers(block, row, record);
      block.product[row] = indexOfName(this.#products, record.product, "product");
      block.riskClass[row] = indexOfName(this.#riskClasses, record.riskClass, "riskClass");
      this.#further.add(this.#length, whole(record.levelYears, "levelYears", 1, 150), record.attributes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.problems.map(({ path, message }) => ({ path: `policy ${record.id}, ${path}`, message })),
      );
    }
    block.idEnd[row] = this.#appendId(record.id);
    this.#length += 1;
  }

  /** Hands over the rows, and leaves the builder empty. */
  finish(): PolicyColumns {
    const length = this.#length;
    const blocks: Partial<Record<keyof Columns, ArrayLike<number>>>[] = this.#blocks;
    const columns = COLUMN_NAMES.map((name) => {
      const column = new COLUMN_TYPES[name](length);
      blocks.forEach((block, index) => {
        const start = index * BLOCK_ROWS;
        column.set((block[name] as Columns[typeof name]).subarray(0, length - start), start);
        // Let each block's column go once it is copied, so that the whole is never held twice.
        block[name] = undefined;
      });
      return [name, column];
    });
    const ids = this.#ids.slice(0, this.#idBytes);
    const further = this.#further.finish(length);
    this.#further = new FurtherColumnsBuilder();
    [this.#length, this.#idBytes, this.#blocks, this.#ids] = [0, 0, [], new Uint8Array(1024)];
    return {
      length,
      products: [...this.#products.keys()],
      riskClasses: [...this.#riskClasses.keys()],
      ids,
      ...(Object.fromEntries(columns) as Columns),
      ...further,
    };
  }

  #appendId(id: string): number {
    const most = this.#idBytes + 3 * id.length;
    if (most > this.#ids.length) {
      const larger = new Uint8Array(Math.ceil(most * 1.5));
      larger.set(this.#ids);
      this.#ids = larger;
    }
    // Nearly every id is ASCII, and copying it is several times quicker than calling the encoder.
    let copied = 0;
    for (; copied < id.length && id.charCodeAt(copied) < 0x80; copied++) {
      this.#ids[this.#idBytes + copied] = id.charCodeAt(copied);
    }
    this.#idBytes +=
      copied === id.length ? copied : encoder.encodeInto(id, this.#ids.subarray(this.#idBytes)).written;
    return this.#idBytes;
  }
}

export function policyColumnsOf(records: Iterable<PolicyRecord>): PolicyColumns {
  const builder = new PolicyColumnsBuilder();
  for (const record of records) builder.add(record);
  return builder.finish();
}

function writeNumbers(block: Columns, row: number, record: PolicyRecord): void {
  const issueDate = record.issueDate === undefined ? 0 : packDate(record.issueDate, "issueDate");
  block.issueDate[row] = issueDate;
  block.claimDate[row] = record.claimDate === undefined ? 0 : packDate(record.claimDate, "claimDate");
  block.issueYear[row] = issueDate ? yearOf(issueDate) : whole(record.issueYear, "issueYear", 1800, 2200);
  block.issueAge[row] = whole(record.issueAge ?? NaN, "issueAge", 0, 150);
  block.termYears[row] = whole(record.termYears, "termYears", 1, 150);
  block.premiumYears[row] = whole(record.premiumYears, "premiumYears", 1, 150);
  block.sex[row] = oneOf(SEXES, record.sex, "sex");
  block.premiumsPerYear[row] = oneOf(FREQUENCIES, record.premiumsPerYear, "premiumsPerYear");
  block.sumAssured[row] = amount(record.sumAssured, "sumAssured");
  block.annualPremium[row] =
    record.annualPremium === undefined ? NO_PREMIUM : amount(record.annualPremium, "annualPremium");
  block.rating[row] = amount(record.rating ?? 1, "rating");
  block.count[row] = amount(record.count ?? 1, "count");
}

function whole(value: number | undefined, field: string, least: number, most: number): number {
  if (value === undefined) return 0;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw InputError.at(field, `Give a whole number from ${least} to ${most}, not ${value}.`);
}

function amount(value: number, field: string): number {
  // Adding 0 turns −0 into 0, so that equal policies have equal bytes.
  if (value >= 0 && value <= LARGEST_AMOUNT) return value + 0;
  throw InputError.at(field, `Give a number from 0 to 10^15, not ${value}.`);
}

function oneOf<T>(choices: readonly T[], value: T, field: string): number {
  const index = choices.indexOf(value);
  if (index >= 0) return index;
  throw InputError.at(field, `Give one of ${choices.slice(1).join(", ")}, not ${String(value)}.`);
}

function indexOfName(names: Map<string, number>, name: string | undefined, field: string): number {
  const known = names.get(name ?? "");
  if (known !== undefined) return known;
  if (names.size > MAX_NAMES) {
    throw InputError.at(field, `There are over ${MAX_NAMES} different values. Check the column.`);
  }
  names.set(name!, names.size);
  return names.size - 1;
}
