import { closest, InputError, listed } from "@basisbook/calc";
import { type Report, withCurrency, writeCsv, writeXlsx } from "@basisbook/formats";
import { currencyOf } from "@basisbook/ledger";
import type { Request } from "express";
import type { Context } from "./context.js";
import { download } from "./download.js";
import type { Route } from "./route.js";

/** `name` is the download's, with no extension. */
type BuildReport = (context: Context, request: Request) => Promise<{ name: string; report: Report }>;

/** PATH.xlsx with every sheet, and PATH.csv with the first or the one named by `?sheet=`. */
export function reportRoutes(path: string, build: BuildReport): Route[] {
  return [
    {
      method: "get",
      path: `${path}.xlsx`,
      async handle(context, request, response) {
        const { name, report } = await build(context, request);
        const currency = await currencyOf(context.installation.db);
        await download(response, `${name}.xlsx`, writeXlsx(withCurrency(report, currency)));
      },
    },
    {
      method: "get",
      path: `${path}.csv`,
      async handle(context, request, response) {
        const { name, report } = await build(context, request);
        const wanted = queryText(request, "sheet")?.toLowerCase();
        const sheet = report.sheets.find((one) => !wanted || one.name.toLowerCase() === wanted);
        if (!sheet)
          throw InputError.at(
            "sheet",
            `Choose one of: ${listed(
              report.sheets.map((one) => one.name),
              "or",
            )}.`,
          );
        await download(
          response,
          `${name}${wanted ? ` ${wanted}` : ""}.csv`,
          writeCsv(sheet, { forExcel: true }),
        );
      },
    },
  ];
}

export function queryText({ query }: Request, name: string): string | undefined {
  const value = query[name];
  if (value === undefined || typeof value === "string") return value;
  throw InputError.at(name, "Give this once.");
}

/** A misspelt parameter would otherwise give the default figures, and look like an answer. */
export function refuseOtherParameters({ query }: Request, known: readonly string[]): void {
  const unknown = Object.keys(query).find((name) => name !== "sheet" && !known.includes(name));
  if (unknown === undefined) return;
  const meant = closest(unknown, known);
  const fix = meant ? `Did you mean ${meant}?` : `Those here are ${listed(known, "and")}.`;
  throw InputError.at(unknown.slice(0, 60), `This is not a known parameter. ${fix}`);
}

export function pathText({ params }: Request, name: string): string {
  return String(params[name]);
}
