import { InputError } from "@basisbook/calc";
import { SaxesParser } from "saxes";
import { LIMITS } from "./limits.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stands between this end tag and the tag before it. */
  close?(name: string, text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A streaming parser that limits nesting, and refuses a DOCTYPE so that no entity is ever expanded. */
export function xmlParser(
  place: string,
  handlers: XmlHandlers,
): { write(text: string): void; close(): void } {
  const parser = new SaxesParser();
  let depth = 0;
  let text = "";
  const addText = (more: string): void => void (text += more);
  parser.on("doctype", (doctype) => {
    throw InputError.at(
      place,
      /^\s*html/i.test(doctype)
        ? "This is a web page. Download the table itself."
        : "This XML has a DOCTYPE, which can define entities, and these are never expanded. Remove it.",
    );
  });
  parser.on("error", ({ message }) => {
    throw InputError.at(
      `${place}, line ${parser.line}`,
      `The XML is damaged or cut short (${message.replace(/^\d+:\d+: |\.$/g, "")}). Download or save the file again.`,
    );
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > LIMITS.xmlDepth)
      throw InputError.at(place, `This XML is nested over the limit of ${LIMITS.xmlDepth} levels.`);
    text = "";
    handlers.open?.(withoutPrefix(name), attributes);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", ({ name }) => {
    depth -= 1;
    handlers.close?.(withoutPrefix(name), text);
    text = "";
  });
  return parser;
}

export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
