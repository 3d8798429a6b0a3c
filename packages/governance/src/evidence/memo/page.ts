import { createHash } from "node:crypto";
import { type Content, markup } from "./markup.js";

const STYLE = markup`
@page { margin: 18mm 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
:root { color-scheme: light; }
body { max-width: 52rem; margin: 0 auto; padding: 2.5rem 1.25rem; background: #fff; color: #1a2029;
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
header { border-bottom: 2px solid #1f3a5f; padding-bottom: 0.5rem; }
header p { margin: 0; color: #1f3a5f; font-size: 0.8em; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase; }
h1 { margin: 0.2rem 0 0.4rem; font-size: 1.7em; line-height: 1.2; }
h2 { margin: 2rem 0 0.6rem; padding-bottom: 0.2rem; border-bottom: 1px solid #c5ccd6; color: #1f3a5f; font-size: 1.2em; }
h3 { margin: 1.3rem 0 0.3rem; font-size: 1em; }
h2, h3, .note { break-after: avoid; }
p, ul { margin: 0.4rem 0; }
ul { padding-left: 1.2rem; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.15rem 1.5rem; margin: 1rem 0; }
dt, .note { color: #525c6b; }
dd { margin: 0; }
.note { font-size: 0.88em; }
.written { white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: plaintext; }
td .written { margin: 0; }
.table { margin: 0.4rem 0 0.8rem; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.88em; }
th, td { padding: 0.25rem 0.5rem; border-bottom: 1px solid #e1e5eb; text-align: left; vertical-align: top; }
th { border-bottom-color: #8b95a5; vertical-align: bottom; }
th:first-child, td:first-child { padding-left: 0; }
th:last-child, td:last-child { padding-right: 0; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
.cells table { width: auto; }
.cells .figure { min-width: 4.5em; }
.unbroken, td.figure { white-space: nowrap; }
tr, li, .together { break-inside: avoid; }
.thread { margin: 0.8rem 0; padding-left: 0.8rem; border-left: 3px solid #c5ccd6; }
.thread p { margin: 0.15rem 0; }
.thread .written + .note { margin-top: 0.6rem; }
code { font: 0.85em ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
@media print { body { max-width: none; padding: 0; font-size: 10pt; } th, td { padding-block: 0.15rem; } .table { overflow: visible; } }
`;

/** Nothing but the memo's own style may load or run, whether it is served or opened from a pack. */
export const MEMO_POLICY = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(STYLE.source).digest("base64")}'`;

export function memoPage({ kind, title }: { kind: string; title: string }, ...content: Content[]): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${MEMO_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header><p>Basisbook · ${kind}</p><h1>${title}</h1></header>
<main>
${content}</main>
</body>
</html>
`.source;
}
