import { InputError } from "@basisbook/calc";
import { createToken, SYSTEM } from "@basisbook/ledger";
import type { DataOptions } from "../installation/data-option.js";
import { withInstallation } from "../installation/with-installation.js";

const DAY_MS = 86_400_000;

export interface TokenOptions extends DataOptions {
  readonly label?: string;
  readonly days?: string;
  readonly readOnly?: boolean;
}

export async function runCreate(accountName: string, options: TokenOptions): Promise<void> {
  const { label, days, readOnly } = options;
  if (days !== undefined && !/^[1-9]\d{0,4}$/.test(days)) {
    throw InputError.at("--days", "Write a whole number from 1 to 99999.");
  }
  const { secret } = await withInstallation(options, (installation) => {
    const expiresAt = days ? new Date(installation.now().getTime() + Number(days) * DAY_MS) : null;
    return createToken(installation, SYSTEM, { accountName, label, expiresAt, readOnly });
  });
  console.log(secret);
}
