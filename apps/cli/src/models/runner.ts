import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { counted, InputError } from "@basisbook/calc";
import { printable } from "../offline/text-table.js";
import { type ServerClient, serverClient, ServerError } from "../propose/server-client.js";
import { changedFile, type Fingerprint, fingerprinter } from "./fingerprint.js";
import { unpackInputs } from "./input-folder.js";
import { runCommand, type RunEnd, storable } from "./run-command.js";

export interface RunnerOptions {
  readonly server: string;
  readonly watch?: readonly string[];
  readonly once?: boolean;
}

const POLL_MS = 1000;
const RENEW_MS = 3000;
/** With --once, a server that stays away this many tries ends the wait. */
const TRIES_WHEN_ONCE = 60;
const DOWNLOAD_TRIES = 3;
const RUN_FAILED = 1;

const RUNNER = "($model: String!, $fingerprint: String!)";
const ANNOUNCE = `mutation ${RUNNER} { announceRunner(model: $model, fingerprint: $fingerprint) }`;
const CLAIM = `mutation ${RUNNER} { lease: claimRun(model: $model, fingerprint: $fingerprint) { id inputsHash } }`;
const RENEW = "mutation ($id: ID!, $log: String) { renewRun(id: $id, log: $log) { id } }";
const FINISH = "mutation ($input: RunReportInput!) { outcome: finishRun(input: $input) { error } }";
const ABANDON = "mutation ($id: ID!) { abandonRun(id: $id) }";

interface Lease {
  readonly id: string;
  readonly inputsHash: string;
}

const print = (text: string): void => console.log(text.split("\n").map(printable).join("\n"));
const hasCode = (error: unknown, ...codes: (string | undefined)[]): error is ServerError =>
  error instanceof ServerError && codes.includes(error.code);
/** The server is away or busy, and the same request may work later. */
const isPassing = (error: unknown): error is ServerError =>
  hasCode(error, undefined, "INTERNAL_SERVER_ERROR", "LIMIT_EXCEEDED");
const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => undefined);

export class Runner {
  private readonly fingerprint: () => Promise<Fingerprint>;
  private announced: string | undefined;
  private lastNotice = "";
  /** The last run was discarded because a watched file changed under it. */
  private wasDisturbed = false;

  constructor(
    private readonly server: ServerClient,
    private readonly model: string,
    private readonly command: readonly string[],
    private readonly options: RunnerOptions,
    private readonly stopped: AbortSignal,
    private readonly say: (text: string) => void = print,
  ) {
    this.fingerprint = fingerprinter(options.watch ?? []);
  }

  async serve(): Promise<void> {
    while (!this.stopped.aborted) {
      try {
        const { lease, fingerprint } = await this.claim();
        this.lastNotice = "";
        if (lease) await this.run(lease, fingerprint);
        else if (this.options.once) return this.say("No run is waiting.");
        else await pause(POLL_MS, this.stopped);
      } catch (error) {
        // Another runner has announced other files, or this one's are being replaced. Neither is a reason to stop.
        const isWorthWaiting =
          error instanceof ServerError
            ? isPassing(error) || hasCode(error, "CONFLICT")
            : error instanceof InputError || "syscall" in Object(error);
        if (this.options.once || !this.announced || !isWorthWaiting) throw error;
        this.notice((error as Error).message);
        await pause(POLL_MS, this.stopped);
      }
    }
  }

  private notice(text: string): void {
    if (text !== this.lastNotice) this.say(`${(this.lastNotice = text)} Waiting.`);
  }

  /** A fingerprint is announced only when it is new here, so that two runners with different files do not take turns. */
  private async claim(): Promise<{ lease: Lease | null; fingerprint: Fingerprint }> {
    const fingerprint = await this.fingerprint();
    const variables = { model: this.model, fingerprint: fingerprint.hash };
    if (fingerprint.hash !== this.announced) {
      await this.server.graphql(ANNOUNCE, variables);
      this.announced = fingerprint.hash;
      this.say(
        `Running model ${this.model} for ${this.server.url.origin}. The fingerprint of its ${counted(fingerprint.files.size, "watched file")} is ${fingerprint.hash.slice(0, 12)}.`,
      );
    }
    return { ...(await this.server.graphql<{ lease: Lease | null }>(CLAIM, variables)), fingerprint };
  }

