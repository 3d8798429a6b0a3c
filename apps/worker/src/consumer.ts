import { JOB_DEFINITIONS } from "@basisbook/governance";
import { type Installation, type JobDefinitions, type JobStep, runStep } from "@basisbook/ledger";
import { announceWorker } from "./presence.js";
import { type QueueAccess, stepOptions } from "./queue.js";

export interface Consumer {
  /** Settles when the connection to PostgreSQL is lost, after which others take this worker for dead. */
  readonly disconnected: Promise<void>;
  /** Finishes the step in hand, and takes no more. */
  stop(): Promise<void>;
}

/** A calculation blocks the renewal of BullMQ's lock, so the dispatcher notices dead workers instead. */
const LOCK_MS = 30 * 60_000;

/** Takes steps from the queue, one at a time. */
export async function startConsumer(
  installation: Installation,
  { FlowProducer, Worker, name: queueName, connection }: QueueAccess,
  definitions: JobDefinitions = JOB_DEFINITIONS,
): Promise<Consumer> {
  const { name, session } = await announceWorker(installation.databaseUrl);
  const disconnected = new Promise<void>((resolve) => session.once("end", resolve));
  const flows = new FlowProducer({ connection });

  async function perform({ data: step }: { data: JobStep }): Promise<void> {
    // Redis has lost this step's data. The dispatcher will begin its job again.
    if (!step.id) return;
    const parts = await runStep(installation, step, definitions);
    if (parts.length === 0) return;
    await flows.add({
      queueName,
      name: step.kind,
      data: { ...step, step: "finish" },
      opts: stepOptions(step, "finish"),
      children: parts.map((part, index) => ({
        queueName,
        name: step.kind,
        data: part,
        opts: { ...stepOptions(step, index), failParentOnFailure: true },
      })),
    });
  }

  const worker = new Worker<JobStep>(queueName, perform, {
    connection,
    name,
    lockDuration: LOCK_MS,
    runRetryDelay: 1000,
  });
  const complain = (err: Error): void => installation.log.debug({ err }, "The queue could not be reached");
  worker.on("error", complain);
  flows.on("error", complain);
  await Promise.all([worker.waitUntilReady(), flows.waitUntilReady()]);

  return {
    disconnected,
    async stop() {
      await worker.close();
      await flows.close();
      await session.end();
    },
  };
}
