import type { Command } from "commander";
import { dataOption, type DataOptions } from "../installation/data-option.js";
import type { VerifyOptions } from "./verify.js";

export function addAuditCommands(program: Command): void {
  const audit = program.command("audit").description("export the trail, or fix its signing");
  audit
    .command("export")
    .description("write the whole trail as JSON Lines, under a signed checkpoint")
    .requiredOption("--out <file>", "the file to write")
    .option("--json", "print the checkpoint as JSON")
    .addOption(dataOption())
    .action(async (options: DataOptions & { out: string; json?: boolean }) => {
      await (await import("./audit.js")).runExport(options);
    });
  audit
    .command("resume")
    .description(
      "sign again after the key was lost or the database was put back in time; recorded in the trail",
    )
    .requiredOption("--reason <text>", "what happened")
    .addOption(dataOption())
    .action(async (options: DataOptions & { reason: string }) => {
      await (await import("./audit.js")).runResume(options);
    });

  program
    .command("verify")
    .description("check an audit export or an evidence pack, with no server; exit 1 if it is not sound")
    .argument("<file>", "an export (.jsonl) or a pack (.zip)")
    .option("--public-key <key>", "the key that must have signed it: 64 hexadecimal digits, or a file")
    .option("--checkpoint <file>", "an earlier checkpoint, export or pack that it must agree with")
    .option("--json", "print the verdict as JSON")
    .action(async (file: string, options: VerifyOptions) => {
      await (await import("./verify.js")).runVerify(file, options);
    });
}
