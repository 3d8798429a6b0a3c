import { expect, it } from "vitest";
import { csvFile, recordsOf, refusal } from "../input/files.fixture.js";
import { type CensusOptions, readCensus } from "./read-census.js";

const SOUND = ["1,2010-01-31,Active,NA,F,Agent", "2,2011-02-28,LAPSE,2012-03-01,M,agent "];
const read = (rows: string[], options?: CensusOptions) =>
  readCensus(csvFile("pol_num,issue_date,status,term_date,gender,Channel", ...rows), {
    statuses: ["Lapse"],
    ...options,
  });

it("reads exits, and keeps other columns for grouping", async () => {
  const { census } = await read(SOUND, { keep: ["channel", "sex"] });
  expect(census).toMatchObject({
    hasAges: false,
    hasAmounts: false,
    termDate: Uint32Array.of(0, 20120301),
    status: { values: ["Active", "Lapse"], index: Uint16Array.of(0, 1) },
    columns: { channel: { values: ["Agent"], index: Uint16Array.of(0, 0) }, sex: { values: ["F", "M"] } },
  });
});

it("spells products as the basis's rules do, and allows others", async () => {
  const rows = ["product,issue_date,status,term_date", "term,2010-01-01,Active,", "UL,2010-01-01,Active,"];
  const { census } = await readCensus(csvFile(...rows), { namedProducts: ["TERM"] });
  expect(recordsOf(census.policies)).toMatchObject([{ product: "TERM" }, { product: "UL" }]);
});

it.each([
  [["3,2010-01-01,Lapsed,2012-01-01,F,"], /Row 4: the status "Lapsed" is not counted with "Lapse"/],
  [
    ["3,2010-01-01,D,2012-01-01,F,", "4,2010-01-01,D,,F,"],
    /"D" has an exit date in row 4, but none in row 5/,
  ],
])("warns of the statuses in %j", async (rows, warning) => {
  expect((await read([...SOUND, ...rows])).read.warnings).toEqual([expect.stringMatching(warning)]);
});

it.each<[string[], CensusOptions, RegExp]>([
  [["3,2010-01-01,Lapse,2009-12-31,F,"], {}, /row 4, column term_date.*before the issue date/],
  [["3,2010-01-01,Lapse,,F,"], {}, /row 4, column term_date.*no exit date/],
  [["3,2010-01-01,Death,,F,"], {}, /row 4, column term_date.*no exit date/],
  [["2,2010-01-01,Active,,F,"], {}, /row 4.*duplicate/],
  [[], { statuses: ["Surrender"] }, /"Surrender" never occurs. The census has Active and LAPSE/],
  [[], { needsAge: true }, /No column holds the issue age/],
  [[], { keep: ["region"] }, /no column "region"/],
])("refuses %j with %j", async (rows, options, reason) => {
  expect(await refusal(read([...SOUND, ...rows], options))).toMatch(reason);
});
