import fc from "fast-check";
import { expect, it } from "vitest";
import { columnsOf } from "./lines.js";
import { textSpelling } from "./spelling.js";

it.each([".", ","] as const)(
  "reads a column the quick way as it does the slow way, with %s for decimals",
  (decimal) => {
    const spelling = textSpelling({ separator: ";", decimal, thousands: true });
    const field = fc.string({ unit: fc.constantFrom(..."00000123459.,"), maxLength: 17 });
    fc.assert(
      fc.property(fc.array(field, { minLength: 1 }), (fields) => {
        const rows = [...fields, "0.0000001", "0,0000001", "0", "10"].map((one) => ({
          lead: "\n",
          fields: [one],
        }));
        const body = { headings: ["rate"], rows, width: 1, lead: "\n" };
        expect(columnsOf("", body, spelling)).toEqual(
          columnsOf("", body, { ...spelling, readQuickly: undefined }),
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  },
);
