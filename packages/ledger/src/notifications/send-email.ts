import type { Delivery } from "@basisbook/db";
import type { MailSettings } from "./delivery-settings.js";
import type { Letter } from "./letters.js";
import type { Outcome } from "./post-webhook.js";

/** Plain text only, so that nothing a user typed can become markup. */
export async function sendEmail(
  { id, recipient, payload }: Delivery,
  { smtpUrl, from, publicUrl }: MailSettings,
  timeoutMs: number,
): Promise<Outcome> {
  const { subject, text, path } = JSON.parse(payload) as Letter;
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    url: smtpUrl,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
    // A password must never travel in the clear.
    requireTLS: new URL(smtpUrl).username !== "",
  });
  try {
    await transport.sendMail({
      from,
      to: { name: "", address: recipient },
      subject: `[Basisbook] ${subject}`,
      text: publicUrl ? `${text}\n\n${new URL(path, publicUrl).href}\n` : `${text}\n`,
      messageId: `<${id}@basisbook.invalid>`,
      headers: { "Auto-Submitted": "auto-generated" },
    });
    return {};
  } catch (error) {
    const { responseCode, code } = error as { responseCode?: number; code?: string };
    if (!responseCode) return { error: `The mail server could not be reached (${code ?? "no code"}).` };
    const final = code === "EENVELOPE" && responseCode >= 500;
    return { statusCode: responseCode, error: `The mail server answered ${responseCode}.`, final };
  } finally {
    transport.close();
  }
}
