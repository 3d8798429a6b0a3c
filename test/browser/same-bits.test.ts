import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as calc from "@basisbook/calc";
import { expect, it } from "vitest";
import { sampleResults } from "../../packages/calc/src/math/samples.fixture.js";
import {
  ACTUALS,
  changed,
  DATE,
  MODEL,
  RECORDS,
} from "../../packages/calc/src/valuation/portfolio.fixture.js";
import { describeWith } from "../support/prerequisites.js";
import { openPage } from "./browser.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Nothing listens here: the test answers every request itself. */
const ORIGIN = "http://127.0.0.1:1234";
const PAGE = `<link rel="icon" href="data:,"><script type="importmap">{"imports": {"zod": "/node_modules/zod/index.js"}}</script>`;

const after = changed({
  gaap: { interest: [{ spot: { 1: 0.031, 7: 0.04, 30: 0.047 } }], lapse: [{ rates: [0.12, 0.03] }] },
});
const GIVEN = JSON.stringify({ model: MODEL, after, records: RECORDS, actuals: ACTUALS, date: DATE });

/** It names nothing outside itself, so that a browser can run its text. */
function figures(engine: typeof calc, { model, after, records, actuals, date }: any) {
  const portfolio = { policies: engine.policyColumnsOf(records), actuals, date };
  const { valuation, policies } = engine.valueByPolicy({ model, ...portfolio });
  return {
    valuation,
    policies: [...policies],
    comparison: engine.compare({ before: model, after, ...portfolio }),
    premiums: engine.compareRateCards(model, after, 2026),
  };
}

describeWith(["Chromium"], "the engine in Chromium", () => {
  it("gives the same bits as in Node.js", async () => {
    const page = await openPage(ORIGIN);
    await page.route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill(
        pathname === "/" ? { contentType: "text/html", body: PAGE } : { path: join(ROOT, pathname) },
      );
    });
    await page.goto("/");
    const inChromium = async (work: unknown) =>
      JSON.parse(
        await page.evaluate(
          `import("/packages/calc/dist/index.js").then((calc) => JSON.stringify((${work})(calc, ${GIVEN})))`,
        ),
      );
    const plain = (value: unknown) => JSON.parse(JSON.stringify(value));

    const here = plain(figures(calc, JSON.parse(GIVEN)));
    expect(here.policies).toHaveLength(RECORDS.length);
    expect(await inChromium(figures)).toEqual(here);
    expect(await inChromium(sampleResults)).toEqual(plain(sampleResults(calc)));
  });
});
