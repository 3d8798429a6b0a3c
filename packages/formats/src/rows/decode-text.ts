import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "@basisbook/calc";
import iconv from "iconv-lite";
import { ask, choicesOf } from "../input/question.js";
import { pieces, type Source } from "../input/source.js";

export interface TextOptions {
  readonly encoding?: string | undefined;
  /** For files whose words decide nothing, such as a table's title: any unknown code page passes as Windows-1252. */
  readonly anyCodePage?: boolean;
}

const CODE_PAGES = [
  "utf-8",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "gbk",
  "big5",
  "shift_jis",
  "cp949",
];

/** The encoding that the first bytes prove, if they prove one. */
export function markedEncoding(start: Buffer): string | undefined {
  const [first, second, third, fourth] = start;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && second === 0 && third && fourth === 0) return "utf-16le";
  if (first === 0 && second && third === 0 && fourth) return "utf-16be";
  return undefined;
}

/** How many bytes at the end may be the start of a character that the next piece completes. */
function unfinishedBytes(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back;
  }
  return 0;
}

/** Western words have an accent here and there; other scripts are long runs of high bytes. */
const OTHER_SCRIPT = /[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/;
const UTF8_ACCENT = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

/** Streams a file as text. With no mark and no option, it is UTF-8 if it can be and Windows-1252 if not. */
export class TextReader {
  /** Undefined while every byte has been ASCII, on which the candidates agree. */
  encoding: string | undefined;
  bytesRead = 0;

  constructor(
    private readonly source: Source,
    private readonly options: TextOptions = {},
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
    let held: Buffer = Buffer.alloc(0);
    for await (let piece of pieces(this.source)) {
      const isFirst = this.bytesRead === 0;
      this.bytesRead += piece.length;
      if (isFirst) {
        this.encoding = markedEncoding(piece) ?? this.givenEncoding();
        if (this.encoding !== "utf-8") decoder = this.encoding ? iconv.getDecoder(this.encoding) : undefined;
        else if (markedEncoding(piece)) piece = piece.subarray(3);
      }
      if (decoder) {
        yield decoder.write(piece);
        continue;
      }
      if (held.length) piece = Buffer.concat([held, piece]);
      const end = piece.length - unfinishedBytes(piece);
      held = piece.subarray(end);
      yield this.decode(piece.subarray(0, end));
    }
    yield decoder ? (decoder.end() ?? "") : this.decode(held);
  }

  private givenEncoding(): string | undefined {
    const encoding = this.options.encoding?.toLowerCase().replace(/^utf8$/, "utf-8");
    if (encoding === undefined || iconv.encodingExists(encoding)) return encoding;
    throw InputError.at("encoding", `This encoding is not known. Use one such as ${CODE_PAGES.join(", ")}.`);
  }

  private decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString("latin1");
    const wasUtf8 = this.encoding === "utf-8";
    if (this.encoding !== "windows-1252" && isUtf8(bytes)) {
      this.encoding = "utf-8";
      return bytes.toString("utf8");
    }
    const raw = bytes.toString("latin1");
    if (!this.options.anyCodePage && (wasUtf8 || OTHER_SCRIPT.test(raw) || UTF8_ACCENT.test(raw))) {
      throw ask(this.source.name, {
        option: "encoding",
        message:
          "This file's encoding is not UTF-8 or Windows-1252 throughout. Save it as UTF-8, or set encoding to its code page, such as windows-1251.",
        choices: choicesOf(CODE_PAGES),
      });
    }
    this.encoding = "windows-1252";
    return iconv.decode(bytes, "windows-1252");
  }
}

export async function readText(source: Source, options?: TextOptions): Promise<string> {
  let text = "";
  for await (const piece of new TextReader(source, options)) text += piece;
  return text;
}
