/** HTML that is safe as it stands. Only `markup` makes it, and that escapes all else, so text stays text. */
class Markup {
  constructor(readonly source: string) {}
}
export type { Markup };

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

export function markup(strings: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(strings.reduce((source, next, index) => source + sourceOf(values[index - 1]) + next));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  if (content === false || content == null) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function section(title: string, ...content: Content[]): Markup {
  return markup`<section>\n<h2>${title}</h2>\n${content}</section>\n`;
}

export function heading(title: string): Markup {
  return markup`<h3>${title}</h3>\n`;
}

export function paragraph(content: Content, style?: "note" | "written"): Markup {
  return style ? markup`<p class="${style}">${content}</p>\n` : markup`<p>${content}</p>\n`;
}

export function list(items: readonly Content[]): Content {
  return items.length > 0 && markup`<ul>\n${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
}

export function facts(pairs: Readonly<Record<string, Content>>): Markup {
  const given = Object.entries(pairs).filter(([, value]) => value != null && value !== false);
  return markup`<dl>\n${given.map(([term, value]) => markup`<dt>${term}</dt><dd>${value}</dd>\n`)}</dl>\n`;
}

export function bold(text: string): Markup {
  return markup`<b>${text}</b>`;
}

export function unbroken(text: string): Markup {
  return markup`<span class="unbroken">${text}</span>`;
}

export function code(text: string): Markup {
  return markup`<code>${text}</code>`;
}

/** A longer table may run over the end of a printed page. */
const ROWS_KEPT_TOGETHER = 12;

/** Columns of `words` come first and align left. Those of `figures` follow and align right. */
export function table(
  { words, figures = [] }: { words: readonly string[]; figures?: readonly string[] },
  rows: readonly (readonly Content[])[],
): Content {
  const align = (column: number): string => (column < words.length ? "words" : "figure");
  const head = [...words, ...figures].map(
    (text, column) => markup`<th class="${align(column)}">${text}</th>`,
  );
  const body = rows.map(
    (cells) =>
      markup`<tr>${cells.map((cell, column) => markup`<td class="${align(column)}">${cell}</td>`)}</tr>\n`,
  );
  return (
    rows.length > 0 &&
    markup`<div class="table ${rows.length <= ROWS_KEPT_TOGETHER && "together"}"><table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}</tbody>\n</table></div>\n`
  );
}
