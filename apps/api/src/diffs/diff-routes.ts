import { InputError } from "@basisbook/calc";
import { diffsOf, diffVersions, findProposals, laterDiffsOf, wholeDiff } from "@basisbook/governance";
import { found } from "@basisbook/ledger";
import { diffReport, type Kind } from "@basisbook/review";
import type { Request } from "express";
import { pathText, queryText, reportRoutes } from "../report-routes.js";
import type { Route } from "../route.js";

function versionNumber(request: Request, name: string): number | undefined {
  const text = queryText(request, name);
  if (text === undefined) return undefined;
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw InputError.at(name, "Give the number of a version.");
}

const betweenVersions = (kind: Kind, path: string): Route[] =>
  reportRoutes(path, async ({ installation, actor }, request) => {
    const subject = { kind, key: pathText(request, "key") };
    const asked = { from: versionNumber(request, "from"), to: versionNumber(request, "to") };
    const { from, to, diff } = await diffVersions(installation, actor, { ...subject, ...asked });
    const name = `${subject.key} version ${from === null ? to : `${from} to ${to}`}`;
    const whole = [{ ...subject, diff: await wholeDiff(installation, diff) }];
    return {
      name: `${name.replaceAll("/", "-")} diff`,
      report: diffReport(`Diff of ${kind} ${name}`, whole),
    };
  });

export const DIFF_ROUTES: readonly Route[] = [
  ...betweenVersions("basis", "/exports/bases/:key/diff"),
  ...betweenVersions("product", "/exports/products/:key/diff"),
  ...betweenVersions("table", "/exports/tables/:key/diff"),
  ...reportRoutes("/exports/proposals/:id/diff", async ({ installation, actor }, request) => {
    const id = pathText(request, "id");
    const proposal = found((await findProposals(installation, actor, [id]))[0], `proposal ${id}`);
    const title = `Diff of proposal ${id}, revision ${proposal.revision}`;
    const diffs = [];
    for (const change of await diffsOf(installation, proposal))
      diffs.push({ ...change, diff: await wholeDiff(installation, change.diff) });
    for (const { kind, key, effectiveFrom, diff } of await laterDiffsOf(installation, proposal))
      diffs.push({ kind, key: `${key} from ${effectiveFrom}`, diff: await wholeDiff(installation, diff) });
    return { name: `proposal ${id} diff`, report: diffReport(title, diffs) };
  }),
];
