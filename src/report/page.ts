// The frame of every HTML report: one file, with no script and nothing to fetch.
import { Markup, markup } from './markup.js';

const STYLE = new Markup(`
:root { color-scheme: light dark; --ink: #1c2330; --soft: #5d6879; --paper: #fff; --panel: #f3f5f8; --line: #d6dbe3;
  --pass: #17795e; --suspect: #a86400; --fail: #c62f3b; --error: #7b4bc4; --data: #2f66b3; }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e8ef; --soft: #9aa5b6; --paper: #14181f; --panel: #1e242e;
  --line: #343d4b; --pass: #4cc39f; --suspect: #f0b04a; --fail: #ff7680; --error: #b995f5; --data: #78aaf0; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 62rem;
  margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; overflow-wrap: anywhere; } h2 { font-size: 1.1rem; margin: 2rem 0 .3rem; }
.verdict { background: var(--panel); border-left: .4rem solid; padding: .7rem 1rem; } .verdict span { color: var(--ink); }
.pass { color: var(--pass); } .suspect { color: var(--suspect); } .fail { color: var(--fail); }
.error { color: var(--error); } .data { color: var(--data); } .soft, th { color: var(--soft); }
svg { width: 100%; height: auto; } svg text { fill: var(--soft); font-size: 12px; } .mark { fill: currentColor; }
.grid { stroke: var(--line); } .band { fill: currentColor; opacity: .13; } .curve { fill: none; stroke: currentColor; stroke-width: 1.5; }
.number { white-space: nowrap; }
.scroll { overflow-x: auto; } table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; padding: .2rem .6rem; border-bottom: 1px solid var(--line); }
pre { background: var(--panel); padding: .7rem 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }
`);

export function page(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}
</body>
</html>
`.source;
}

export function section(title: string, caption: string, content: Markup | false): Markup {
  return markup`<h2>${title}</h2>\n${caption !== '' && markup`<p class="soft">${caption}</p>\n`}${content}\n`;
}

export function verdictBox(verdict: string, text: string): Markup {
  return markup`<p class="verdict ${verdict}"><strong>${verdict.toUpperCase()}</strong><span>: ${text}</span></p>\n`;
}

export function htmlTable(head: readonly string[], rows: readonly (readonly (string | Markup)[])[]): Markup {
  const lines = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="scroll"><table>\n<tr>${head.map((cell) => markup`<th>${cell}</th>`)}</tr>\n${lines}</table></div>`;
}
