import type { Command } from "commander";
import { type OutputOptions, withOutputOptions } from "../offline/options.js";

export function addDiffCommand(program: Command): void {
  const command = program
    .command("diff")
    .description("say what differs between two bases, products or approval policies")
    .argument("<before>", "a JSON or YAML document")
    .argument("<after>", "another, of the same kind");
  withOutputOptions(command).action(async (before: string, after: string, options: OutputOptions) => {
    await (await import("./show-diff.js")).showDiff(before, after, options);
  });
}
