import { describe, expect, it } from "vitest";
import { bytesSource } from "../input/source.js";
import { readModelResults } from "./read-model-results.js";

const read = (text: string, measures = ["reserve"]) =>
  readModelResults(bytesSource("results.csv", Buffer.from(text)), measures);

describe("a model's results", () => {
  it.each([
    "measure,segment,value\nreserve,,-1.5e3\n",
    "\uFEFFValue;Measure\r\n-1500;reserve\r\n",
    "reserve,-1500",
    '"reserve","",-1500.0\n\n',
  ])("are read with or without headings and segments: %j", async (text) =>
    expect(await read(text)).toEqual([{ measure: "reserve", segment: null, value: -1500 }]),
  );

  it("are the same in any order of rows", async () =>
    expect(await read("reserve,b,2\nreserve,a,1")).toEqual(await read("reserve,a,1\nreserve,b,2")));

  it.each([
    ["reserve,a,NaN", /row 2: The value of reserve is "NaN"/],
    ["reserve,a,1e999", /row 2: .*finite/],
    ["reserve,a,", /row 2: The value of reserve is empty/],
    ["reserve,a,0x10", /row 2: .*finite/],
    ["reserve,a,1,234.5", /row 2: This row has too many cells/],
    ['reserve,a,"1,234"', /row 2: .*thousands/],
    ["reserve,a,1\nreserv,a,1", /row 3: "reserv" is not a measure.*Did you mean reserve/],
    ["reserve,a,1\nreserve,a,1", /row 3: Row 2 already gives/],
    ["reserve,a,1\nreserve,,1", /row 3: .*count twice/],
    ["", /The measure reserve is missing/],
  ])("are refused by row: %j", (rows, problem) =>
    expect(read(`measure,segment,value\n${rows}\n`)).rejects.toThrow(problem),
  );

  it("are refused with a column that would be ignored, or too many rows", async () => {
    await expect(read("measure,scenario,value\nreserve,up,1")).rejects.toThrow('"scenario" is not known');
    await expect(
      read(Array.from({ length: 10_002 }, (_, at) => `reserve,${at},1`).join("\n")),
    ).rejects.toThrow("at most 10,000 rows");
  });
});
