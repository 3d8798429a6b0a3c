import { readFileSync } from "node:fs";
import {
  parseBasis,
  parseProduct,
  type ReadCitation,
  resolveBasis,
  resolveProduct,
  value,
} from "@basisbook/calc";
import { beforeAll, expect, it } from "vitest";
import { describeWith, reference } from "../../../test/support/prerequisites.js";
import { bytesSource, fileSource, readActuals, readPolicies, readRates, riskClassesOf } from "./index.js";
import { SAVED_FORMS, savedAs } from "./saved-forms.fixture.js";

const text = (...path: string[]) => readFileSync(reference(...path), "utf8");
const json = (name: string) => JSON.parse(text("cases", name));
const cite: ReadCitation = ({ expects, reference: { file, ...options } }) =>
  readRates(fileSource(reference("cases", file)), { ...options, expects });

describeWith(["reference data"], "files as people save them", () => {
  let model: Parameters<typeof value>[0]["model"];
  let clean: Awaited<ReturnType<typeof totals>>;

  /** Values the reference portfolio with its policies, its actuals and one product's table all saved in a form. */
  async function totals(form: (typeof SAVED_FORMS)[string]) {
    const saved = async (csv: string) => bytesSource("saved", await savedAs(form, csv));
    const known = {
      products: model.products.map(({ code }) => code),
      riskClasses: riskClassesOf(Object.values(model.bases)),
    };
    const { policies } = await readPolicies(await saved(text("cases", "policies-small.csv")), {
      ...known,
      dated: true,
    });
    // On the first of July throughout, these dates would be asked about in two of the forms.
    const { actuals } = await readActuals(
      await saved(text("cases", "actuals-small.csv").replace("-07-01", "-07-31")),
      known,
    );
    const table = await readRates(await saved(text("tables", "illustrative-qx.csv")), {
      expects: "mortality",
    });
    const stat = model.bases.stat!;
    const bases = {
      ...model.bases,
      stat: { ...stat, mortality: [{ when: { product: "WL" }, table }, ...stat.mortality] },
    };
    const { statutory, gaap } = value({
      policies,
      actuals,
      date: "2025-12-31",
      model: { ...model, bases } as typeof model,
    });
    return { statutory: statutory.total, gaap: gaap.total };
  }

  beforeAll(async () => {
    const basis = (name: string) => resolveBasis(parseBasis(json(name)), cite);
    model = {
      products: await Promise.all(
        json("products.json").map((product: unknown) => resolveProduct(parseProduct(product), cite)),
      ),
      bases: { stat: await basis("basis-stat.json"), gaap: await basis("basis-gaap.json") },
    };
    clean = await totals({});
    expect(Math.min(clean.statutory, clean.gaap)).toBeGreaterThan(1_000_000);
  }, 60_000);

  it.each(Object.entries(SAVED_FORMS))("gives the clean files' reserves from %s", async (_, form) => {
    expect(await totals(form)).toEqual(clean);
  });
});
