import { ORDER_MATTERS, stepWords } from "@basisbook/review";
import type { Measurement } from "../../impacts/measurements/kinds.js";
import { code, type Content, paragraph, table } from "./markup.js";
import { capitalised, counted, signedCents } from "./wording.js";

export function modelDetails({ inputs, values }: Measurement<"external-model">): Content {
  const { by, fingerprint, runs } = inputs;
  const steps = values[0]!.attribution;
  const source =
    fingerprint === null
      ? `${by} entered them, and so is one of the authors.`
      : [
          `${by} reported them from ${counted(runs.filter(Boolean).length, "run")} of code and data with the fingerprint `,
          code(`${fingerprint.slice(0, 16)}…`),
          ".",
        ];
  return [
    paragraph(
      [source, " The pack binds them to the model's inputs. Basisbook cannot check the model's arithmetic."],
      "note",
    ),
    steps.length > 1 && [
      table(
        { words: ["Step"], figures: values.map(({ name }) => name) },
        steps.map(({ changes }, at) => [
          capitalised(stepWords(changes)),
          ...values.map(({ attribution }) => signedCents(attribution[at]!.amount)),
        ]),
      ),
      paragraph(ORDER_MATTERS, "note"),
    ],
  ];
}
