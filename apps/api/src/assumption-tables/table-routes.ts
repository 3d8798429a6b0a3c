import type { AssumptionTable } from "@basisbook/calc";
import type { TableFileType } from "@basisbook/formats";
import { findTable, findVersion, tableFile } from "@basisbook/governance";
import type { Request } from "express";
import type { Context } from "../context.js";
import { pathText, queryText } from "../report-routes.js";
import type { Route } from "../route.js";

const FILE_TYPES: readonly TableFileType[] = ["csv", "tsv", "fac", "xlsx"];

const fileName = (key: string): string => key.replaceAll("/", "-");

/** PATH.csv and so on. In the table's own type, that is its file as it was written. */
function fileRoutes(
  path: string,
  find: (context: Context, request: Request) => Promise<[string, AssumptionTable]>,
): Route[] {
  return FILE_TYPES.map((type) => ({
    method: "get",
    path: `${path}.${type}`,
    async handle(context, request, response) {
      const [name, table] = await find(context, request);
      const bytes = Buffer.from(await tableFile(table, type));
      // The file keeps its own encoding, so the answer claims none.
      response.attachment(`${name}.${type}`).type("application/octet-stream").send(bytes);
    },
  }));
}

export const TABLE_ROUTES: readonly Route[] = [
  ...fileRoutes("/exports/tables/:key/:number", async ({ installation, actor }, request) => {
    const wanted = {
      kind: "table",
      key: pathText(request, "key"),
      number: Number(pathText(request, "number")),
    } as const;
    const { key, number, resolvedHash } = await findVersion(installation, actor, wanted);
    return [`${fileName(key)} v${number}`, await findTable(installation, actor, resolvedHash)];
  }),
  ...fileRoutes("/exports/table-contents/:hash", async ({ installation, actor }, request) => [
    fileName(queryText(request, "name") || "table"),
    await findTable(installation, actor, pathText(request, "hash")),
  ]),
];
