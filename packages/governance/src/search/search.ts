import { InputError, METHODS, PRODUCT_KINDS, type Product, type StatedBasis } from "@basisbook/calc";
import { type Actor, allow, can, type Installation, loadContent, type Permission } from "@basisbook/ledger";
import { findPolicies } from "./policies.js";
import { snippetOf, type SnippetPart } from "./snippet.js";
import { subjectFinder } from "./subjects.js";
import { type Hit, type Terms, termsOf } from "./terms.js";
import { findComments, findProposals } from "./working-papers.js";

interface Searchable {
  /** The one that the API asks of whoever reads such a thing. */
  readonly permission: Permission;
  /** The best matches first. */
  find(installation: Installation, terms: Terms, take: number): Promise<Hit[]>;
}

/** All that can be searched, in the order of the results. */
const SEARCHABLE = {
  BASIS: {
    permission: "read approved figures",
    find: subjectFinder("basis", "/bases", async ({ db }, { contentHash }) => {
      const { method, derivedFrom } = await loadContent<StatedBasis>(db, contentHash);
      return [method && METHODS[method].label, derivedFrom && `Derived from ${derivedFrom}`]
        .filter(Boolean)
        .join(" · ");
    }),
  },
  PRODUCT: {
    permission: "read approved figures",
    find: subjectFinder(
      "product",
      "/products",
      async ({ db }, { contentHash }) =>
        PRODUCT_KINDS[(await loadContent<Product>(db, contentHash)).kind].label,
    ),
  },
  TABLE: { permission: "read approved figures", find: subjectFinder("table", "/tables") },
  CURVE: { permission: "read approved figures", find: subjectFinder("curve", "/curves") },
  EXTERNAL_MODEL: { permission: "read approved figures", find: subjectFinder("external-model", "/models") },
  PROPOSAL: { permission: "read working papers", find: findProposals },
  COMMENT: { permission: "read working papers", find: findComments },
  POLICY: { permission: "read working papers", find: findPolicies },
} as const satisfies Record<string, Searchable>;
export type SearchKind = keyof typeof SEARCHABLE;
const SEARCH_KINDS = Object.keys(SEARCHABLE) as readonly SearchKind[];

export interface SearchResult extends Omit<Hit, "text"> {
  readonly kind: SearchKind;
  readonly snippet: readonly SnippetPart[];
}

interface SearchInput {
  readonly text: string;
  /** Default: all that the actor may read. Any other is left out. */
  readonly kinds?: readonly SearchKind[] | null;
  /** Of each kind. */
  readonly first?: number | null;
}

const MAX_OF_A_KIND = 50;

export async function search(
  installation: Installation,
  actor: Actor,
  input: SearchInput,
): Promise<SearchResult[]> {
  allow(actor, "read approved figures");
  const take = input.first ?? 5;
  if (take < 0 || take > MAX_OF_A_KIND)
    throw InputError.at("first", `Ask for 0 to ${MAX_OF_A_KIND} of each kind.`);
  const terms = await termsOf(installation.db, input.text);
  if (!terms.text) return [];
  const kinds = SEARCH_KINDS.filter(
    (kind) => (input.kinds?.includes(kind) ?? true) && can(actor, SEARCHABLE[kind].permission),
  );
  const results: SearchResult[] = [];
  // In turn, so that someone typing holds one connection.
  for (const kind of kinds) {
    for (const { text, ...hit } of await SEARCHABLE[kind].find(installation, terms, take))
      results.push({ kind, ...hit, snippet: snippetOf(text, terms.beginnings) });
  }
  return results;
}
