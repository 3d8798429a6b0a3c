import { fileReferenceSchema, parseWith } from "@basisbook/calc";
import type { File } from "@basisbook/db";
import { type FilePreview, policyFileOptionsSchema, type Source } from "@basisbook/formats";
import { type Actor, allow, bytesOf, dateOf, found, type Installation, openFile } from "@basisbook/ledger";
import { z } from "zod";
import { offload } from "../offload.js";
import { vocabularyOf } from "../portfolios/vocabulary.js";
import { inForceOrFirst, historyAt } from "../versions/history.js";
import { loadModel } from "../versions/load-model.js";

export function findFile({ db }: Installation, actor: Actor, id: string): Promise<File | null> {
  allow(actor, "read working papers");
  return db.file.findUnique({ where: { id } });
}

export async function downloadFile(installation: Installation, actor: Actor, id: string): Promise<Source> {
  found(await findFile(installation, actor, id), `upload ${id}`);
  return openFile(installation.db, id);
}

export type FilePurpose = FilePreview["purpose"];

const rateOptionsSchema = fileReferenceSchema
  .omit({ file: true })
  .extend({ expects: z.enum(["mortality", "incidence", "lapse", "improvement", "spot"]).optional() });

/** A workbook is read from its end, so all of it has to cross to the other thread. Of text, the start will do. */
const INSPECTED_TEXT_BYTES = 8 * 2 ** 20;

export async function inspectUpload(
  installation: Installation,
  actor: Actor,
  { id, purpose, options }: { id: string; purpose: FilePurpose; options?: unknown },
): Promise<FilePreview> {
  const source = await downloadFile(installation, actor, id);
  const schema = z.object({ options: purpose === "rates" ? rateOptionsSchema : policyFileOptionsSchema });
  const given = parseWith(schema, { options: options ?? {} }).options;
  const versions = inForceOrFirst(await historyAt(installation), dateOf(installation.now()));
  const known = purpose === "rates" ? undefined : vocabularyOf(await loadModel(installation.db, versions));
  const start = await bytesOf(source, INSPECTED_TEXT_BYTES);
  const needsAll =
    start.length < source.size &&
    (purpose === "rates" || Buffer.from(start.subarray(0, 2)).toString() === "PK");
  const file = { name: source.name, size: source.size, bytes: needsAll ? await bytesOf(source) : start };
  return offload("inspectUploaded", file, purpose, {
    ...given,
    ...known,
    // A study takes any product, such as one that is no longer sold.
    ...(purpose === "census" && { products: undefined, namedProducts: known?.products }),
    ...(purpose === "policies" && { dated: true }),
  });
}
