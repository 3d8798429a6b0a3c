import { withFiles } from "@basisbook/calc";
import { toYaml, type ZipFile } from "@basisbook/formats";
import { type Actor, can, type Installation, loadContent, openFile } from "@basisbook/ledger";
import { KINDS, nameOf, type Version } from "@basisbook/review";
import { documentOf } from "./queries.js";

/** A name that is the same file on every system, and never a path. */
function portableName(name: string): string {
  return name.replace(/[^\w.+-]+/g, "-").replace(/^[.-]+/, "") || "file";
}

/** An upload can hold more than the rates that were read from it, such as a census on another sheet. */
export function bundleOf(installation: Installation, actor: Actor, version: Version): Promise<ZipFile[]> {
  return (can(actor, "read working papers") ? withUploads : withRatesWrittenOut)(installation, version);
}

function headingOf(version: Version): string {
  return (
    `# Version ${version.number} of ${nameOf(version)}, effective from ${version.effectiveFrom}.\n` +
    `# Content hash: ${version.contentHash}\n`
  );
}

async function withRatesWrittenOut(installation: Installation, version: Version): Promise<ZipFile[]> {
  // A document has no place for the note of which upload its rates came from.
  const json = JSON.stringify(
    await loadContent(installation.db, version.resolvedHash),
    (key, value: unknown) => (key === "source" && typeof value === "object" ? undefined : value),
  );
  const document = await documentOf(installation, { ...version, unstored: JSON.parse(json) as object });
  const note =
    "# Any rates that it cites from a file are written out here, which gives this copy another hash.\n";
  return [
    { path: `${portableName(version.key)}.yaml`, content: headingOf(version) + note + toYaml(document) },
  ];
}

/**
 * A version as YAML, with the very files that it cites. Uploading them gives the same ids again, so the document
 * comes back with the same hash.
 */
async function withUploads(installation: Installation, version: Version): Promise<ZipFile[]> {
  const document = await documentOf(installation, version);
  const cited = KINDS[version.kind].references?.files(document) ?? [];
  const paths = new Map<string, string>();
  const tables: ZipFile[] = [];
  for (const id of new Set(cited.map(({ reference }) => reference.file))) {
    const source = await openFile(installation.db, id);
    const plain = `tables/${portableName(source.name)}`;
    const isTaken = tables.some(({ path }) => path.toLowerCase() === plain.toLowerCase());
    const path = isTaken ? `tables/${id.slice(0, 12)}-${portableName(source.name)}` : plain;
    paths.set(id, path);
    tables.push({ path, content: source.open() });
  }
  const citingPaths = withFiles(document, (id) => paths.get(id) ?? id);
  const heading =
    headingOf(version) +
    `# To propose an edit, run basisbook propose on this file with --based-on ${version.number}.\n`;
  return [{ path: `${portableName(version.key)}.yaml`, content: heading + toYaml(citingPaths) }, ...tables];
}