  private async run({ id, inputsHash }: Lease, claimedWith: Fingerprint): Promise<void> {
    const name = `Run ${inputsHash.slice(0, 12)}`;
    this.say(`${name} started.`);
    const ending = new AbortController();
    const signal = AbortSignal.any([ending.signal, this.stopped]);
    let log = "";
    const renew = (): Promise<unknown> => this.server.graphql(RENEW, { id, log });
    const renewing = setInterval(
      () => void renew().catch((error: unknown) => isPassing(error) || ending.abort(error)),
      RENEW_MS,
    );
    const folder = await mkdtemp(join(tmpdir(), "basisbook-run-"));
    try {
      const [inputs, results] = [join(folder, "inputs"), join(folder, "results.csv")];
      const ran =
        (await this.writeInputs(id, inputs, signal)) ??
        (await runCommand({ command: this.command, inputs, results, signal, onLog: (tail) => (log = tail) }));
      signal.throwIfAborted();
      const end = await this.unlessDisturbed(ran, claimedWith);
      const { outcome } = await this.patiently(
        this.options.once ? TRIES_WHEN_ONCE : Infinity,
        this.stopped,
        async () => {
          // After an outage the lease may have expired. If the report itself got through before, this is refused and harmless.
          await renew().catch(() => undefined);
          return this.server.graphql<{ outcome: { error: string | null } }>(FINISH, {
            input: { id, fingerprint: claimedWith.hash, log, ...end },
          });
        },
      );
      this.say(outcome.error === null ? `${name} succeeded.` : `${name} failed. ${outcome.error}`);
      if (outcome.error !== null && this.options.once) process.exitCode = RUN_FAILED;
    } catch (error) {
      await this.server.graphql(ABANDON, { id }).catch(() => undefined);
      if (this.stopped.aborted) return this.say(`${name} was handed back.`);
      if (!hasCode(error, "CONFLICT")) throw error;
      this.say(`${name} was discarded. ${error.message}`);
    } finally {
      clearInterval(renewing);
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** Nothing, or why the run fails before it starts. */
  private async writeInputs(id: string, folder: string, signal: AbortSignal): Promise<RunEnd | undefined> {
    try {
      await unpackInputs(
        await this.patiently(DOWNLOAD_TRIES, signal, () => this.server.download(`/runs/${id}/inputs.zip`)),
        folder,
      );
      return undefined;
    } catch (error) {
      // If the server is away, that is not the run's fault.
      if (isPassing(error)) await this.server.graphql(RENEW, { id });
      else if (error instanceof ServerError && !hasCode(error, "BAD_USER_INPUT")) throw error;
      return { failure: storable(`Its inputs could not be written. ${(error as Error).message}`) };
    }
  }

  /** A result is of no one fingerprint if the files changed under it. Twice in a row, the command is changing them itself. */
  private async unlessDisturbed(end: RunEnd, claimedWith: Fingerprint): Promise<RunEnd> {
    const now = await this.fingerprint();
    const [changed, wasDisturbed] = [changedFile(claimedWith, now), this.wasDisturbed];
    this.wasDisturbed = changed !== undefined;
    if (changed === undefined) return end;
    if (!wasDisturbed)
      throw new ServerError([{ path: "", message: `${changed} changed while it ran.` }], "CONFLICT");
    const message = `${changed} changed during two runs in a row. Watch only what the model reads, and not what it writes.`;
    throw new ServerError([{ path: "--watch", message }], "BAD_USER_INPUT");
  }

  private async patiently<T>(tries: number, signal: AbortSignal, request: () => Promise<T>): Promise<T> {
    for (let left = tries; ; left--) {
      try {
        return await request();
      } catch (error) {
        if (!isPassing(error) || left <= 1 || signal.aborted) throw error;
        this.notice(error.message);
        await pause(POLL_MS, signal);
      }
    }
  }
}

export async function runRunner(
  model: string,
  command: readonly string[],
  options: RunnerOptions,
): Promise<void> {
  if (!command[0])
    throw InputError.at(
      "",
      "Give the command that runs the model after --, as in: basisbook runner ul --watch model -- node model/run.js",
    );
  const server = serverClient(options.server, process.env.BASISBOOK_TOKEN?.trim(), "the runner's");
  if (!options.watch)
    console.error(
      "Nothing is watched, so a change to the model's code or data will not be noticed. Name them with --watch.",
    );
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => stopping.abort());
  await new Runner(server, model, command, options, stopping.signal).serve();
}
