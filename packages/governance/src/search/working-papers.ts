/** Each `search_words(…)` in a condition must be written as its index has it, in the migration for text search. */
import { Prisma } from "@basisbook/db";
import type { Installation } from "@basisbook/ledger";
import type { Hit, Terms } from "./terms.js";

/** By its latest revision: its number first, then its title, then the newest. */
export function proposalsMatching({ text, query }: Terms, take: number): Prisma.Sql {
  const number = text.replace(/^(proposal\s*)?#?/i, "");
  return Prisma.sql`
    SELECT id, title, rationale, status FROM "Proposal" JOIN "Revision" ON "proposalId" = id AND number = revision
    WHERE "proposalId" = ${number} OR search_words(
      title || ' '
      || jsonb_path_query_array(changes || coalesce(endings, '[]') || coalesce(register, '[]'), '$[*].key')::text
      || ' ' || rationale
    ) @@ ${query}::tsquery
    ORDER BY id = ${number} DESC, search_words(title) @@ ${query}::tsquery DESC, "Proposal"."createdAt" DESC
    LIMIT ${take}`;
}

/** Those in discussions and those given with reviews, newest first. */
export function commentsMatching({ query }: Terms, take: number): Prisma.Sql {
  return Prisma.sql`
    SELECT said.*, title FROM (
      SELECT id, "proposalId", "authorName", body, at, false AS "isReview" FROM "Comment"
      WHERE search_words(body) @@ ${query}::tsquery
      UNION ALL
      SELECT id, "proposalId", "reviewerName", comment, at, true FROM "Review"
      WHERE search_words(comment) @@ ${query}::tsquery
      ORDER BY at DESC LIMIT ${take}
    ) AS said
    JOIN "Proposal" ON "Proposal".id = said."proposalId"
    JOIN "Revision" ON "Revision"."proposalId" = "Proposal".id AND number = revision
    ORDER BY at DESC`;
}

export async function findProposals({ db }: Installation, terms: Terms, take: number): Promise<Hit[]> {
  const rows = await db.$queryRaw<Record<"id" | "title" | "rationale" | "status", string>[]>(
    proposalsMatching(terms, take),
  );
  return rows.map(({ id, title, rationale, status }) => ({
    id,
    title: `${title} (#${id}, ${status.toLowerCase().replace("_", " ")})`,
    text: rationale,
    path: `/proposals/${id}`,
  }));
}

type Said = Record<"id" | "proposalId" | "authorName" | "body" | "title", string> & { isReview: boolean };

export async function findComments({ db }: Installation, terms: Terms, take: number): Promise<Hit[]> {
  const rows = await db.$queryRaw<Said[]>(commentsMatching(terms, take));
  return rows.map(({ id, proposalId, authorName, body, title, isReview }) => ({
    id,
    title: `${authorName} on ${title} (#${proposalId})`,
    text: body,
    path: `/proposals/${proposalId}?${isReview ? "tab=history" : `tab=discussion&comment=${id}`}`,
  }));
}
