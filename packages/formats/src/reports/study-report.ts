import type { Experience, StudyGroup, StudyResult } from "@basisbook/calc";
import type { Report } from "./report.js";
import { type Field, sheetOf, warningsSheet } from "./sheet-of.js";

function figures<Item>(of: (item: Item) => Experience, claims: "number" | "money"): Field<Item>[] {
  return [
    ["Exposure", "money", (item) => of(item).exposure],
    ["Claims", claims, (item) => of(item).claims],
    ["Expected claims", "money", (item) => of(item).expectedClaims],
    ["Observed rate", "rate", (item) => of(item).observedRate],
    ["Expected rate", "rate", (item) => of(item).expectedRate],
    ["A/E", "percent", (item) => of(item).actualToExpected],
    ["95% low", "percent", (item) => of(item).interval?.low],
    ["95% high", "percent", (item) => of(item).interval?.high],
    ["Credibility", "percent", (item) => of(item).credibility],
  ];
}

/** Totals have a sheet of their own, so that the columns of the others can be added up. */
export function studyReport({ by, total, groups, warnings }: StudyResult, title: string): Report {
  const values = by.map((name, at): Field<StudyGroup> => {
    const isNumber = groups.every((group) => typeof group.by[name] === "number");
    return [name, "text", (group) => (isNumber ? (group.by[name] as number) : group.labels[at])];
  });
  const thin: Field<StudyGroup> = ["Thin", "text", (group) => (group.thin ? "thin" : null)];
  const totals = [
    { weight: "count", ...total },
    ...(total.byAmount ? [{ weight: "amount", ...total.byAmount }] : []),
  ];
  return {
    title,
    sheets: [
      sheetOf("By count", groups, [...values, ...figures<StudyGroup>((group) => group, "number"), thin]),
      ...(total.byAmount
        ? [
            sheetOf("By amount", groups, [
              ...values,
              ...figures<StudyGroup>((group) => group.byAmount!, "money"),
              thin,
            ]),
          ]
        : []),
      sheetOf("Total", totals, [
        ["By", "text", ({ weight }) => weight],
        ...figures((one: Experience) => one, "money"),
      ]),
      ...warningsSheet(warnings),
    ],
  };
}
