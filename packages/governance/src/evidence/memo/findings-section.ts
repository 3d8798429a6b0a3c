/** What an impact found beyond the totals on its own date. */
import { nameOf, type Unmeasured } from "@basisbook/review";
import type { ImpactInputs } from "../../impacts/inputs.js";
import type { Compared, ImpactResult } from "../../impacts/result.js";
import { stepsOf } from "../../impacts/timeline.js";
import { stepWords } from "../../impacts/timeline-reasons.js";
import { rowsTable } from "./impact-section.js";
import { bold, type Content, heading, paragraph, section, table } from "./markup.js";
import { capitalised, percent } from "./wording.js";

export function findingsSections(inputs: ImpactInputs, result: ImpactResult): Content {
  return [
    result.unmeasured.length > 0 &&
      section(
        "Not measured",
        paragraph(
          "These changes reach no measured figure, so each is judged by its own size, against the premium threshold.",
          "note",
        ),
        unmeasuredTable(result.unmeasured),
      ),
    result.laterDates.length > 0 &&
      section(
        "On later dates",
        paragraph(
          "With this change against without it, on each date on which a related version starts.",
          "note",
        ),
        result.laterDates.map((compared) => [heading(`From ${compared.date}`), figures(compared)]),
      ),
    stepsSection(inputs, result),
  ];
}

function unmeasuredTable(unmeasured: readonly Unmeasured[]): Content {
  return table(
    { words: ["In", "Not measured", "Material"], figures: ["Largest move"] },
    unmeasured.map((one) => [
      capitalised(nameOf(one)),
      capitalised(one.what),
      one.material ? bold("Yes") : "No",
      percent(one.size),
    ]),
  );
}

function figures({ rows, unmeasured }: Compared): Content {
  const isEmpty = rows.length + unmeasured.length === 0;
  return [rowsTable(rows), unmeasuredTable(unmeasured), isEmpty && paragraph("No figure is shown to move.")];
}

function stepsSection({ timeline }: ImpactInputs, { cumulativeMoves }: ImpactResult): Content {
  const steps = stepsOf(timeline);
  if (steps.length === 0) return false;
  // On each date, the move from before all the steps, and the first that is material.
  const shown = cumulativeMoves.filter((move) => {
    const onDate = cumulativeMoves.filter(({ date }) => date === move.date);
    return move === onDate[0] || move === onDate.find(({ reasons }) => reasons.length > 0);
  });
  return section(
    "Since the last material approval",
    paragraph("No material quorum had seen these changes, so their moves count with this one's.", "note"),
    table(
      { words: ["Proposal", "Title", "Effective from"] },
      steps.map(({ proposalId, title, effectiveFrom }) => [proposalId, title, effectiveFrom]),
    ),
    shown.map((move) => [
      heading(
        `With ${stepWords(move.steps)}, on ${move.date}${move.eveOf ? `, against the day before ${move.eveOf}` : ""}`,
      ),
      figures(move),
    ]),
  );
}
