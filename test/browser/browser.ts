import axe from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { cleanUpAfterFile } from "../support/clean-up.js";
import { chromiumPath } from "../support/prerequisites.js";

export const PHONE = { viewport: { width: 390, height: 844 } };

let launched: Promise<Browser> | undefined;

async function launch() {
  const browser = await chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu"] });
  cleanUpAfterFile(() => ((launched = undefined), browser.close()));
  return browser;
}

/**
 * A page with cookies of its own, on this server. The test fails if the page logs an error, throws,
 * breaks its Content-Security-Policy or asks another host for anything. A test that means to cause
 * one of those takes it out of `faults`.
 */
export async function openPage(url: string, options: BrowserContextOptions = {}) {
  launched ??= launch();
  const context = await (
    await launched
  ).newContext({
    baseURL: url,
    viewport: { width: 1360, height: 900 },
    reducedMotion: "reduce",
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(120_000);
  const faults: string[] = [];
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(`${message.text()} (${message.location().url})`);
  });
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`Asked for ${request.url()}`);
  });
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") {
      for (const page of context.pages())
        console.log(`${page.url()} showed:\n${await page.locator("body").innerText()}`);
    }
    await context.close();
    expect(faults).toEqual([]);
  });
  return Object.assign(await context.newPage(), { faults });
}

/** Signs in to the demo by the role's button, such as "Chief actuary", and lands on `path`. */
export async function signInToDemo(url: string, role: string, path = "/", options?: BrowserContextOptions) {
  const page = await openPage(url, options);
  await page.goto(path);
  await page.getByRole("button", { name: `Sign in as ${role}`, exact: true }).click();
  await page.getByRole("button", { name: /^Account:/ }).waitFor();
  return page;
}

export async function signIn(url: string, name: string, password: string, path = "/") {
  const page = await openPage(url);
  await page.goto(path);
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await page.getByRole("button", { name: /^Account:/ }).waitFor();
  return page;
}

/** Once the page has loaded: axe finds nothing serious in it, and neither it nor its figures are wider than the window. */
export async function expectAccessible(page: Page) {
  await page.locator("body:has(h1):not(:has([aria-busy=true]))").waitFor();
  // Evaluated, not added as a script, which the page's policy would refuse.
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const violations = await page.evaluate<axe.Result[]>(
    `axe.run({ resultTypes: ["violations"] }).then(({ violations }) => violations)`,
  );
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
    );
  expect(serious, page.url()).toEqual([]);
  const overflow = await page.evaluate(
    "document.documentElement.scrollWidth - document.documentElement.clientWidth",
  );
  expect(overflow, `${page.url()} scrolls sideways`).toBe(0);
  const cutOff = await page.evaluate(`[
    ...[...document.querySelectorAll("table[data-stacks]")]
      .filter((table) => innerWidth < 576 && table.scrollWidth > table.parentElement.clientWidth),
    ...[...document.querySelectorAll(".figures[role=group] > div")].filter((one) => one.scrollWidth > one.clientWidth),
  ].map((element) => element.innerText.slice(0, 80))`);
  expect(cutOff, `${page.url()} hides figures`).toEqual([]);
}
