import { InputError } from "@basisbook/calc";
import { writeCsv } from "@basisbook/formats";
import { type Published, publishedRates, publishedTable, type Wanted } from "@basisbook/governance";
import type { Request } from "express";
import type { GraphQLScalarType } from "graphql";
import type { Context } from "../context.js";
import { download } from "../download.js";
import { queryText, refuseOtherParameters } from "../report-routes.js";
import type { Route } from "../route.js";
import { DateScalar, DateTimeScalar } from "../scalars.js";

function parsed<T>(request: Request, name: string, scalar: GraphQLScalarType): T | undefined {
  const text = queryText(request, name);
  try {
    return text === undefined ? undefined : (scalar.parseValue(text) as T);
  } catch (error) {
    throw InputError.at(name, (error as Error).message);
  }
}

function whole(request: Request, name: string, pattern: RegExp, advice: string): number | undefined {
  const text = queryText(request, name);
  if (text !== undefined && !pattern.test(text)) throw InputError.at(name, advice);
  return text === undefined ? undefined : Number(text);
}

function dataRoute(
  folder: string,
  parameters: readonly string[],
  find: (context: Context, wanted: Wanted, request: Request) => Promise<Published>,
): Route {
  return {
    method: "get",
    // A key keeps its slashes, since spreadsheets and proxies do not all leave %2F alone.
    path: `/data/${folder}/*key.csv`,
    forSpreadsheets: true,
    async handle(context, request, response) {
      refuseOtherParameters(request, ["asOf", "knownAt", "release", "version", ...parameters]);
      const wanted = {
        key: [request.params.key].flat().join("/"),
        asOf: parsed<string>(request, "asOf", DateScalar),
        knownAt: parsed<Date>(request, "knownAt", DateTimeScalar),
        release: queryText(request, "release"),
        version: whole(request, "version", /^\d{1,9}$/, "Give the number of a version."),
      };
      const { version, sheet } = await find(context, wanted, request);
      response.set("Basisbook-Content-Hash", version.contentHash);
      await download(response, `${version.key.replaceAll("/", "-")} v${version.number}.csv`, writeCsv(sheet));
    },
  };
}

export const DATA_ROUTES: readonly Route[] = [
  dataRoute("tables", [], ({ installation, actor }, wanted) => publishedTable(installation, actor, wanted)),
  dataRoute("bases", ["year"], ({ installation, actor }, wanted, request) => {
    const year = whole(request, "year", /^(19|20|21)\d\d$/, "Give a year from 1900 to 2199.");
    return publishedRates(installation, actor, wanted, year);
  }),
];
