import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OperatorError } from "@basisbook/db";

/** The database knows its own kind. With DATABASE_URL the keys are apart from it, so the folder is marked too. */
const marker = (dataDir: string, demo: boolean): string => join(dataDir, demo ? ".demo" : ".real");

export function checkFolderKind(dataDir: string, demo: boolean): void {
  if (!existsSync(marker(dataDir, !demo))) return;
  throw new OperatorError(
    demo
      ? `${dataDir} holds a real installation, so it cannot be opened as a demo: leave out --demo, or choose another --data.`
      : `${dataDir} holds a demo, where anyone can sign in, so it cannot become real: use \`up --demo\`, or choose another --data.`,
  );
}

export function markFolderKind(dataDir: string, demo: boolean): void {
  if (!existsSync(marker(dataDir, demo))) writeFileSync(marker(dataDir, demo), "");
}
