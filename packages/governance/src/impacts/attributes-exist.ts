import { attributesIn, closest, type Model, plainName, rulesOfProduct } from "@basisbook/calc";
import { type CheckResult, checkResult, type Finding } from "@basisbook/review";
import type { Holdings, PinnedPortfolio } from "../portfolios/portfolio.js";

export interface PolicyFile {
  readonly portfolio: string;
  readonly products: readonly string[];
  readonly headings: readonly string[];
}

/** None for an import by release 1.0.0, which kept no headings: its impact finds out, on reading the file. */
export function policyFileOf(
  { name, products }: PinnedPortfolio,
  { reading, attributes = [] }: Holdings,
): PolicyFile[] {
  if (!reading) return [];
  const read = [
    ...reading.columns.flatMap(({ heading }) => heading ?? []),
    ...reading.leftOut.map(({ column }) => column),
  ];
  return [{ portfolio: name, products, headings: [...read, ...reading.ignored, ...attributes] }];
}

export function attributesExist(model: Model, files: readonly PolicyFile[]): CheckResult {
  const findings = files.flatMap(({ portfolio, products, headings }) =>
    attributesIn(products.flatMap((code) => rulesOfProduct(code, model)))
      .filter((name) => !headings.some((heading) => plainName(heading) === plainName(name)))
      .map((name): Finding => {
        const meant = closest(name, headings);
        const fix = meant
          ? `Did you mean ${meant}?`
          : "Correct the rule, or first import a file that has the column.";
        const message = `A rule names the attribute "${name}", and the policy file of portfolio ${portfolio} has no such column. ${fix}`;
        return { severity: "error", path: "bases", message };
      }),
  );
  return checkResult(
    "attributes-exist",
    "Every attribute that a rule names is a column of the policy files",
    findings,
  );
}
