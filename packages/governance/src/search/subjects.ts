import { dateOf, type Installation } from "@basisbook/ledger";
import { type Kind, nameOf, type Version } from "@basisbook/review";
import { historyAt, inForceOn } from "../versions/history.js";
import type { Hit, Terms } from "./terms.js";

/** What a version's document says it is, such as its method. */
type Describe = (installation: Installation, version: Version) => Promise<string | undefined>;

/**
 * Finds the subjects of one kind by their approved versions alone, so that a reader learns nothing of a proposal. The
 * history is in memory already, and each subject is a line of text, so PostgreSQL is given those lines to match.
 */
export function subjectFinder(
  kind: Kind,
  path: string,
  describe?: Describe,
): (installation: Installation, terms: Terms, take: number) => Promise<Hit[]> {
  return async (installation, { text, query }, take) => {
    const versions = (await historyAt(installation)).filter((version) => version.kind === kind);
    const inForce = new Set(inForceOn(versions, dateOf(installation.now())));
    const shown = [...new Map([...versions, ...inForce].map((version) => [version.key, version])).values()];
    if (shown.length === 0) return [];
    const descriptions = await Promise.all(shown.map(async (version) => describe?.(installation, version)));
    const keys = shown.map(({ key }) => key);
    const lines = shown.map((version, index) =>
      [nameOf(version), version.key.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "), descriptions[index]].join(" "),
    );
    const rows = await installation.db.$queryRaw<{ index: number }[]>`
      SELECT place::int - 1 AS index
      FROM unnest(${keys}::text[], ${lines}::text[]) WITH ORDINALITY AS subject (key, line, place)
      WHERE search_words(line) @@ ${query}::tsquery
      ORDER BY lower(key) = lower(${text}) DESC, search_words(key) @@ ${query}::tsquery DESC, length(key), key
      LIMIT ${take}`;
    return rows.map(({ index }) => {
      const version = shown[index]!;
      const state = inForce.has(version) ? `Version ${version.number} is in force` : "Not in force";
      return {
        id: version.key,
        title: version.key,
        text: [descriptions[index], state].filter(Boolean).join(" · "),
        path: `${path}/${encodeURIComponent(version.key)}`,
      };
    });
  };
}
