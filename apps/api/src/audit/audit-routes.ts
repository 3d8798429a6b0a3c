import { InputError } from "@basisbook/calc";
import { type Report, writeCsv, writeXlsx } from "@basisbook/formats";
import { type EventFilter, exportTrail, trailReport } from "@basisbook/ledger";
import type { Request } from "express";
import { z } from "zod";
import { download } from "../download.js";
import type { Route } from "../route.js";

const word = z.string("Give it once.").optional();
const day = z.iso.date("Write a date as YYYY-MM-DD.").optional();
const filterShape = {
  actorName: word,
  key: word,
  action: word,
  proposalId: word,
  subjectId: word,
  from: day,
  to: day,
};
const filterSchema = z.strictObject(filterShape, `Filter only by ${Object.keys(filterShape).join(", ")}.`);

function filterOf({ query }: Request): EventFilter {
  const { data, error } = filterSchema.safeParse(
    Object.fromEntries(Object.entries(query).filter(([, value]) => value !== "")),
  );
  if (error)
    throw new InputError(error.issues.map(({ path, message }) => ({ path: path.join("."), message })));
  return data;
}

function reportRoute(
  extension: string,
  write: (report: Report) => AsyncIterable<string | Uint8Array>,
): Route {
  return {
    method: "get",
    path: `/exports/audit.${extension}`,
    handle: ({ installation, actor }, request, response) =>
      download(response, `audit.${extension}`, write(trailReport(installation, actor, filterOf(request)))),
  };
}

export const AUDIT_ROUTES: readonly Route[] = [
  {
    method: "get",
    path: "/exports/audit.jsonl",
    async handle({ installation, actor }, request, response) {
      const { checkpoint, text } = await exportTrail(installation, actor);
      if (Object.keys(filterOf(request)).length > 0) {
        throw InputError.at(
          "",
          "Only the whole trail can be verified, so this takes no filter. Use audit.csv.",
        );
      }
      await download(response, `audit-${checkpoint.size}.jsonl`, text);
    },
  },
  reportRoute("csv", ({ sheets }) => writeCsv(sheets[0]!, { forExcel: true })),
  reportRoute("xlsx", writeXlsx),
];
