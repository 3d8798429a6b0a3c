import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { freshFolder } from "../support/fresh-installation.js";

/** The text of each cell under a table's headings, with any total last. */
export async function rowsOf(page: Page, name: string) {
  const table = page.getByRole("table", { name, exact: true });
  await table.waitFor();
  const rows = await table.locator("tbody tr, tfoot tr").allInnerTexts();
  return rows.map((row) => row.split("\t").map((cell) => cell.trim()));
}

/** The first number in a text such as "−1,234.50" or "98.2%". */
export const numberIn = (text = "") =>
  Number(/-?\d[\d.]*/.exec(text.replaceAll(",", "").replace("−", "-"))?.[0]);

/** A headline figure, by its label. */
export async function headline(page: Page, name: string) {
  return numberIn(await page.getByRole("group", { name, exact: true }).locator("> div").first().innerText());
}

export const press = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();

export const follow = (within: Page | Locator, name: string) =>
  within.getByRole("link", { name, exact: true }).click();

/** Follows an entry of the menu, under whichever heading it is folded. */
export async function goTo(page: Page, name: string) {
  const menu = page.getByRole("navigation", { name: "Main" });
  await menu.waitFor();
  const link = menu.getByRole("link", { name, exact: true });
  while (!(await link.count())) await menu.getByRole("button", { expanded: false }).first().click();
  await link.click();
}

/** Waits until it is open, since the last tab's controls stay for a moment and may have the same names. */
export async function openTab(page: Page, name: string | RegExp) {
  await page.getByRole("tab", { name }).click();
  await page.getByRole("tab", { name, selected: true }).first().waitFor();
}

/** Clicks, and returns the path of the file that the browser then saves, under its own name. */
export async function downloaded(control: Locator) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  const path = join(freshFolder(), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

/** Presses a button that asks for a file, and gives it one: a path, several, or a name with its text. */
export async function chooseFile(
  page: Page,
  button: string,
  file: string | string[] | { name: string; text: string },
) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles(
    typeof file === "string" || Array.isArray(file)
      ? file
      : { name: file.name, mimeType: "text/csv", buffer: Buffer.from(file.text) },
  );
}

/** A titled section of a page. */
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

/** Approves a proposal, and confirms it where the page asks, as it does for the last approval needed. */
export async function approveIn(page: Page) {
  await press(page, "Approve");
  const dialog = page.getByRole("dialog", { name: "Yours is the last approval needed" });
  const recorded = page.getByText("Your review is recorded.").first();
  await dialog.or(recorded).first().waitFor();
  if (!(await dialog.count())) return;
  await press(dialog, "Approve");
  await recorded.waitFor();
}
