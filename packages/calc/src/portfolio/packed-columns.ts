/**
 * The stored form of typed columns: the length of a JSON header as 4 bytes, the header, then each column,
 * little-endian and padded to 8 bytes. The header names the format, its version and each column's size.
 */
export interface Format {
  readonly name: string;
  readonly version: number;
}

type Column = Float64Array | Uint32Array | Uint16Array | Uint8Array;

interface ColumnType<T extends Column> {
  new (buffer: ArrayBuffer): T;
}

interface Header<Facts> extends Format {
  readonly facts: Facts;
  readonly columns: readonly (readonly [name: string, bytes: number])[];
}

const padded = (bytes: number): number => 8 * Math.ceil(bytes / 8);

function requireLittleEndian(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) {
    throw new Error("Stored policies need a little-endian processor.");
  }
}

export function packColumns(format: Format, facts: object, columns: Record<string, Column>): Uint8Array {
  requireLittleEndian();
  const entries = Object.entries(columns);
  const sizes = entries.map(([name, { byteLength }]) => [name, byteLength] as const);
  const header = new TextEncoder().encode(JSON.stringify({ ...format, facts, columns: sizes }));
  let offset = padded(4 + header.length);
  const bytes = new Uint8Array(sizes.reduce((sum, [, size]) => sum + padded(size), offset));
  new DataView(bytes.buffer).setUint32(0, header.length, true);
  bytes.set(header, 4);
  for (const [, { buffer, byteOffset, byteLength }] of entries) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += padded(byteLength);
  }
  return bytes;
}

interface Unpacked<Facts> {
  readonly facts: Facts;
  column<T extends Column>(name: string, type: ColumnType<T>): T;
}

export function unpackColumns<Facts>(format: Format, bytes: Uint8Array): Unpacked<Facts> {
  requireLittleEndian();
  const damaged = (cause?: unknown): Error => new Error(`The stored ${format.name} are damaged.`, { cause });
  let header: Header<Facts>;
  let offset: number;
  try {
    const length = new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
    header = JSON.parse(new TextDecoder().decode(bytes.subarray(4, 4 + length))) as Header<Facts>;
    offset = padded(4 + length);
  } catch (cause) {
    throw damaged(cause);
  }
  if (header.name !== format.name) throw damaged();
  if (header.version !== format.version) {
    throw new Error(
      `The stored ${format.name} are in format ${header.version}. Upgrade Basisbook to read them.`,
    );
  }
  const parts = new Map<string, Uint8Array>();
  for (const [name, size] of header.columns) {
    parts.set(name, bytes.subarray(offset, offset + size));
    offset += padded(size);
  }
  if (offset !== bytes.length) throw damaged();
  return {
    facts: header.facts,
    column(name, type) {
      const part = parts.get(name);
      if (!part) throw damaged();
      // A copy, because the bytes given need not be aligned.
      return new type(new Uint8Array(part).buffer);
    },
  };
}
