import type { StudyGroup } from "@basisbook/calc";
import type { StudyComparison } from "../../studies/comparing.js";
import { CLAIMS, ratioWords } from "../../studies/wording.js";
import type { CitedStudy } from "../study-evidence.js";
import { bold, type Content, facts, heading, list, paragraph, table } from "./markup.js";
import { capitalised, counted, label, percent, time, whole } from "./wording.js";

const MAX_ROWS = 60;

export function studyContent({ folder, study, comparisons }: CitedStudy): Content {
  const { terms, census, basis } = study.inputs;
  const { total, rows } = study.summary;
  const claims = capitalised(CLAIMS[terms.decrement]);
  return [
    facts({
      Study: `${study.title}, run by ${study.createdByName}, ${time(study.createdAt.toISOString())}`,
      Census: `${census.name}, ${counted(rows, "row")}`,
      [claims]: `${whole(total.claims)} from ${terms.start} to ${terms.end}`,
      Against: `Version ${basis.number} of basis ${basis.key}`,
      "A/E by count": ratioWords(total),
      "A/E by amount": total.byAmount && ratioWords(total.byAmount),
    }),
    comparisons.map((one) => comparisonTable(one, claims, folder)),
  ];
}

function comparisonTable(
  { basisKey, current, proposed, problems }: StudyComparison,
  claims: string,
  folder: string,
): Content {
  const row = (name: Content, after: StudyGroup, before: StudyGroup | undefined): Content[] => [
    name,
    whole(after.exposure),
    whole(after.claims),
    percent(after.credibility),
    percent(before?.actualToExpected),
    percent(after.actualToExpected),
  ];
  const groups = proposed?.by.length ? proposed.groups : [];
  return [
    heading(`A/E by count on basis ${basisKey}`),
    list([...problems, ...(proposed?.warnings ?? [])]),
    proposed &&
      table(
        {
          words: [proposed.by.map(label).join(", ") || "Group"],
          figures: ["Exposure", claims, "Credibility", "Before", "As approved"],
        },
        [
          ...groups
            .slice(0, MAX_ROWS)
            .map((group, at) =>
              row(`${group.labels.join(", ")}${group.thin ? " (thin)" : ""}`, group, current?.groups[at]),
            ),
          row(bold("All"), proposed.total, current?.total),
        ],
      ),
    groups.length > MAX_ROWS &&
      paragraph(`${folder}/comparisons.json has all ${whole(groups.length)} groups.`, "note"),
  ];
}
