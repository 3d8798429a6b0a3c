import { type Command, Option } from "commander";
import { serverOption } from "../propose/server-option.js";
import type { PullOptions } from "./pull.js";
import type { ReconcileOptions } from "./reconcile.js";
import type { RunnerOptions } from "./runner.js";

export function addModelCommands(program: Command): void {
  program
    .command("runner")
    .description(
      "run an external model for each impact that needs it, with a runner's token in BASISBOOK_TOKEN",
    )
    .usage("MODEL [--watch PATH...] [--once] -- COMMAND...")
    .argument("<model>", "the model's key")
    .argument(
      "[command...]",
      "after --: reads the folder in BASISBOOK_INPUTS, and writes the CSV in BASISBOOK_RESULTS",
    )
    .option("--watch <path...>", "the model's code and policy data, which are hashed into its fingerprint")
    .option("--once", "do the runs that are waiting and stop; exit 1 if any failed")
    .addOption(serverOption())
    .action(async (model: string, command: string[], options: RunnerOptions) => {
      await (await import("./runner.js")).runRunner(model, command, options);
    });

  program
    .command("pull")
    .description("write a model's approved inputs and a manifest, with the token in BASISBOOK_TOKEN")
    .argument("<model>", "the model's key")
    .requiredOption("--out <dir>", "the folder to write them to")
    .addOption(new Option("--release <name>", "as in this release").conflicts("asOf"))
    .option("--as-of <date>", "as in force on this date, YYYY-MM-DD (default: today)")
    .addOption(serverOption())
    .action(async (model: string, options: PullOptions) => {
      await (await import("./pull.js")).runPull(model, options);
    });

  program
    .command("reconcile")
    .description(
      "compare the files that production ran with those approved, and record it; exit 1 if they differ",
    )
    .argument("<model>", "the model's key")
    .argument("<dir>", "the folder that production read")
    .option("--release <name>", "the release to compare with (default: the versions in force today)")
    .option("--json", "print the reconciliation as JSON")
    .addOption(serverOption())
    .action(async (model: string, dir: string, options: ReconcileOptions) => {
      await (await import("./reconcile.js")).runReconcile(model, dir, options);
    });
}
