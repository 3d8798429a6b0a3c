import type { Command } from "commander";
import { dataOption } from "../installation/data-option.js";
import type { GroupOptions } from "./group.js";
import type { TokenOptions } from "./token.js";
import type { AddOptions, PasswordOptions } from "./user.js";

const PASSWORD_STDIN =
  "read the password from standard input (default: ask on a terminal, or else generate one)";

const SIGN_ON = "the identity provider's groups whose people become members as they sign in";

function addGroupCommands(program: Command): void {
  const group = program.command("group").description("make, change or list groups of accounts");
  group
    .command("create")
    .description("make a group, for an area of the approval policy to name")
    .argument("<name>", "cannot be changed")
    .option("--add <account...>", "its first members")
    .option("--sign-on <group...>", SIGN_ON)
    .option("--json", "print the group as JSON")
    .addOption(dataOption())
    .action(async (name: string, options: GroupOptions) => {
      await (await import("./group.js")).runCreate(name, options);
    });
  group
    .command("update")
    .description("change who is in a group")
    .argument("<name>", "the group")
    .option("--add <account...>", "accounts to add")
    .option("--remove <account...>", "accounts to remove")
    .option("--sign-on <group...>", SIGN_ON)
    .option("--no-sign-on", "stop filling it from the identity provider")
    .option("--json", "print the group as JSON")
    .addOption(dataOption())
    .action(async (name: string, options: GroupOptions) => {
      await (await import("./group.js")).runUpdate(name, options);
    });
  group
    .command("list")
    .description("list the groups and their members")
    .option("--json", "print them as JSON")
    .addOption(dataOption())
    .action(async (options: GroupOptions) => {
      await (await import("./group.js")).runList(options);
    });
}

export function addAccountCommands(program: Command): void {
  const user = program.command("user").description("make an account, or reset its password");
  user
    .command("add")
    .description("make an account")
    .argument("<name>", "how it signs in and appears in the trail; cannot be changed")
    .requiredOption("--role <role...>", "actuary, reviewer, chief-actuary, auditor, reader, admin or runner")
    .option("--email <address>", "where requests for review are sent")
    .option("--password-stdin", PASSWORD_STDIN)
    .option("--json", "print the account as JSON")
    .addOption(dataOption())
    .action(async (name: string, options: AddOptions) => {
      await (await import("./user.js")).runAdd(name, options);
    });
  user
    .command("reset-password")
    .description("set a new password, and revoke the sign-ins and tokens that the account made itself")
    .argument("<name>", "the account")
    .option("--password-stdin", PASSWORD_STDIN)
    .option("--json", "print the account as JSON")
    .addOption(dataOption())
    .action(async (name: string, options: PasswordOptions) => {
      await (await import("./user.js")).runResetPassword(name, options);
    });

  addGroupCommands(program);

  program
    .command("token")
    .description("make an API token")
    .command("create")
    .description("make an API token for an account, and print it alone on standard output")
    .argument("<name>", "the account")
    .option("--label <text>", "what the token is for")
    .option("--days <number>", "how long it lasts (default: until it is revoked)")
    .option("--read-only", "for a spreadsheet: it opens only approved tables and rates, under /data")
    .addOption(dataOption())
    .action(async (name: string, options: TokenOptions) => {
      await (await import("./token.js")).runCreate(name, options);
    });
}
