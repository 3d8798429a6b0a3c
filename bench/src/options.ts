import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

export const MILLION = 1_000_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: "string" }, lifelib: { type: "string" } },
});

/** The rows that were named. */
export const ASKED = positionals;

/** The policies, cells or events of a row. Fewer than a million show that it works, and no target is judged. */
export const SIZE = Number(values.size ?? MILLION);

/** The folder of lifelib's BasicTerm files, which are read where they are. */
export const LIFELIB =
  values.lifelib ?? fileURLToPath(new URL("../../../shared/reference/lifelib", import.meta.url));

export const inFull = (count: number): string => count.toLocaleString("en");
