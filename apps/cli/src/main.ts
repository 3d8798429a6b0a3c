import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { COMMANDS } from "./commands.js";
import { dropServiceLinks } from "./installation/service-links.js";

const BAD_INPUT = 2;
const FAULT = 70;

/** By name, since importing these classes would load the database client for every command. */
const PLAIN_ERRORS = ["InputError", "OperatorError", "Refusal"];

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  // A system call's own message names the file and what was wrong with it.
  if (error instanceof Error && (PLAIN_ERRORS.includes(error.name) || "syscall" in error)) {
    console.error(error.message);
    return BAD_INPUT;
  }
  console.error("Basisbook failed, and this is a fault of its own:", error);
  return FAULT;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

dropServiceLinks(process.env);

// The published manifest, which lies as far up in an installed copy as in a checkout.
const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };

const program = new Command("basisbook")
  .description("Pull requests for actuarial assumptions.")
  .version(version)
  .showHelpAfterError("Add --help to see how this command is used.")
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
