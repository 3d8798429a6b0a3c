import type { Transaction } from "@basisbook/db";
import { storable } from "@basisbook/ledger";

/** What was typed, made ready to look for. */
export interface Terms {
  readonly text: string;
  /** A tsquery that wants every word, as a prefix or by its stem. Null where the text has no word. */
  readonly query: string | null;
  /** The words and their stems, in lower case. */
  readonly beginnings: readonly string[];
}

/** One match. */
export interface Hit {
  readonly id: string;
  readonly title: string;
  /** What the snippet is cut from. */
  readonly text: string;
  /** Its page. */
  readonly path: string;
}

const LONGEST_TEXT = 200;

/** PostgreSQL splits the text as it split what is indexed. No character of it is an operator. */
export async function termsOf(db: Transaction, typed: string): Promise<Terms> {
  const text = storable(typed.trim().slice(0, LONGEST_TEXT));
  const words = await db.$queryRaw<{ word: string; stem: string | null }[]>`
    SELECT word, (ts_lexize('english_stem', word))[1] AS stem
    FROM unnest(tsvector_to_array(to_tsvector('simple', plain_words(${text})))) AS word`;
  const quoted = (word: string): string => `'${word.replace(/['\\]/g, "$&$&")}'`;
  const query = words.map(({ word, stem }) => `(${quoted(word)}:* | ${quoted(stem ?? word)})`).join(" & ");
  return { text, query: query || null, beginnings: words.flatMap(({ word, stem }) => [word, stem ?? word]) };
}

/** The source of a regular expression that matches just this text. */
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
