import { type Command, InvalidArgumentError } from "commander";
import type { ProposeOptions } from "./propose.js";
import { serverOption } from "./server-option.js";

function versionNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Give a version number, such as 3.");
  return Number(text);
}

export function addProposeCommand(program: Command): void {
  program
    .command("propose")
    .description(
      "upload what a file cites and open a proposal on a server, with the token in BASISBOOK_TOKEN",
    )
    .argument(
      "<file>",
      "a basis, a product or a proposal that lists several (YAML or JSON), or a table's file",
    )
    .addOption(serverOption())
    .option("--title <text>", "the change in a line")
    .option("--rationale <text>", "why it is needed")
    .option("--effective-from <date>", "YYYY-MM-DD (default: today)")
    .option("--key <key>", "for a basis or a table: its key (a basis's default: the file's name)")
    .option("--based-on <version>", "for something that exists: the version that you edited", versionNumber)
    .option("--until-next-version", "end the change where a later-dated version starts")
    .option("--submit", "send it for review at once")
    .option("--json", "print the proposal as JSON")
    .action(async (file: string, options: ProposeOptions) => {
      await (await import("./propose.js")).runPropose(file, options);
    });
}
