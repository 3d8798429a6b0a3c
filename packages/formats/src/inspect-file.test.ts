import { expect, it } from "vitest";
import { bytesOf, csvFile } from "./input/files.fixture.js";
import { bytesSource, inspectFile, policyFileOptionsSchema, writeXlsx } from "./index.js";

it("leads from question to question until the file is usable", async () => {
  const source = csvFile("Nr;Geboren;issue_date;sex;sum_assured", "1;01/02/1980;03/04/2020;1;250.000");
  const answers: Record<string, unknown> = { columns: "Geboren", codes: "F", decimal: "," };
  const options: Record<string, any> = { columns: { birthDate: "Born" } };
  const asked: string[] = [];
  let preview = await inspectFile(source, "policies", options);
  for (; preview.questions[0] && asked.length < 9; preview = await inspectFile(source, "policies", options)) {
    const { option, key, choices } = preview.questions[0];
    const answer = answers[option] ?? choices[0]!.value;
    const [field, code] = key?.split(".") ?? [];
    expect(choices.map(({ value }) => value)).toContain(answer);
    options[option] = field ? { [field]: code ? { [code]: answer } : answer } : answer;
    asked.push(option);
  }
  expect(asked).toEqual(["columns", "ageBasis", "decimal", "dateOrder", "codes"]);
  expect(policyFileOptionsSchema.parse(options)).toEqual(options);
  expect(preview).toMatchObject({
    usable: true,
    delimiter: ";",
    ignored: ["Nr"],
    records: [{ issueDate: "2020-04-03", issueAge: 40, sex: "F", sumAssured: 250_000 }],
  });
});

it("lists problems by row, beside the rows as they stand", async () => {
  expect(
    await inspectFile(csvFile("policy_id,issue_age,sum_assured", "A,x,1", "B,y,1"), "policies"),
  ).toMatchObject({
    usable: false,
    sample: [
      ["A", "x", "1"],
      ["B", "y", "1"],
    ],
    problems: [
      {
        column: "issue_age",
        count: 2,
        examples: [
          { row: 2, value: "x" },
          { row: 3, value: "y" },
        ],
      },
    ],
  });
});

it("reads only the start of a huge file, and says so", async () => {
  let row = 0;
  const endless = {
    name: "endless.csv",
    size: 1e9,
    async *open() {
      yield Buffer.from("policy_id,issue_age,sum_assured,issue_date\n");
      for (;;)
        yield Buffer.from(Array.from({ length: 1000 }, () => `${row++},40,1000,01/02/2020\n`).join(""));
    },
  };
  expect(await inspectFile(endless, "policies")).toMatchObject({
    partial: true,
    rows: 5000,
    questions: [{ option: "dateOrder" }],
  });
});

it("finds the sheet that holds what is wanted, and offers its columns", async () => {
  const sheet = (name: string, headings: string[], ...rows: (string | number)[][]) => ({
    name,
    columns: headings.map((heading) => ({ heading })),
    rows,
  });
  const sheets = [
    sheet("Notes", ["About this file"], ["Made up"]),
    sheet("Rates", ["age", "male", "female"], [40, 0.002, 0.001]),
    sheet("Policies", ["policy_id", "issue_age", "sum_assured"], ["A", 40, 1000]),
  ];
  const source = bytesSource("book.xlsx", await bytesOf(writeXlsx({ title: "Book", sheets })));
  expect(await inspectFile(source, "policies")).toMatchObject({
    usable: true,
    sheet: "Policies",
    sheets: ["Notes", "Rates", "Policies"],
  });
  expect(await inspectFile(source, "rates")).toMatchObject({
    sheet: "Rates",
    rateColumns: ["male", "female"],
    questions: [{ option: "column" }],
  });
  expect((await inspectFile(source, "rates", { column: "female" })).rates).toMatchObject({
    ultimate: { 40: 0.001 },
  });
});
