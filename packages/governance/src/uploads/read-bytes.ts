import type { FileRates } from "@basisbook/calc";
import {
  bytesSource,
  type FilePreview,
  inspectFile,
  type ListedRates,
  listRates,
  type RateOptions,
  readRates,
} from "@basisbook/formats";

// A Source cannot cross to another thread, but its bytes can.

export function readUploadedRates(name: string, bytes: Uint8Array, options: RateOptions): Promise<FileRates> {
  return readRates(bytesSource(name, bytes), options);
}

export function listUploadedRates(name: string, bytes: Uint8Array): Promise<ListedRates[]> {
  return listRates(bytesSource(name, bytes));
}

/** `bytes` may be only the start of the file. */
export function inspectUploaded(
  { name, size, bytes }: { name: string; size: number; bytes: Uint8Array },
  purpose: FilePreview["purpose"],
  options: object,
): Promise<FilePreview> {
  return inspectFile({ ...bytesSource(name, bytes), size }, purpose, options);
}
