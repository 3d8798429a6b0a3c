import { writeZip } from "@basisbook/formats";
import { approvedInputs, inputsOfImpact, inputsOfLease, pulledFiles } from "@basisbook/governance";
import { download } from "../download.js";
import { pathText, queryText, refuseOtherParameters } from "../report-routes.js";
import type { Route } from "../route.js";

export const MODEL_ROUTES: readonly Route[] = [
  {
    method: "get",
    path: "/exports/models/:key/inputs.zip",
    async handle({ installation, actor }, request, response) {
      refuseOtherParameters(request, ["release", "asOf"]);
      const choice = { release: queryText(request, "release"), asOf: queryText(request, "asOf") };
      const inputs = await approvedInputs(installation, actor, pathText(request, "key"), choice);
      await download(
        response,
        `${inputs.key} ${inputs.release ?? inputs.asOf}.zip`,
        writeZip(pulledFiles(inputs)),
      );
    },
  },
  ...(["before", "after"] as const).map((side): Route => ({
    method: "get",
    path: `/exports/impacts/:id/models/:key/${side}.zip`,
    async handle({ installation, actor }, request, response) {
      const wanted = { impactId: pathText(request, "id"), model: pathText(request, "key") };
      await download(
        response,
        `${wanted.model} ${side}.zip`,
        writeZip(await inputsOfImpact(installation, actor, wanted, side)),
      );
    },
  })),
  {
    method: "get",
    path: "/runs/:id/inputs.zip",
    async handle({ installation, actor }, request, response) {
      await download(
        response,
        "inputs.zip",
        writeZip(await inputsOfLease(installation, actor, pathText(request, "id"))),
      );
    },
  },
];
