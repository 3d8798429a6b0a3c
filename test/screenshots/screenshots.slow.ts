/** `npm run screenshots`: the pictures in docs/images, from the demo. */
import { fileURLToPath } from "node:url";
import { beforeAll, it } from "vitest";
import { expectAccessible, signInToDemo } from "../browser/browser.js";
import { describeWith } from "../support/prerequisites.js";

import { type Server, startServer } from "../support/start-server.js";

interface Picture {
  readonly role: string;
  /** With a key of `ids`, such as `REVIEW`, for the id of the demo's. */
  readonly path: string;
  /** Of the window, in pixels: down to the end of what is worth showing. */
  readonly height: number;
  readonly colorScheme?: "dark";
}

const PICTURES: Record<string, Picture> = {
  home: { role: "Chief actuary", path: "/", height: 875 },
  basis: { role: "Actuary", path: "/bases/best-estimate", height: 875 },
  proposing: { role: "Actuary", path: "/proposals/REVIEW/edit", height: 900 },
  review: { role: "Chief actuary", path: "/proposals/REVIEW", height: 1450 },
  premiums: { role: "Actuary", path: "/premiums?product=TERM&tab=charts", height: 1075, colorScheme: "dark" },
  valuation: { role: "Chief actuary", path: "/valuations/VALUATION", height: 643 },
  close: { role: "Reviewer", path: "/closes/CLOSE", height: 860 },
  study: { role: "Actuary", path: "/studies/STUDY", height: 1000 },
  model: { role: "Actuary", path: "/models/ul", height: 850 },
  register: { role: "Chief actuary", path: "/register", height: 800 },
  committee: { role: "Chief actuary", path: "/committee", height: 900 },
  audit: { role: "Auditor", path: "/audit?key=best-estimate", height: 620 },
};

describeWith(["Chromium"], "the pictures in the docs", () => {
  let demo: Server;
  let ids: Record<string, string>;
  beforeAll(async () => {
    demo = await startServer({ demo: true });
    const { proposals, currentValuation, closes, studies } = await (
      await demo.as("auditor")
    ).graphql(
      "{ proposals(statuses: [IN_REVIEW]) { nodes { id title } } currentValuation { id } closes { nodes { id } } studies { nodes { id } } }",
    );
    ids = {
      REVIEW: proposals.nodes.find(({ title }: any) => title.startsWith("Annual review")).id,
      VALUATION: currentValuation.id,
      CLOSE: closes.nodes[0].id,
      STUDY: studies.nodes[0].id,
    };
  });

  it.each(Object.entries(PICTURES))("takes %s.png", async (name, { role, path, height, colorScheme }) => {
    const address = path.replace(/REVIEW|VALUATION|CLOSE|STUDY/, (word) => ids[word]!);
    const page = await signInToDemo(demo.url, role, address, {
      viewport: { width: 1360, height },
      colorScheme,
    });
    await page.locator("main :is(figure, table)").first().waitFor();
    await page.waitForLoadState("networkidle");
    await page.locator(".mantine-Skeleton-root").first().waitFor({ state: "detached" });
    await expectAccessible(page);
    await page.mouse.move(0, 0);
    await page.screenshot({ path: fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url)) });
  });
});
