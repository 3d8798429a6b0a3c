import type { Command } from "commander";
import type { AdoptOptions } from "./adopt.js";

export function addAdoptCommand(program: Command): void {
  program
    .command("adopt")
    .description("write a proposal for a model and the tables in its folder, for basisbook propose")
    .argument("<folder>", "the model's input folder, or one workbook")
    .requiredOption("--as <key>", "the model's key, such as ul; each table's key starts with it")
    .requiredOption("--out <file>", "the proposal to write, as YAML or .json")
    .action(async (folder: string, options: AdoptOptions) => {
      await (await import("./adopt.js")).runAdopt(folder, options);
    });
}
