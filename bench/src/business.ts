import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Bases,
  changeEverything,
  fullModel,
  lifeModel,
  type Model,
  type SaveFile,
  solvencyModel,
} from "./model.js";
import { actualsText, FULL_MIX, LIFE_MIX, type Mix, VALUATION_DATE, writePolicies } from "./policies.js";
import { CLOSING_DATE, closingActualsText, deferredCostsText, writeClosingPolicies } from "./quarter.js";
import { renewableActualsText, renewableModel, writeRenewablePolicies } from "./renewable.js";

/** The policies and actuals at one date. */
export interface Extract {
  readonly date: string;
  writePolicies(path: string, rows: number): Promise<void>;
  actuals(rows: number): string;
}

/** What a company sells, and how it values that. */
export interface Business extends Extract {
  model(save: SaveFile): Promise<Model>;
}

const selling = (mix: Mix): Extract => ({
  date: VALUATION_DATE,
  writePolicies: (path, rows) => writePolicies(path, rows, mix),
  actuals: (rows) => actualsText(rows, mix),
});

export const LIFE: Business = { ...selling(LIFE_MIX), model: lifeModel };
export const WITH_SOLVENCY: Business = { ...selling(LIFE_MIX), model: solvencyModel };
export const WITH_HEALTH: Business = { ...selling(FULL_MIX), model: fullModel };
export const RENEWABLE_TERM: Business = {
  date: VALUATION_DATE,
  writePolicies: writeRenewablePolicies,
  actuals: renewableActualsText,
  model: renewableModel,
};

/** `LIFE`, a quarter later. */
export const NEXT_QUARTER: Extract = {
  date: CLOSING_DATE,
  writePolicies: writeClosingPolicies,
  actuals: closingActualsText,
};

/**
 * Writes two documents for `basisbook compare`, with `changeEverything` between them, and gives their paths.
 * With `closing`, they are for `basisbook close`.
 */
export async function writeDocuments(
  folder: string,
  business: Business,
  rows: number,
  closing?: Extract,
): Promise<[string, string]> {
  mkdirSync(folder, { recursive: true });
  const save = async (name: string, text: string): Promise<string> => {
    writeFileSync(join(folder, name), text);
    return name;
  };
  const filesOf = async (extract: Extract): Promise<object> => {
    const { date } = extract;
    const policies = `policies-${date}.csv`;
    await extract.writePolicies(join(folder, policies), rows);
    return { date, policies, actuals: await save(`actuals-${date}.csv`, extract.actuals(rows)) };
  };
  const { bases, products } = await business.model(save);
  const document = async (name: string, files: object, bases: Bases): Promise<string> =>
    join(folder, await save(name, JSON.stringify({ ...files, products, bases })));
  const files = await filesOf(business);
  const deferredCosts = closing && (await save("deferred-costs.csv", deferredCostsText(rows)));
  return [
    await document("before.json", { ...files, deferredCosts }, bases),
    await document("after.json", closing ? await filesOf(closing) : files, changeEverything(bases)),
  ];
}
