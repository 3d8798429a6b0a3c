import type { Transaction } from "@basisbook/db";

type Planner<Plan> = (db: Transaction, jobId: string) => Promise<Plan>;

/**
 * Keeps the latest plan, since a job's inputs never change and a worker takes many of its parts in a row. Those
 * parts are then given the same models, for which the engine keeps what it has worked out.
 */
export function keepingLatest<Plan>(planOf: Planner<Plan>): Planner<Plan> {
  const latest = new WeakMap<Transaction, { jobId: string; plan: Plan }>();
  return async (db, jobId) => {
    const kept = latest.get(db);
    if (kept?.jobId === jobId) return kept.plan;
    const plan = await planOf(db, jobId);
    latest.set(db, { jobId, plan });
    return plan;
  };
}
