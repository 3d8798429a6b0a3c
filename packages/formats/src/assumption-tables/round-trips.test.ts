import { readdirSync, readFileSync } from "node:fs";
import { type AssumptionTable, TABLE_CELL_LIMIT } from "@basisbook/calc";
import fc from "fast-check";
import iconv from "iconv-lite";
import readExcel from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import writeExcel from "write-excel-file/node";
import { describeWith, reference } from "../../../../test/support/prerequisites.js";
import { refusal } from "../input/files.fixture.js";
import { bytesSource } from "../input/source.js";
import { inLayoutOf } from "./convert-table.js";
import { readTable, type TableOptions, tablesInFile } from "./read-table.js";
import { writeTable, writeWorkbook } from "./write-table.js";

/** Through JSON, as a table is stored. */
const read = async (file: string | Buffer, options?: TableOptions): Promise<AssumptionTable> =>
  JSON.parse(JSON.stringify(await readTable(bytesSource("t.csv", Buffer.from(file)), options)));
const values = ({ columns }: AssumptionTable) =>
  Object.fromEntries(columns.map(({ name, cells }) => [name, cells]));
const withCell = (table: AssumptionTable, column: number, row: number, cell: number | string | null) => ({
  ...table,
  columns: table.columns.with(column, {
    ...table.columns[column]!,
    cells: table.columns[column]!.cells.with(row, cell),
  }),
});

async function workbookAgain(bytes: Buffer) {
  const sheets = await tablesInFile(bytesSource("book.xlsx", bytes));
  return writeWorkbook(
    await Promise.all(sheets.map(async (each) => ({ name: each.sheet!, table: await each.read() }))),
  );
}

describe("a table in a text file", () => {
  it.each([
    ["age;q\r\n30;0,0010\r\n31;1.234,5", ["age"], { age: [30, 31], q: [0.001, 1234.5] }],
    [
      "Lapse rates\n\nplan\tyear\trate\nA\t1\t5%\nA\t2\t4.5%\n\n",
      ["plan", "year"],
      { plan: ["A", "A"], year: [1, 2], rate: [0.05, 0.045] },
    ],
    [
      ',q,q,\n007,1,,\n"7",2,"a,""b""",\n',
      ["column 1"],
      { "column 1": ["007", 7], q: [1, 2], "q (2)": [null, 'a,"b"'] },
    ],
    [
      "age,1,2,3\n30,.1,.2,.3\n31,.1,.2\n32,.1\n",
      ["age"],
      { age: [30, 31, 32], 1: [0.1, 0.1, 0.1], 2: [0.2, 0.2, null], 3: [0.3, null, null] },
    ],
    ["0,0.001\n1,0.002\n", ["column 1"], { "column 1": [0, 1], "column 2": [0.001, 0.002] }],
    ["a,b\n1,2\n1,2\n", [], { a: [1, 1], b: [2, 2] }],
    ["age   q\n 30   0.1 \n 31   0.2\n", ["age"], { age: [30, 31], q: [0.1, 0.2] }],
    ["id\tsum\n12345678901234567891\t1,000\n", ["id"], { id: ["12345678901234567891"], sum: ["1,000"] }],
    [
      'Title\r\n!3,age,sex,q\r\n*,1,"M",0.10\r\n*,2,"M",0.2\r\n\r\n##END##\r\n',
      ["age", "sex"],
      { age: [1, 2], sex: ["M", "M"], q: [0.1, 0.2] },
    ],
  ])("reads %j, and writes it back", async (text, keys, cells) => {
    const table = await read(text);
    expect([table.keyColumns, values(table)]).toEqual([keys, cells]);
    expect(String(await writeTable(table))).toBe(text);
    for (const type of ["csv", "fac", "xlsx"] as const) {
      if (!text.includes("1,000")) expect(values(await read(await writeTable(table, type)))).toEqual(cells);
    }
  });

  it("comes back byte for byte, whatever is in it", async () => {
    const piece = fc.constantFrom(
      ",",
      ",",
      ";",
      "\t",
      "\n",
      "\n",
      "\r\n",
      "\r",
      " ",
      '"',
      '""',
      "1",
      "0.50",
      "0,5",
      "007",
      "é",
      "x",
      "-",
      "%",
      "1e3",
      "!2,",
      "*,",
      "#",
      "\x1a",
    );
    const encoding = fc.constantFrom(
      ["utf-8", false],
      ["utf-8", true],
      ["utf-16le", true],
      ["utf-16be", true],
      ["windows-1252", false],
    ) as fc.Arbitrary<[string, boolean]>;
    let readable = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 40, size: "max" }),
        encoding,
        async (pieces, [name, addBOM]) => {
          const bytes = iconv.encode(pieces.join(""), name, { addBOM });
          const table = await read(bytes).catch((error: Error) => void expect(error.name).toBe("InputError"));
          if (!table) return;
          readable++;
          expect((await writeTable(table)).toString("latin1")).toBe(bytes.toString("latin1"));
        },
      ),
      { seed: 18, numRuns: 1500 },
    );
    expect(readable).toBeGreaterThan(900);
  });

  it("differs only in the cell that was edited, which reads back as it was set", async () => {
    const dialect = fc.constantFrom([",", "."], [";", ","], ["\t", ","], ["|", "."]);
    const cell = fc.oneof(
      fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0),
      fc.constantFrom("a;b", 'say "x"', "007", null),
    );
    await fc.assert(
      fc.asyncProperty(
        dialect,
        fc.constantFrom("\n", "\r\n", "\r"),
        fc.nat(2),
        cell,
        async ([separator, mark], end, row, value) => {
          const lines = ["age q", "30 0.0100", '31 "0.02"', "32 3.50%"].map((line) =>
            line.replace(".", mark!).replace(" ", separator!),
          );
          const table = await read(lines.join(end));
          const edited = withCell(table, 1, row, value);
          const text = String(await writeTable(edited));
          expect(text.split(end).toSpliced(row + 1, 1)).toEqual(lines.toSpliced(row + 1, 1));
          expect(values(await read(text, { like: table }))).toEqual(values(edited));
        },
      ),
      { seed: 18, numRuns: 300 },
    );
  });

  it("writes a new value in the manner of the old, also after an edit as a workbook", async () => {
    const table = await read("age;q\r\n30;0,0100\r\n31;0,0200\r\n");
    const workbook = await read(await writeTable(withCell(table, 1, 0, 0.015), "xlsx"), { like: table });
    expect(String(await writeTable(inLayoutOf(table, workbook)))).toBe("age;q\r\n30;0,0150\r\n31;0,0200\r\n");
  });

  it("refuses what it cannot read or write truly", async () => {
    expect(await refusal(read('a,b\n1,"2\n'))).toMatch("t.csv, row 2: A quotation mark opens");
    expect(await refusal(read("!5,a,b\n*,1,2\n"))).toMatch("declares 4 key columns");
    expect(await refusal(read("a,b\n1,2\n", { keyColumns: ["c"] }))).toMatch('no column "c"');
    const wide = `${"1,".repeat(999)}1\n`;
    expect(await refusal(read(wide.repeat(TABLE_CELL_LIMIT / 1000 + 100)))).toMatch(
      "at most 2,000,000 cells",
    );
    const western = await read(Buffer.from("k,v\né,1\n", "latin1"));
    expect(await refusal(writeTable(withCell(western, 0, 0, "Ж")))).toMatch('windows-1252, which has no "Ж"');
  });
});

