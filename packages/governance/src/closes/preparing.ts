import { randomUUID } from "node:crypto";
import { InputError, parseWith } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type PolicyFileOptions, policyFileOptionsSchema, readDeferredCosts } from "@basisbook/formats";
import {
  type Actor,
  allow,
  cancelJob,
  commit,
  type Installation,
  openFile,
  Refusal,
  storeContent,
} from "@basisbook/ledger";
import { z } from "zod";
import { checkRemark, dateSchema, nameSchema } from "../input-fields.js";
import { keysOf, readHistory } from "../versions/history.js";
import { type Close, describeClose, findCloses, lastFinalClose, loadClose, PRELIMINARY } from "./close.js";
import type { OpeningBalances } from "./inputs.js";
import { inputsOf, reportedAt, requestRun } from "./requesting.js";

export interface CloseInput {
  readonly portfolio?: string | null;
  readonly closingDate: string;
  /** These are for a portfolio's first close. Every later one opens from the last. */
  readonly openingDate?: string | null;
  readonly deferredCostsFileId?: string | null;
  readonly deferredCostsOptions?: unknown;
}

const inputSchema = z.object({
  portfolio: nameSchema,
  closingDate: dateSchema,
  openingDate: dateSchema.nullish(),
  deferredCostsOptions: policyFileOptionsSchema.nullish(),
});

/** The dates at which a block of business has accepted policies, in order. */
export async function acceptedDates(db: Transaction, name: string): Promise<string[]> {
  const rows = await db.portfolio.findMany({
    where: { name, acceptance: { isNot: null } },
    distinct: ["date"],
    orderBy: { date: "asc" },
    select: { date: true },
  });
  return rows.map(({ date }) => date);
}

async function storeBalances(
  db: Transaction,
  fileId: string,
  options?: PolicyFileOptions | null,
): Promise<string> {
  const source = await openFile(db, fileId, "deferredCostsFileId");
  const products = keysOf(await readHistory(db), "product");
  const { balances } = await readDeferredCosts(source, { ...options, products });
  return storeContent(db, { fileId, balances } satisfies OpeningBalances);
}

function requireToFollow(previous: Close, { openingDate, deferredCostsFileId }: CloseInput): void {
  const reason = `The books are closed to ${previous.closingDate}, so this close opens from that one's balances. Leave this out.`;
  if (openingDate && openingDate !== previous.closingDate) throw InputError.at("openingDate", reason);
  if (deferredCostsFileId) throw InputError.at("deferredCostsFileId", reason);
}

export async function prepareClose(
  installation: Installation,
  actor: Actor,
  input: CloseInput,
): Promise<Close> {
  allow(actor, "propose");
  const given = parseWith(inputSchema, { ...input, portfolio: input.portfolio ?? "main" });
  const { portfolio: portfolioName, closingDate } = given;
  const fileId = input.deferredCostsFileId ?? null;
  const balancesHash = fileId && (await storeBalances(installation.db, fileId, given.deferredCostsOptions));

  return commit(installation, actor, async (tx) => {
    const [open] = await findCloses(tx.db, { where: { portfolioName, ...PRELIMINARY } });
    if (open) {
      throw new Refusal(
        "CONFLICT",
        `The ${describeClose(open)} is still preliminary. Have it signed, or withdraw it.`,
      );
    }
    const previous = await lastFinalClose(tx.db, portfolioName);
    if (previous) requireToFollow(previous, input);
    const openingDate =
      previous?.closingDate ??
      given.openingDate ??
      (await acceptedDates(tx.db, portfolioName)).findLast((date) => date < closingDate);
    if (openingDate && openingDate >= closingDate) {
      const opens = previous ? "the date that the books are closed to" : "the opening date";
      throw InputError.at("closingDate", `This must be after ${openingDate}, ${opens}.`);
    }
    for (const [path, date] of Object.entries({ closingDate, openingDate })) {
      if (date && (await reportedAt(tx.db, portfolioName, date))) continue;
      throw InputError.at(
        path,
        `No portfolio ${portfolioName} ${date ? `at ${date}` : `before ${closingDate}`} has been accepted. Import its policies and actuals, and have them accepted.`,
      );
    }

    const id = randomUUID();
    const said = {
      portfolioName,
      openingDate: openingDate!,
      closingDate,
      previousId: previous?.id ?? null,
      balancesHash,
    };
    const close = await tx.db.close.create({
      data: { ...said, id, preparedById: actor.id, preparedByName: actor.name, preparedAt: tx.at },
    });
    await tx.record({
      action: "close.prepared",
      summary: `Prepared the ${describeClose(close)}`,
      subjectId: id,
      details: said,
    });
    await requestRun(tx, close, await inputsOf(tx, await readHistory(tx.db), close), "It was prepared.");
    return loadClose(tx.db, id);
  });
}

/** A preliminary close with the wrong dates or balances makes way for another. Its runs are kept. */
export function withdrawClose(
  installation: Installation,
  actor: Actor,
  input: { readonly id: string; readonly comment?: string | null },
): Promise<Close> {
  allow(actor, "propose");
  const comment = checkRemark(input.comment, "comment");
  return commit(installation, actor, async (tx) => {
    const close = await loadClose(tx.db, input.id);
    if (close.outcome)
      throw new Refusal("CONFLICT", `This close is ${close.state.toLowerCase()}, so it cannot be withdrawn.`);
    await cancelJob(tx, close.runs.at(-1)!.id);
    await tx.db.closeOutcome.create({
      data: { closeId: close.id, comment, byId: actor.id, byName: actor.name, at: tx.at },
    });
    await tx.record({
      action: "close.withdrawn",
      summary: `Withdrew the ${describeClose(close)}`,
      subjectId: close.id,
      details: { comment },
    });
    return loadClose(tx.db, close.id);
  });
}
