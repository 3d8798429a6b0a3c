import { downloadFile } from "@basisbook/governance";
import { uploadFile, uploadTooLarge } from "@basisbook/ledger";
import { download } from "../download.js";
import { pathText, queryText } from "../report-routes.js";
import type { Route } from "../route.js";

export const FILE_ROUTES: readonly Route[] = [
  {
    method: "post",
    path: "/files",
    async handle({ installation, actor, settings }, request, response) {
      const maxBytes = settings.limits.uploadBytes;
      if (Number(request.get("Content-Length")) > maxBytes) throw uploadTooLarge(maxBytes);
      const name = queryText(request, "name") ?? "";
      // A refusal part way must leave the connection open, or its reason would never arrive.
      const bytes = request.iterator({ destroyOnReturn: false });
      const { id } = await uploadFile(installation, actor, { name, bytes, maxBytes });
      response.json({ id });
    },
  },
  {
    method: "get",
    path: "/files/:id",
    async handle({ installation, actor }, request, response) {
      const file = await downloadFile(installation, actor, pathText(request, "id"));
      await download(response, file.name, file.open());
    },
  },
];
