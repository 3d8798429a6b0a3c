import { commaIn, fromTyped } from "@/forms/decimal";

export interface MarketPremium {
  readonly issueAge: number;
  readonly annualPremium: number;
}

/** Two columns, as typed or as pasted from a spreadsheet, under a heading or none. One bad line refuses them all. */
export function readMarket(text: string): { premiums: MarketPremium[]; problem?: string } {
  const lines = text
    .split("\n")
    .map((line, index) => ({ number: index + 1, cells: line.trim().split(/[\s;]+/) }))
    .filter(({ number, cells: [first = ""] }) => first !== "" && (number > 1 || !/^\p{L}/u.test(first)));
  const comma = commaIn(lines.map(({ cells }) => cells[1] ?? ""));
  const premiums: MarketPremium[] = [];
  for (const { number, cells } of lines) {
    const [age = "", amount = "", extra] = cells;
    const premium = /[%‰]/.test(amount) ? undefined : fromTyped(amount, "fraction", comma);
    if (!/^\d{1,3}$/.test(age) || !premium || premium < 0 || extra !== undefined) {
      return {
        premiums: [],
        problem: `Line ${number}: write an age, a space and a premium, such as 45 1250.00.`,
      };
    }
    premiums.push({ issueAge: Number(age), annualPremium: premium });
  }
  return { premiums };
}
