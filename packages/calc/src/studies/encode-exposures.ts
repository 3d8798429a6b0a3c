import type { Exposures } from "./exposures.js";

// The bytes are a format number and a length (four bytes each), that much JSON, and then the typed arrays.
// In the JSON, each array is replaced by its type and place. Everything is little-endian and aligned to 8.

const FORMAT = 1;
const PREFIX_BYTES = 8;
const ARRAY_TYPES = { Float64Array, Uint32Array };

interface Placed {
  readonly array: keyof typeof ARRAY_TYPES;
  readonly offset: number;
  readonly length: number;
}

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function encodeExposures(exposures: Exposures): Uint8Array {
  const arrays: [Uint8Array, number][] = [];
  let size = 0;
  const json = JSON.stringify(exposures, (_key, value: unknown) => {
    if (!(value instanceof Float64Array || value instanceof Uint32Array)) return value;
    const offset = size;
    arrays.push([new Uint8Array(value.buffer, value.byteOffset, value.byteLength), offset]);
    size += aligned(value.byteLength);
    const array = value instanceof Float64Array ? "Float64Array" : "Uint32Array";
    return { array, offset, length: value.length } satisfies Placed;
  });
  const header = new TextEncoder().encode(json);
  const body = aligned(PREFIX_BYTES + header.length);
  const bytes = new Uint8Array(body + size);
  new Uint32Array(bytes.buffer, 0, 2).set([FORMAT, header.length]);
  bytes.set(header, PREFIX_BYTES);
  for (const [array, offset] of arrays) bytes.set(array, body + offset);
  return bytes;
}

export function decodeExposures(given: Uint8Array): Exposures {
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const [format, headerBytes = 0] = new Uint32Array(bytes.buffer, bytes.byteOffset, 2);
  if (format !== FORMAT) throw new Error(`Exposures in format ${format} need a later release.`);
  const json = new TextDecoder().decode(bytes.subarray(PREFIX_BYTES, PREFIX_BYTES + headerBytes));
  const body = bytes.byteOffset + aligned(PREFIX_BYTES + headerBytes);
  return JSON.parse(json, (_key, value: Placed | null) =>
    typeof value?.offset === "number" && value.array
      ? new ARRAY_TYPES[value.array](bytes.buffer as ArrayBuffer, body + value.offset, value.length)
      : value,
  ) as Exposures;
}
