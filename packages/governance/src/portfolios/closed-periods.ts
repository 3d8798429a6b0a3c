import type { Transaction } from "@basisbook/db";

/** The latest date that any portfolio's books are closed to. What takes effect by then reaches a closed period. */
export async function closedThrough(db: Transaction): Promise<string | undefined> {
  const last = await db.close.findFirst({
    where: { outcome: { runId: { not: null } } },
    orderBy: { closingDate: "desc" },
  });
  return last?.closingDate;
}

/** Whether a date lies in a period that was signed, either end included: of one portfolio, or of any. */
export async function isClosed(
  db: Transaction,
  { date, name }: { readonly date: string; readonly name?: string },
): Promise<boolean> {
  const where = {
    portfolioName: name,
    openingDate: { lte: date },
    closingDate: { gte: date },
    outcome: { runId: { not: null } },
  };
  return (await db.close.count({ where })) > 0;
}
