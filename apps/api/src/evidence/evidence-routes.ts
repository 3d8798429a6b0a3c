import {
  closeEvidence,
  MEMO_POLICY,
  proposalEvidence,
  valuationEvidence,
  writePack,
} from "@basisbook/governance";
import { download } from "../download.js";
import { pathText } from "../report-routes.js";
import type { Route } from "../route.js";

function routesOf(path: string, gather: typeof proposalEvidence): Route[] {
  return [
    {
      method: "get",
      path: `${path}/evidence.zip`,
      async handle({ installation, actor }, request, response) {
        const evidence = await gather(installation, actor, pathText(request, "id"));
        await download(
          response,
          `${evidence.name}-evidence.zip`,
          await writePack(installation, actor, evidence),
        );
      },
    },
    {
      method: "get",
      path: `${path}/memo.html`,
      async handle({ installation, actor }, request, response) {
        const { memo } = await gather(installation, actor, pathText(request, "id"));
        response
          .set("Content-Security-Policy", `${MEMO_POLICY}; frame-ancestors 'none'`)
          .type("html")
          .send(memo);
      },
    },
  ];
}

export const EVIDENCE_ROUTES: readonly Route[] = [
  ...routesOf("/exports/proposals/:id", proposalEvidence),
  ...routesOf("/exports/valuations/:id", valuationEvidence),
  ...routesOf("/exports/closes/:id", closeEvidence),
];
