import { ratesSheet, writeCsv, writeXtbml, writeZip } from "@basisbook/formats";
import { bundleOf, finalRatesReport, findVersion, tableOf } from "@basisbook/governance";
import type { Kind, Version } from "@basisbook/review";
import type { Request } from "express";
import type { Context } from "../context.js";
import { download } from "../download.js";
import { pathText, queryText, refuseOtherParameters, reportRoutes } from "../report-routes.js";
import type { Route } from "../route.js";

function versionAt({ installation, actor }: Context, request: Request, kind: Kind): Promise<Version> {
  return findVersion(installation, actor, {
    kind,
    key: pathText(request, "key"),
    number: Number(pathText(request, "number")),
  });
}

function bundleRoute(folder: string, kind: Kind): Route {
  return {
    method: "get",
    path: `/exports/${folder}/:key/:number.zip`,
    async handle(context, request, response) {
      const version = await versionAt(context, request, kind);
      await download(
        response,
        `${version.key} v${version.number}.zip`,
        writeZip(await bundleOf(context.installation, context.actor, version)),
      );
    },
  };
}

function tableRoute(extension: "csv" | "xml"): Route {
  return {
    method: "get",
    path: `/exports/bases/:key/:number/tables/:section/:rule.${extension}`,
    async handle(context, request, response) {
      const version = await versionAt(context, request, "basis");
      const [section, rule] = [pathText(request, "section"), pathText(request, "rule")];
      const rates = await tableOf(context.installation, version, section, Number(rule));
      const name = `${version.key} v${version.number} ${section} ${rule}.${extension}`;
      if (extension === "csv")
        return download(response, name, writeCsv(ratesSheet(rates), { forExcel: true }));
      const xml = writeXtbml(rates, section === "morbidity" ? "incidence" : "mortality");
      response.attachment(name).send(xml);
    },
  };
}

export const VERSION_ROUTES: readonly Route[] = [
  bundleRoute("bases", "basis"),
  bundleRoute("products", "product"),
  ...reportRoutes("/exports/bases/:key/:number/final-rates", async (context, request) => {
    const version = await versionAt(context, request, "basis");
    refuseOtherParameters(request, ["year"]);
    const year = queryText(request, "year");
    return finalRatesReport(context.installation, version, year === undefined ? undefined : Number(year));
  }),
  tableRoute("csv"),
  tableRoute("xml"),
];
