import type { Page } from "playwright-core";

// It listens in the page, so nothing that a test does there can go uncounted.
const LISTEN = `(() => {
  let last;
  addEventListener("pointerdown", ({ target }) => { last = target; spent("clicks"); }, true);
  addEventListener("input", ({ target }) => {
    if (target.type === "file") return spent("uploads");
    if (target.tagName === "SELECT") return spent("choices");
    const wasClicked = target === last || target.closest("[role=grid]") || /checkbox|radio/.test(target.type);
    if (!wasClicked) spent("fields");
    last = target;
  }, true);
})()`;

/** What people did in some pages: presses of the mouse, fields typed in, choices from lists, and file dialogs. */
export function effortMeter() {
  const spent = { clicks: 0, fields: 0, choices: 0, uploads: 0 };
  async function watch<P extends Page>(page: P) {
    await page.exposeFunction("spent", (kind: keyof typeof spent) => void (spent[kind] += 1));
    await page.addInitScript(LISTEN);
    await page.evaluate(LISTEN);
    return page;
  }
  return { spent, watch };
}
