import { describe, expect, it, vi } from "vitest";
import { freshInstallation } from "../../../test/support/fresh-installation.js";
import { CHANGE_CHANNEL } from "./changes.js";
import { onChange } from "./installation.js";

describe("an installation", () => {
  it("never opens a demo as real, nor a real one as a demo", async () => {
    const demo = await freshInstallation({ demo: true });
    const real = await freshInstallation();
    await expect(freshInstallation({ databaseUrl: demo.databaseUrl, demo: false })).rejects.toThrow(
      /cannot become real/,
    );
    await expect(freshInstallation({ databaseUrl: real.databaseUrl, demo: true })).rejects.toThrow(
      /cannot be opened as a demo/,
    );
    expect(await freshInstallation({ databaseUrl: demo.databaseUrl })).toMatchObject({
      id: demo.id,
      demo: true,
    });
  });

  it("hears of changes again after losing its connection", async () => {
    const installation = await freshInstallation();
    const listener = vi.fn();
    const heard = (times: number) => vi.waitFor(() => expect(listener).toHaveBeenCalledTimes(times), 30_000);
    onChange(installation, listener);
    await heard(1);
    await installation.db.$executeRaw`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND query LIKE 'LISTEN%'`;
    await heard(2);
    await installation.db.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, '')`;
    await heard(3);
  });
});
