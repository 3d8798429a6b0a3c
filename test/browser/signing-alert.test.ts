import { rmSync } from "node:fs";
import { join } from "node:path";
import { signTrail } from "@basisbook/ledger";
import { expect, it } from "vitest";
import { describeWith } from "../support/prerequisites.js";
import { startServer } from "../support/start-server.js";
import { until } from "../support/until.js";
import { expectAccessible, signIn } from "./browser.js";

const PASSWORD = "a long enough password";

describeWith(["Chromium"], "the home page", () => {
  it("says that the signing key is lost, until signing resumes", async () => {
    const server = await startServer({ part: "api" });
    await server.as("actuary", ["actuary"], PASSWORD);
    await server.withInstallation(signTrail);
    const page = await signIn(server.url, "actuary", PASSWORD);
    rmSync(join(server.dataDir, "keys", "audit.pem"));

    const alert = page.getByRole("alert").filter({ hasText: "The audit trail is not being signed" });
    await until(() => (server.output.stdout + server.output.stderr).includes("not being signed"));
    await page.reload();
    expect(await alert.innerText()).toContain("basisbook audit resume");
    await expectAccessible(page);

    expect(await server.command("audit", "resume", "--reason", "The key was lost")).toMatchObject({
      code: 0,
    });
    const answered = page.waitForResponse(
      (response) => !!response.request().postData()?.includes("SigningProblem"),
    );
    await page.reload();
    expect((await (await answered).json()).data).toEqual({ signingProblem: null });
    expect(await alert.count()).toBe(0);
  });
});
