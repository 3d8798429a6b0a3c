import { availableParallelism, cpus, totalmem } from "node:os";
import { describe, type Figure, isMissed } from "./figure.js";
import { ASKED, SIZE } from "./options.js";
import { approval } from "./rows/approval.js";
import { audit } from "./rows/audit.js";
import { close } from "./rows/close.js";
import { compare } from "./rows/command-line.js";
import {
  healthAndSolvency,
  impact,
  oneProduct,
  renewableTerm,
  solvency,
  tenMillion,
  upload,
  workers,
} from "./rows/portfolio.js";
import { premium, premiumUnderLoad } from "./rows/premium.js";
import { projection } from "./rows/project.js";
import { study } from "./rows/study.js";
import { tableFiles, tableProposals } from "./rows/tables.js";
import { Site } from "./site.js";

const ROWS: Readonly<Record<string, () => Promise<Figure[]>>> = {
  project: projection,
  upload,
  impact,
  workers,
  "one-product": oneProduct,
  study,
  premium,
  "premium-under-load": premiumUnderLoad,
  solvency,
  "health-solvency": healthAndSolvency,
  "renewable-term": renewableTerm,
  close,
  compare,
  "table-files": tableFiles,
  "table-proposals": tableProposals,
  "ten-million": tenMillion,
  audit,
  approval,
};

async function measure(names: readonly string[]): Promise<void> {
  const memory = `${(totalmem() / 2 ** 30).toFixed()} GB`;
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory}, Node.js ${process.version}`,
  );
  for (const name of names) {
    console.log(`\n${name}`);
    for (const figure of await ROWS[name]!()) {
      console.log(describe(figure));
      if (isMissed(figure)) process.exitCode = 1;
    }
  }
}

if (!Number.isInteger(SIZE) || SIZE < 2000) {
  console.error("--size takes a whole number of 2000 or more.");
  process.exit(2);
}
const unknown = ASKED.find((name) => !Object.hasOwn(ROWS, name));
if (unknown !== undefined) {
  console.error(`There is no row "${unknown}". Name any of: ${Object.keys(ROWS).join(", ")}.`);
  process.exit(2);
}

// The data folders run to gigabytes, so they go even when the run is cut short.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => void Site.closeAll().finally(() => process.exit(130)));
}
try {
  await measure(ASKED.length > 0 ? ASKED : Object.keys(ROWS));
} finally {
  await Site.closeAll();
}
