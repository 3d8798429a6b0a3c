import type { Command } from "commander";
import { addAccountCommands } from "./accounts/account-commands.js";
import { addAuditCommands } from "./audit/audit-commands.js";
import { addBackupCommands } from "./backups/backup-commands.js";
import { addDiffCommand } from "./diffs/diff-command.js";
import { addModelCommands } from "./models/model-commands.js";
import { addOfflineCommands } from "./offline/offline-commands.js";
import { addProposeCommand } from "./propose/propose-command.js";
import { addServerCommands } from "./server/server-commands.js";
import { addTableCommand } from "./tables/table-command.js";
import { addAdoptCommand } from "./adopt/adopt-command.js";

/**
 * Each adds its commands with `program.command(...)`, and imports what it needs inside its action
 * (`await import(...)`), so that no command pays for loading the others.
 */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  // One line for each feature.
  addServerCommands,
  addOfflineCommands,
  addDiffCommand,
  addTableCommand,
  addAdoptCommand,
  addProposeCommand,
  addModelCommands,
  addAccountCommands,
  addAuditCommands,
  addBackupCommands,
];
