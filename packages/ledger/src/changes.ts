import { setTimeout as sleep } from "node:timers/promises";
import { openSession, type Session } from "@basisbook/db";

/** Every commit is announced on this PostgreSQL channel, to every process. */
export const CHANGE_CHANNEL = "basisbook_change";

/** The payload of a notice that only a job's progress has moved. A commit's is empty. */
export const PROGRESS = "progress";

export type ChangeListener = (change: "commit" | typeof PROGRESS) => void;

const RECONNECT_MS = 500;

/** Listens from the first subscription on, and reconnects whenever the connection is lost. */
export class ChangeFeed {
  private readonly listeners = new Set<ChangeListener>();
  private session: Session | undefined;
  private listening: Promise<void> | undefined;
  private closed = false;

  constructor(private readonly databaseUrl: string) {}

  subscribe(listener: ChangeListener): () => void {
    this.listeners.add(listener);
    this.listening ??= this.listen();
    return () => this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.session?.end();
    await this.listening;
  }

  private announce(payload?: string): void {
    for (const listener of [...this.listeners]) listener(payload === PROGRESS ? PROGRESS : "commit");
  }

  private async listen(): Promise<void> {
    while (!this.closed) {
      const session = await openSession(this.databaseUrl).catch(() => undefined);
      if (session) await this.follow(session);
      if (!this.closed) await sleep(RECONNECT_MS);
    }
  }

  private async follow(session: Session): Promise<void> {
    this.session = session;
    const ended = new Promise((resolve) => session.once("end", resolve));
    session.on("notification", ({ payload }) => this.announce(payload));
    const isListening = await session.query(`LISTEN ${CHANGE_CHANNEL}`).catch(() => false);
    // Anything may have happened while nobody was listening.
    if (isListening && !this.closed) this.announce();
    else await session.end();
    await ended;
  }
}
