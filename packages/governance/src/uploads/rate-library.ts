import type { File } from "@basisbook/db";
import type { ListedRates } from "@basisbook/formats";
import { type Actor, allow, bytesOf, type Installation, openFile } from "@basisbook/ledger";
import { offload } from "../offload.js";

export interface UploadedRates extends ListedRates {
  readonly file: File;
}

const NEWEST_FILES = 200;
const LARGEST_FILE = 4 * 2 ** 20;
const MAX_REMEMBERED = 5000;

/** An upload never changes, so each is read once in the life of a process. */
const listings = new Map<string, readonly ListedRates[]>();

async function ratesIn({ db }: Installation, { id, name }: File): Promise<readonly ListedRates[]> {
  const key = `${id} ${name}`;
  const rates =
    listings.get(key) ?? (await offload("listUploadedRates", name, await bytesOf(await openFile(db, id))));
  if (listings.size >= MAX_REMEMBERED) listings.clear();
  listings.set(key, rates);
  return rates;
}

/** The rates in these uploads or, with none named, in the newest that are not a portfolio's. */
export async function listUploadedRates(
  installation: Installation,
  actor: Actor,
  fileIds?: readonly string[] | null,
): Promise<UploadedRates[]> {
  allow(actor, "read working papers");
  const { db } = installation;
  const portfolios = fileIds
    ? []
    : await db.portfolio.findMany({ select: { policiesFileId: true, actualsFileId: true } });
  const ofPortfolios = portfolios.flatMap((ids) => Object.values(ids)).filter((id) => id !== null);
  const files = await db.file.findMany({
    where: { id: fileIds ? { in: [...fileIds] } : { notIn: ofPortfolios }, size: { lte: LARGEST_FILE } },
    orderBy: { uploadedAt: "desc" },
    take: NEWEST_FILES,
  });
  const found: UploadedRates[] = [];
  // One at a time, which leaves a thread for other people's work.
  for (const file of files)
    found.push(...(await ratesIn(installation, file)).map((rates) => ({ ...rates, file })));
  return found;
}
