import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Delivery } from "@basisbook/db";
import { expect, it } from "vitest";
import { describeWith } from "../../../../test/support/prerequisites.js";
import { until } from "../../../../test/support/until.js";
import { companyCertificate, startMailServer } from "./receivers.fixture.js";
import { sendEmail } from "./send-email.js";

const payload = JSON.stringify({ subject: "Subject", text: "Text", path: "/" });
const delivery = { id: "1", recipient: "reviewer@example.invalid", payload } as Delivery;
const settings = (scheme: string, port: number) => ({
  smtpUrl: `${scheme}://127.0.0.1:${port}`,
  from: "basisbook@example.invalid",
  publicUrl: undefined,
});

it("gives up on a relay that has not accepted a message when it is told to", async () => {
  const { port, messages } = await startMailServer({ scanning: new Promise(() => {}) });
  const stop = new AbortController();
  const sending = sendEmail(delivery, settings("smtp", port), 120_000, stop.signal);
  await until(() => messages.length);
  stop.abort();
  expect((await sending).error).toBeDefined();
});

describeWith(["OpenSSL"], "a relay with a company certificate", () => {
  it.each(["smtp", "smtps"])("over %s is said to be untrusted, and the advice works", async (scheme) => {
    const certificate = companyCertificate();
    const { port, messages } = await startMailServer({ certificate, secure: scheme === "smtps" });
    const args = [delivery, settings(scheme, port), 120_000] as const;
    const { error } = await sendEmail(...args, new AbortController().signal);
    expect(error).toMatch(/certificate comes from an authority that is not trusted.*NODE_EXTRA_CA_CERTS/);
    expect(messages).toEqual([]);

    // Node.js reads the variable only as it starts.
    const built = new URL("./send-email.js", import.meta.url).href.replace(
      "/src/notifications/",
      "/dist/notifications/",
    );
    const script = `import("${built}").then(({ sendEmail }) => sendEmail(...${JSON.stringify(args)}, new AbortController().signal))`;
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: certificate.file };
    await promisify(execFile)(process.execPath, ["-e", script], { env });
    expect(messages).toHaveLength(1);
  });
});
