-- Written by hand: Prisma's schema cannot hold an index on an expression, and leaves one alone.
-- Indexes on the rows themselves cover what was stored earlier, and are rebuilt by a restore.

-- Punctuation parts words, except a decimal point. PostgreSQL would read ul/lapse as one path, and skip <lapse> as a tag.
CREATE FUNCTION plain_words(text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
  RETURN regexp_replace(
    lower(left($1, 100000)),
    '[\u0021-\u002D\u002F\u003A-\u0040\u005B-\u0060\u007B-\u00BF\u2000-\u206F]|(?<![0-9])\.|\.(?![0-9])', ' ', 'g');

-- Each word as written, for a prefix to match, and its English stem, so that "lapses" finds "lapse".
CREATE FUNCTION search_words(text) RETURNS tsvector LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 10000
  RETURN strip(to_tsvector('simple', plain_words($1))) || strip(to_tsvector('english', plain_words($1)));

CREATE INDEX "Revision_search" ON "Revision" USING gin (search_words(
  "title" || ' ' || jsonb_path_query_array("changes" || coalesce("endings", '[]') || coalesce("register", '[]'), '$[*].key')::text || ' ' || "rationale"));

CREATE INDEX "Comment_search" ON "Comment" USING gin (search_words("body"));

CREATE INDEX "Review_search" ON "Review" USING gin (search_words("comment"));
