import { expect, it } from "vitest";
import { basis, table } from "./basis.fixture.js";
import { lastChanges } from "./last-changes.js";
import { ratesOf } from "./rates-of.js";

function changes(...versions: object[]) {
  const { settings, grids } = lastChanges(
    versions.map((sections, i) => ({ number: i + 1, basis: basis(sections) })),
  );
  return Object.fromEntries([
    ...settings.map(({ address, version }) => [address, version]),
    ...grids.map(({ address, versions }) => [address, versions]),
  ]);
}
const lapse = (...rates: number[]) => ({ lapse: [{ rates }] });

it("names the version that last changed each rate, counting a change back", () => {
  const found = changes(
    lapse(0.1, 0.08, 0.05),
    lapse(0.1, 0.07, 0.04),
    lapse(0.1, 0.07, 0.05),
    lapse(0.1, 0.07, 0.05),
  );
  expect(found["lapse/all/lapse"]).toEqual([1, 2, 3]);
});

it("keeps the history of rates through a rule that is split", () => {
  const split = { lapse: [{ when: { product: "WL" }, rates: [0.1, 0.03] }, { rates: [0.1, 0.05] }] };
  expect(changes(lapse(0.1, 0.05), split)).toMatchObject({
    "lapse/product=WL/lapse": [1, 2],
    "lapse/all/lapse": [1, 1],
  });
});

it("blames an adjustment only for the ages that it holds", () => {
  const found = changes({}, { mortality: [{ table, adjustments: [{ ages: [55, 75], factor: 1.06 }] }] });
  expect(found["mortality/all/ultimate"].slice(54, 77)).toEqual([1, ...Array(21).fill(2), 1]);
  expect(found).toMatchObject({
    "mortality/all/table": 1,
    "mortality/all/adjustments/ages=55..75": 2,
    method: 1,
  });
});

it("answers for every address of the version's rates", () => {
  const { settings, grids } = ratesOf(basis(lapse(0.1)));
  expect(Object.keys(changes({}, lapse(0.1)))).toEqual([...settings, ...grids].map(({ address }) => address));
});
