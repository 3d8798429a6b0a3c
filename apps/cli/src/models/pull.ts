import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@basisbook/calc";
import { isInputPath, MANIFEST_PATH } from "@basisbook/review";
import { z } from "zod";
import { printable } from "../offline/text-table.js";
import { serverClient } from "../propose/server-client.js";
import { unpackInputs } from "./input-folder.js";

export interface PullOptions {
  readonly server: string;
  readonly out: string;
  readonly release?: string;
  readonly asOf?: string;
}

const manifestSchema = z.object({
  format: z.literal("basisbook-inputs"),
  release: z.string().nullable(),
  asOf: z.string(),
  files: z.array(z.object({ path: z.string() })),
});

/** Nothing, where there is none. Another program's is never overwritten. */
async function manifestIn(folder: string): Promise<z.infer<typeof manifestSchema> | undefined> {
  const path = join(folder, MANIFEST_PATH);
  const text = await readFile(path, "utf8").catch(() => undefined);
  try {
    return text === undefined ? undefined : manifestSchema.parse(JSON.parse(text));
  } catch {
    throw InputError.at(
      path,
      "This is not a manifest that pull wrote, and pull would overwrite it. Move it, or choose another folder.",
    );
  }
}

export async function runPull(
  model: string,
  { server: address, out, release, asOf }: PullOptions,
): Promise<void> {
  const server = serverClient(address, process.env.BASISBOOK_TOKEN?.trim(), "a reader's or an actuary's");
  if ((await stat(out).catch(() => undefined))?.isFile())
    throw InputError.at("--out", `${out} is a file. Name a folder.`);
  const earlier = await manifestIn(out);
  const query = new URLSearchParams({
    ...(release !== undefined && { release }),
    ...(asOf !== undefined && { asOf }),
  });
  const written = await unpackInputs(
    await server.download(`/exports/models/${encodeURIComponent(model)}/inputs.zip?${query}`),
    out,
  );

  const manifest = (await manifestIn(out))!;
  const from =
    manifest.release === null ? `as in force on ${manifest.asOf}` : `from release ${manifest.release}`;
  const count = manifest.files.length;
  console.log(
    printable(
      `Wrote ${count} ${count === 1 ? "input" : "inputs"} of model ${model}, ${from}, and ${MANIFEST_PATH} to ${out}.`,
    ),
  );
  for (const { path } of earlier?.files ?? []) {
    if (!written.includes(path) && isInputPath(path) && (await stat(join(out, path)).catch(() => undefined)))
      console.error(printable(`${path} is left from an earlier pull, and is no longer an input. Delete it.`));
  }
}
