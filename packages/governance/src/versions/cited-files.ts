import { type Citation, type FileRates, InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { bytesOf, contentHash, loadContent, openFile, storeContent } from "@basisbook/ledger";
import { offload } from "../offload.js";

const LARGEST_RATE_FILE = 64 * 2 ** 20;

/** The rates in a cited upload. They are read once and stored, so a later release's reader cannot change them. */
export async function readCitedFile(db: Transaction, { reference, expects }: Citation): Promise<FileRates> {
  const referenceHash = contentHash({ reference, expects });
  const known = await db.fileReading.findUnique({ where: { referenceHash } });
  if (known) return loadContent(db, known.ratesHash);

  const { file, ...options } = reference;
  const source = await openFile(db, file);
  if (source.size > LARGEST_RATE_FILE) {
    throw InputError.at(
      source.name,
      "A file of rates may have at most 64 MB. Save the table alone in a new file.",
    );
  }
  const rates = await offload("readUploadedRates", source.name, await bytesOf(source), {
    ...options,
    expects,
  });
  const ratesHash = await storeContent(db, rates);
  await db.fileReading.createMany({ data: [{ referenceHash, ratesHash }], skipDuplicates: true });
  return loadContent(db, ratesHash);
}
