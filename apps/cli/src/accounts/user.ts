import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { InputError } from "@basisbook/calc";
import {
  type Account,
  createAccount,
  generatePassword,
  readAccount,
  resetPassword,
  SYSTEM,
} from "@basisbook/ledger";
import type { DataOptions } from "../installation/data-option.js";
import { dataDirOf, hasNoInstallation, withInstallation } from "../installation/with-installation.js";

export interface PasswordOptions extends DataOptions {
  readonly passwordStdin?: boolean;
  readonly json?: boolean;
}

export interface AddOptions extends PasswordOptions {
  readonly role: readonly string[];
  readonly email?: string;
}

export async function runAdd(name: string, options: AddOptions): Promise<void> {
  const chosen = await chosenPassword(options);
  const password = chosen ?? generatePassword();
  const roles = options.role.flatMap((role) => role.split(","));
  if (hasNoInstallation(options)) {
    console.error(
      `There is no installation in ${dataDirOf(options)}, so a new one is made there. If you meant another, name its folder with --data.`,
    );
  }
  const account = await withInstallation({ ...options, create: true }, (installation) =>
    createAccount(installation, SYSTEM, { name, roles, email: options.email, password }),
  );
  report(
    `Made the account ${account.name} (${account.roles.join(", ")}).`,
    account,
    chosen ? undefined : password,
    options,
  );
}

export async function runResetPassword(name: string, options: PasswordOptions): Promise<void> {
  const chosen = await chosenPassword(options);
  const password = chosen ?? generatePassword();
  const account = await withInstallation(options, async (installation) => {
    const { id } = await readAccount(installation, SYSTEM, name);
    return resetPassword(installation, SYSTEM, id, password);
  });
  report(`Reset the password of ${account.name}.`, account, chosen ? undefined : password, options);
}

function report(
  done: string,
  { id, name, roles }: Account,
  generated: string | undefined,
  { json }: PasswordOptions,
): void {
  if (json) console.log(JSON.stringify({ id, name, roles, password: generated }));
  else console.log(generated ? `${done}\nIts password is shown only now: ${generated}` : done);
}

/** Nothing when one is to be generated. A password is never an argument, which other users of the machine can see. */
async function chosenPassword({ passwordStdin }: PasswordOptions): Promise<string | undefined> {
  if (passwordStdin) return (await text(process.stdin)).replace(/^\uFEFF|\r?\n$/g, "");
  if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined;

  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  terminal.once("SIGINT", () => process.exit(130));
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(question: string): Promise<string> {
    process.stderr.write(question);
    const line = await lines.next();
    process.stderr.write("\n");
    if (line.done) throw InputError.at("password", "None was given, so nothing was changed.");
    return line.value;
  }

  try {
    const password = await ask("Password (12 characters or more; Enter to generate one): ");
    if (!password) return undefined;
    if (password !== (await ask("Again: ")))
      throw InputError.at("password", "The two differ. Run the command again.");
    return password;
  } finally {
    terminal.close();
  }
}
