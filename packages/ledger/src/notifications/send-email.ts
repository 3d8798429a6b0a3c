import { Socket } from "node:net";
import type { Delivery } from "@basisbook/db";
import { connectionTrouble } from "./connection-trouble.js";
import type { MailSettings } from "./delivery-settings.js";
import type { Letter } from "./letters.js";
import type { Outcome } from "./post-webhook.js";

/** As RFC 5321 asks. A relay may scan a message before it accepts it, and giving up sooner would send it twice. */
const REPLY_MS = 10 * 60_000;

/** Plain text only, so that nothing a user typed can become markup. */
export async function sendEmail(
  { id, recipient, payload }: Delivery,
  { smtpUrl, from, publicUrl }: MailSettings,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Outcome> {
  const { subject, text, path } = JSON.parse(payload) as Letter;
  const { createTransport } = await import("nodemailer");
  const socket = new Socket();
  const transport = createTransport({
    url: smtpUrl,
    socket,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: REPLY_MS,
    // A password must never travel in the clear.
    requireTLS: new URL(smtpUrl).username !== "",
  });
  const cutOff = new Promise((_resolve, reject) =>
    signal.addEventListener("abort", () => reject(signal.reason)),
  );
  try {
    const sending = transport.sendMail({
      from,
      to: { name: "", address: recipient },
      subject: `[Basisbook] ${subject}`,
      text: publicUrl ? `${text}\n\n${new URL(path, publicUrl).href}\n` : `${text}\n`,
      messageId: `<${id}@basisbook.invalid>`,
      headers: { "Auto-Submitted": "auto-generated" },
    });
    await Promise.race([sending, cutOff]);
    return {};
  } catch (error) {
    const { responseCode, code } = error as { responseCode?: number; code?: string };
    if (!responseCode) return { error: connectionTrouble("The mail server", error as Error) };
    const final = code === "EENVELOPE" && responseCode >= 500;
    return { statusCode: responseCode, error: `The mail server answered ${responseCode}.`, final };
  } finally {
    transport.close();
    socket.destroy();
  }
}
