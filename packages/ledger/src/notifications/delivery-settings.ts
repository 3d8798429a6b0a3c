import { InputError, type Problem } from "@basisbook/calc";
import { ALLOW_SETTING, isNetwork } from "./targets.js";

export interface MailSettings {
  readonly smtpUrl: string;
  readonly from: string;
  /** Where people open Basisbook, for links. */
  readonly publicUrl: string | undefined;
}

export interface DeliverySettings {
  /** Private networks that webhooks may reach all the same. */
  readonly allowedNetworks: readonly string[];
  readonly mail: MailSettings | undefined;
}

export function readDeliverySettings(
  environment: Readonly<Record<string, string | undefined>>,
): DeliverySettings {
  const {
    BASISBOOK_SMTP_URL: smtpUrl,
    BASISBOOK_MAIL_FROM: from = "",
    BASISBOOK_URL: publicUrl,
  } = environment;
  const allowedNetworks = (environment[ALLOW_SETTING] ?? "").split(/[\s,]+/).filter(Boolean);

  const problems: Problem[] = allowedNetworks
    .filter((network) => !isNetwork(network))
    .map((network) => ({
      path: ALLOW_SETTING,
      message: `"${network}" is not an address or a network. Write a list such as 10.20.0.0/16,127.0.0.1.`,
    }));
  if (smtpUrl && !(/^smtps?:\/\/./.test(smtpUrl) && URL.canParse(smtpUrl))) {
    problems.push({
      path: "BASISBOOK_SMTP_URL",
      message: "Write it as smtps://user:password@host:465, or smtp://….",
    });
  }
  if (smtpUrl && !from.includes("@")) {
    problems.push({
      path: "BASISBOOK_MAIL_FROM",
      message: "Give the address that Basisbook's emails come from.",
    });
  }
  if (problems.length > 0) throw new InputError(problems);
  return {
    allowedNetworks,
    mail: smtpUrl ? { smtpUrl, from, publicUrl: publicUrl || undefined } : undefined,
  };
}
