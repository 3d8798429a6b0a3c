import type { InputError } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { readApiSettings } from "./settings.js";

function refusal(environment: Record<string, string>) {
  try {
    readApiSettings(environment);
  } catch (error) {
    return error as InputError;
  }
  throw new Error("These settings were accepted.");
}

describe("the API's settings", () => {
  it("allow by default 100 requests a second, pages of 100, batches of 1,000 and uploads of 1 GB", () => {
    const { limits } = readApiSettings({});
    expect(limits.requestsPerSecond).toBeGreaterThanOrEqual(100);
    expect(limits.pageSize).toBeGreaterThanOrEqual(100);
    expect(limits.batchSize).toBeGreaterThanOrEqual(1000);
    expect(limits.uploadBytes).toBeGreaterThanOrEqual(2 ** 30);
  });

  it("name every wrong or misspelt variable at once, and repeat no secret", () => {
    const { problems, message } = refusal({
      BASISBOOK_LIMIT_DEPTH: "0",
      BASISBOOK_LIMIT_PAGESIZE: "10",
      BASISBOOK_METRICS_TOKEN: "brief",
      BASISBOOK_PROXIES: "true",
    });
    expect(problems.map(({ path }) => path).sort()).toEqual([
      "BASISBOOK_LIMIT_DEPTH",
      "BASISBOOK_LIMIT_PAGESIZE",
      "BASISBOOK_METRICS_TOKEN",
      "BASISBOOK_PROXIES",
    ]);
    expect(message).not.toContain("brief");
  });

  it("refuse single sign-on that is half set up, or whose provider is not behind TLS", () => {
    const { problems } = refusal({
      BASISBOOK_OIDC_ISSUER: "http://login.example.com",
      BASISBOOK_OIDC_ROLES: '{"Risk": "king"}',
    });
    expect(problems.map(({ path }) => path)).toEqual([
      "BASISBOOK_URL",
      "BASISBOOK_OIDC_ISSUER",
      "BASISBOOK_OIDC_CLIENT_ID",
      "BASISBOOK_OIDC_ROLES",
    ]);
  });
});
