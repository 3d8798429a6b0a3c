import { randomUUID } from "node:crypto";
import { InputError, parseWith } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type PolicyFileOptions, policyFileOptionsSchema } from "@basisbook/formats";
import { type Actor, allow, commit, enqueue, type Installation, openFile } from "@basisbook/ledger";
import { z } from "zod";
import { dateSchema, nameSchema } from "../input-fields.js";
import { loadPortfolio, type Portfolio } from "./portfolio.js";

export interface PortfolioInput {
  readonly name?: string | null;
  readonly date: string;
  readonly policiesFileId: string;
  readonly actualsFileId?: string | null;
  /** Left out, those of the last successful import of this name are tried first. */
  readonly policiesOptions?: unknown;
  readonly actualsOptions?: unknown;
}

/** How to read one of an import's files. */
export interface FileOptions {
  readonly options: PolicyFileOptions;
  /** They come from an earlier import, so they are dropped if they do not fit this file. */
  readonly kept: boolean;
}

export type ImportOptions = Readonly<Record<"policies" | "actuals", FileOptions>>;

const inputSchema = z.object({
  name: nameSchema,
  date: dateSchema,
  policiesOptions: policyFileOptionsSchema.nullish(),
  actualsOptions: policyFileOptionsSchema.nullish(),
});

/** Only for ordering jobs, before the file has been read. */
const TYPICAL_ROW_BYTES = 60;

export function importPortfolio(
  installation: Installation,
  actor: Actor,
  input: PortfolioInput,
): Promise<Portfolio> {
  allow(actor, "propose");
  const { name, date, ...given } = parseWith(inputSchema, { ...input, name: input.name ?? "main" });
  const { policiesFileId } = input;
  const actualsFileId = input.actualsFileId ?? null;
  if (actualsFileId === policiesFileId) {
    const sheets = [given.policiesOptions, given.actualsOptions].map((options) => options?.sheet);
    if (sheets[0] === sheets[1])
      throw InputError.at(
        "actualsFileId",
        "This is the policy file. Give the file of actuals, or name its sheet.",
      );
  }
  return commit(installation, actor, async (tx) => {
    const policies = await openFile(tx.db, policiesFileId, "policiesFileId");
    if (actualsFileId) await openFile(tx.db, actualsFileId, "actualsFileId");
    const kept = await keptOptions(tx.db, name);
    const choose = (options: PolicyFileOptions | null | undefined, file: keyof ImportOptions): FileOptions =>
      options ? { options, kept: false } : { options: kept?.[file].options ?? {}, kept: true };
    const options = {
      policies: choose(given.policiesOptions, "policies"),
      actuals: choose(given.actualsOptions, "actuals"),
    };

    const id = randomUUID();
    const said = { name, date, policiesFileId, actualsFileId, options: options as object };
    await tx.db.portfolio.create({
      data: { ...said, id, importedById: actor.id, importedByName: actor.name, importedAt: tx.at },
    });
    await enqueue(tx, { id, kind: "import", size: policies.size / TYPICAL_ROW_BYTES });
    await tx.record({
      action: "portfolio.submitted",
      summary: `Submitted ${policies.name} for import as portfolio ${name} at ${date}`,
      subjectId: id,
      details: said,
    });
    return loadPortfolio(tx.db, id);
  });
}

/** The options with which this name was last imported successfully. */
export async function keptOptions(db: Transaction, name: string): Promise<ImportOptions | undefined> {
  const [last] = await db.$queryRaw<{ options: ImportOptions }[]>`
    SELECT "options" FROM "Portfolio" JOIN "Result" USING ("id") WHERE "name" = ${name}
    ORDER BY "importedAt" DESC LIMIT 1`;
  return last?.options;
}
