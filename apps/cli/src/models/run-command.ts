import { spawn } from "node:child_process";
import { readFile, stat } from "node:fs/promises";
import { MAX_RESULTS_BYTES } from "@basisbook/formats";

const LOG_CHARACTERS = 8000;
const GRACE_MS = 5000;
/** For what a command that has ended left in its pipes. Something that it started may hold them open for ever. */
const DRAIN_MS = 1000;

export type RunEnd = { readonly results: string } | { readonly failure: string };

interface Run {
  readonly command: readonly string[];
  readonly inputs: string;
  readonly results: string;
  readonly signal: AbortSignal;
  readonly onLog: (tail: string) => void;
}

/** Text that the server can store. */
export const storable = (text: string): string => text.replace(/[\0\p{Cs}]/gu, "\uFFFD");

/** With no shell, and nothing from the server but the files. The command is not given the runner's token. */
export async function runCommand({ command, inputs, results, signal, onLog }: Run): Promise<RunEnd> {
  const { BASISBOOK_TOKEN: _token, ...env } = process.env;
  const child = spawn(command[0]!, command.slice(1), {
    env: { ...env, BASISBOOK_INPUTS: inputs, BASISBOOK_RESULTS: results },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let tail = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      process.stderr.write(text);
      onLog(storable((tail = (tail + text).slice(-LOG_CHARACTERS))));
    });
  }
  function stop(): void {
    child.kill();
    setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
  }
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  child.once("exit", () =>
    setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream?.destroy()), DRAIN_MS).unref(),
  );

  const failure = await new Promise<string | undefined>((resolve) => {
    child.once("error", (error: NodeJS.ErrnoException) =>
      resolve(`The command could not be started (${error.code}).`),
    );
    child.once("close", (code, killer) =>
      resolve(
        code === 0
          ? undefined
          : killer
            ? `The command was ended by ${killer}.`
            : `The command exited with status ${code}.`,
      ),
    );
  });
  signal.removeEventListener("abort", stop);
  return failure ? { failure } : resultsIn(results);
}

async function resultsIn(path: string): Promise<RunEnd> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile())
    return { failure: "The command wrote no results. Write them to the file that BASISBOOK_RESULTS names." };
  if (stats.size > MAX_RESULTS_BYTES)
    return { failure: "Results may have at most 10,000 rows and 4 MB. Report fewer segments." };
  const bytes = await readFile(path);
  // Windows PowerShell writes UTF-16, and other Windows programs their code page.
  const marked = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
  try {
    return { results: storable(new TextDecoder(marked, { fatal: true }).decode(bytes)) };
  } catch {
    return { results: storable(new TextDecoder("windows-1252").decode(bytes)) };
  }
}
