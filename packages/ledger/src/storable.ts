/** PostgreSQL's text holds neither NUL nor half a surrogate pair, and a message may quote a user's file. */
export const storable = (text: string): string => text.replace(/[\0\p{Surrogate}]/gu, "\uFFFD");