describe("a table in a workbook", () => {
  it("comes back with every cell in its place and of its type", async () => {
    const date = { value: new Date("2025-03-31T12:30:00Z"), format: "yyyy-mm-dd hh:mm" };
    const data = [
      ["Lapse rates"],
      [],
      [null, "code", 1, "on", "from"],
      [null, "007", { value: 0.05, format: "0%" }, true, date],
      [],
      [null, "8", 0.1 + 0.2, false, " x "],
    ];
    const bytes = await writeExcel([
      { sheet: "Bob's", data },
      { sheet: "Empty", data: [] },
    ] as never).toBuffer();
    expect(await readExcel(await workbookAgain(bytes), { trim: false })).toEqual(
      await readExcel(bytes, { trim: false }),
    );
    expect(values(await read(bytes))).toEqual({
      code: ["007", 8],
      1: [0.05, 0.1 + 0.2],
      on: ["TRUE", "FALSE"],
      from: ["2025-03-31 12:30:00", "x"],
    });
  });
});

describeWith(["reference data"], "the inputs of real models", () => {
  it("come back byte for byte, or cell for cell", async () => {
    const files = readdirSync(reference("model-inputs"), { recursive: true, encoding: "utf8" }).filter(
      (path) => /\.(csv|xlsx)$/.test(path),
    );
    expect(files.length).toBeGreaterThan(15);
    for (const path of [...files, "../files/mpfi-my_table.fac"]) {
      const bytes = readFileSync(reference("model-inputs", path));
      if (path.endsWith(".xlsx"))
        expect(await readExcel(await workbookAgain(bytes)), path).toEqual(await readExcel(bytes));
      else expect((await writeTable(await read(bytes))).equals(bytes), path).toBe(true);
    }
  });
});
