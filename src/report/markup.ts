// XML and HTML in which interpolated text always stays text.

export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part === false || part === undefined) return '';
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(render).join('');
  if (typeof part === 'number') return String(Number(part.toPrecision(7)));
  // XML cannot hold most control characters, even as references.
  return part.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, ' ').replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

/** A template whose values are escaped, unless they are markup themselves. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.reduce((source, text, i) => source + render(parts[i - 1]) + text));
}

/** A browser would break a line at the minus sign of 1e-5. */
export const paragraph = (text: string): Markup =>
  markup`<p>${text.split(/(\b[\d.]+e-\d+)/).map((part, i) => (i % 2 ? markup`<span class="number">${part}</span>` : part))}</p>\n`;
