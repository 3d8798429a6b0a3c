import { isUtf8 } from "node:buffer";
import { InputError, type TextLayout } from "@basisbook/calc";
import iconv from "iconv-lite";
import { quoted } from "../input/question.js";
import { markedEncoding } from "../rows/decode-text.js";

type Encoding = Pick<TextLayout, "encoding" | "byteOrderMark">;

const MARK = "\ufeff";

/** Text that gives the same bytes back. Latin-1 always does, so a file in an unknown code page loses nothing. */
export function decodeExactly(
  place: string,
  bytes: Buffer,
  wanted: string | undefined,
): Encoding & { text: string } {
  if (wanted !== undefined && !iconv.encodingExists(wanted))
    throw InputError.at(
      "encoding",
      "This encoding is not known. Use one such as utf-8, windows-1251 or shift_jis.",
    );
  const marked = markedEncoding(bytes);
  const candidates = marked
    ? [marked]
    : [wanted ?? [], isUtf8(bytes) ? "utf-8" : [], "windows-1252", "latin1"].flat();
  for (const encoding of candidates) {
    const text = iconv.decode(bytes, encoding, { stripBOM: false });
    if (/\p{Cs}/u.test(text) || (encoding === "windows-1252" && text.includes("\ufffd"))) continue;
    if (!iconv.encode(text, encoding).equals(bytes)) continue;
    const byteOrderMark = text.startsWith(MARK);
    return { encoding, byteOrderMark, text: byteOrderMark ? text.slice(1) : text };
  }
  throw InputError.at(place, `This file starts as ${marked} but is damaged or cut short. Save it again.`);
}

export function encodeExactly(text: string, { encoding, byteOrderMark }: Encoding): Buffer {
  const bytes = iconv.encode(byteOrderMark ? MARK + text : text, encoding);
  if (encoding.startsWith("utf-") || iconv.decode(bytes, encoding) === text) return bytes;
  const lost = [...new Set(text)].find(
    (letter) => iconv.decode(iconv.encode(letter, encoding), encoding) !== letter,
  );
  throw InputError.at(
    "",
    `This table's file is in ${encoding}, which has no ${quoted(lost ?? "")}. Leave it out, or upload the table as UTF-8.`,
  );
}
