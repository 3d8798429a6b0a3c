/** What suggests that a portfolio awaiting acceptance was imported by mistake, or under the wrong name or date. */
import { listed } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { dateOf, monthsAfter, Refusal } from "@basisbook/ledger";
import { lookAlikes } from "@basisbook/review";
import { finalRetirement, readHistory } from "../versions/history.js";
import {
  type Holdings,
  loadPortfolio,
  newestAccepted,
  type Portfolio,
  portfolioRetirements,
} from "./portfolio.js";

const MONTHS_AHEAD = 3;
const MONTHS_AGO = 120;

export async function slipWarnings(
  db: Transaction,
  portfolio: Portfolio,
  holdings: Holdings,
): Promise<string[]> {
  const { name, date, importedAt } = portfolio;
  const counting = await Promise.all((await newestAccepted(db)).map(({ id }) => loadPortfolio(db, id)));
  const others = counting.filter((other) => other.name !== name);
  // The same policies give the same chunks, whatever their order and their file's format.
  const chunks = new Set(holdings.chunks.map(({ hash }) => hash));
  const twins = others.filter((other) => other.holdings!.chunks.some(({ hash }) => chunks.has(hash)));
  const isNewName = others.length === counting.length;
  const alike = isNewName
    ? lookAlikes(
        name,
        others.map((other) => other.name),
      )
    : [];
  const retirement = isNewName && (await portfolioRetirements(db, name)).at(-1);
  const imported = dateOf(importedAt);
  return [
    twins.length > 0 &&
      `Policies in it are already accepted as portfolio ${listed(
        twins.map((twin) => twin.name),
        "and",
      )}, so every impact counts them again under this name.`,
    alike.length > 0 &&
      `Its name looks like ${listed(alike, "and")}. A new name adds to that portfolio, and does not replace it.`,
    retirement &&
      `Proposal ${retirement.proposalId} retired the name ${name}. Accepting this portfolio brings it back.`,
    date > monthsAfter(imported, MONTHS_AHEAD) &&
      `Its date, ${date}, is over three months after its import. Check the year.`,
    monthsAfter(date, MONTHS_AGO) < imported &&
      `Its date, ${date}, is over ten years before its import. Check the year.`,
  ].filter((warning) => typeof warning === "string");
}

/** Every pro forma valuation and impact would fail on the policies of a product that is, or will be, retired. */
export async function retiredProductRefusal(
  db: Transaction,
  { holdings }: Portfolio,
): Promise<Refusal | undefined> {
  const history = await readHistory(db);
  const key = holdings?.chunks
    .map(({ product }) => product)
    .find((code) => finalRetirement(history, { kind: "product", key: code }));
  return key === undefined
    ? undefined
    : new Refusal(
        "CONFLICT",
        `It holds policies of product ${key}, which is retired. Leave them out, or first propose the product again.`,
      );
}
