import type { Command } from "commander";
import { dataOption } from "../installation/data-option.js";
import type { BackupOptions } from "./backups.js";

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("write the whole installation, with its uploads and keys, to one file; it may be running")
    .argument("<file>", "the file to write")
    .addOption(dataOption())
    .option("--json", "print JSON")
    .action(async (file: string, options: BackupOptions) =>
      (await import("./backups.js")).backup(file, options),
    );
  program
    .command("restore")
    .description("check a backup and load it into a new data folder or an empty database")
    .argument("<file>", "a file that `basisbook backup` wrote")
    .addOption(dataOption())
    .option("--json", "print JSON")
    .action(async (file: string, options: BackupOptions) =>
      (await import("./backups.js")).restore(file, options),
    );
}
