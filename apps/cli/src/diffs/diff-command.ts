import type { Command } from "commander";
import { withOutputOptions } from "../offline/options.js";
import type { DiffOptions } from "./show-diff.js";

export function addDiffCommand(program: Command): void {
  const command = program
    .command("diff")
    .description("say what differs between two bases, products, approval policies or tables")
    .argument("<before>", "a JSON or YAML document, or a table as CSV, TSV, .fac or .xlsx")
    .argument("<after>", "another, of the same kind")
    .option("--sheet <name>", "for tables in workbooks: the sheet")
    .option("--key-columns <names...>", "for tables: the columns that tell their rows apart");
  withOutputOptions(command).action(async (before: string, after: string, options: DiffOptions) => {
    await (await import("./show-diff.js")).showDiff(before, after, options);
  });
}
