import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { cleanUpLater } from "./clean-up.js";

export type Environment = Record<string, string | undefined>;

export interface LaunchOptions {
  readonly env?: Environment;
  readonly cwd?: string;
  /** Another copy of the command than the checkout's. */
  readonly command?: string;
  /** A program, with its arguments, that runs it. */
  readonly within?: string[];
}

const COMMAND = fileURLToPath(new URL("../../apps/cli/bin/basisbook.js", import.meta.url));

/** Settings in the developer's own shell must never point a test at their data. */
const isSetting = (name: string) => /^(DATABASE_URL|REDIS_URL|BASISBOOK_.*)$/.test(name);

export const hasEnded = (child: ChildProcess) => child.exitCode !== null || child.signalCode !== null;

/** Starts the built `basisbook` command. It is stopped after the test, or the file, if it still runs. */
export function launch(args: string[], { env, cwd, command = COMMAND, within = [] }: LaunchOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !isSetting(name));
  const [program, ...rest] = [...within, process.execPath, command, ...args];
  const child = spawn(program!, rest, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const ended = once(child, "close").then(([code]) => ({ code: code as number | null, ...output }));

  /** Resolves once the command and its workers have ended. */
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  cleanUpLater(stop);

  /** The first match on standard output. Fails, with all the output, if the command ends first. */
  const printed = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout);
        if (match) resolve(match);
      };
      look();
      child.stdout.on("data", look);
      void ended.then(({ code, stdout, stderr }) => reject(new Error(`Exit ${code}:\n${stdout}${stderr}`)));
    });

  return { child, output, ended, stop, printed };
}

/** Runs a command to its end: `{code, stdout, stderr}`. */
export const basisbook = (args: string[], options?: LaunchOptions) => launch(args, options).ended;
