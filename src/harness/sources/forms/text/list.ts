// Where a list of numbers starts, after any banner, and whether all of its numbers are the data.
import { InputError, quote } from '../../../../base/errors.js';
import { kindsOf, type Layout, LINE_END } from './chunks.js';
import { type Head, isComment, isNumber, type Line, lineError, SEPARATORS, shareOf, tokensOf } from './head.js';
import { fieldsOf, findTable, titlesOf } from './table.js';

/** Bytes as openssl, .NET and Python's repr write them: ab:cd, AB-CD, \xab\xcd. */
const JOINED_BYTES = /^\s*(?:[\da-f]{2}([:-])(?:[\da-f]{2}\1){6}|(?:\\x[\da-f]{2}){4})/i;
/** After its closing bracket a list may have a few more words, such as `dtype=uint32)` or `"success": true}`. */
const AFTER_LIST = /^[a-z_][^[\]]*$/i;

/** Whether the line holds values, and is not a title or a banner. A damaged value counts, so that it is refused. */
function holdsValues({ text }: Line, next: Line | undefined): boolean {
  const tokens = tokensOf(text);
  if (JOINED_BYTES.test(text) || /^\s*[+-]?(?:nan|inf)\s*$/i.test(text)) return true;
  if (tokens.length === 0) return false;
  if (!/\d/.test(tokens.join(''))) {
    // Letters alone are a title, unless they are as long as the hexadecimal values below.
    const below = tokensOf(next?.text ?? text);
    return (
      tokens.every(isNumber) &&
      below.some((token) => Math.abs(token.length - tokens[0].length) < 2) &&
      /[a-f]/i.test(below.join(''))
    );
  }
  if (tokens.every(isNumber)) return true;
  if (tokens.length > 1)
    return tokens.length >= 8 && (isNumber(tokens[0]) || /^\s*\[/.test(text)) && shareOf(tokens, isNumber) >= 0.8;
  const dated = /^\d+([-/.:])\d+\1\d+/.test(tokens[0]);
  return /^[+-]?\d/.test(tokens[0]) && !dated && tokens[0].replace(/[^\da-f]/gi, '').length >= 0.75 * tokens[0].length;
}

function staysOpen(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\](){}]/g)) {
    depth += '[({'.includes(bracket) ? 1 : -1;
    if (depth <= 0) return false;
  }
  return depth > 0;
}

/** The offset in a line at which a list starts after words, as in `array([1, 2,` or `{"data": [1, 2,`; or -1. */
function listAfterWords(line: Line, valuesFollow: boolean): number {
  if (isComment(line)) return -1;
  for (const { index } of line.text.slice(0, 1024).matchAll(/[[({:=](?!\s*\d+\])/g)) {
    const rest = line.text.slice(index + 1, index + 1024);
    const tokens = tokensOf(rest);
    const run = tokens.every(isNumber) ? tokens.length : tokens.findIndex((token) => !isNumber(token));
    // A banner may list its seeds, so a list that closes, or has no bracket, counts only if no other follows.
    const open = run > 0 && (run === tokens.length || run >= 8) && staysOpen(line.text.slice(index));
    if (open || (run >= 8 && !valuesFollow)) return index + 1;
  }
  return -1;
}

/** R starts each line with the index of its first value, as in `[13]`. */
function dropIndices(kinds: Uint8Array): Layout['select'] {
  return (chunk) => {
    for (let at = 0, inIndex = true; at < chunk.length; at++) {
      const byte = chunk[at];
      if (kinds[byte] === LINE_END) inIndex = true;
      else if (inIndex && byte === 91) chunk.fill(32, at, Math.max(at, chunk.indexOf(93, at)));
      if (byte > 32) inIndex = false;
    }
    return undefined;
  };
}

/** Whether a column counts the rows, tells the time or never changes, while another does none of these. */
function hasIndex(cells: readonly (readonly string[])[]): boolean {
  const ordered = (cells.at(0) ?? []).flatMap((cell, column) => {
    if (cell === '') return [];
    const steps = cells.slice(1).map((row, i) => Number(row[column]) - Number(cells[i][column]));
    return steps.length >= 48
      ? steps.every((step) => step >= 0)
      : steps.length >= 12 && steps.every((step) => step > 0);
  });
  return ordered.includes(true) && ordered.includes(false);
}

function chooseColumn(what: string, columns: number, titles?: readonly string[]): InputError {
  const named = titles
    ?.filter(Boolean)
    .slice(0, 12)
    .map((title) => quote(title, 30));
  return new InputError(
    `the input is a table of ${columns} columns${what}: give --column with a number from 1 to ${columns}` +
      `${named ? ` or a title (${named.join(', ')})` : ''}, or --column all to read every value, row by row`,
  );
}

/** Refuses a list whose numbers may not all be values. */
function refuseTable(head: Head, first: number): void {
  const rows = head.lines.slice(first).filter((line) => !line.cut && !isComment(line));
  const grouped = ({ text }: Line): boolean => /^-?\d{1,3}(?:[, ']\d{3})+$/.test(text.replaceAll('"', '').trim());
  if (rows.length >= 8 && shareOf(rows, grouped) > 0.9) {
    throw lineError(
      rows[0].number,
      `${quote(rows[0].text)} may be one number with separators or several: remove the separators, or give --column all`,
    );
  }
  const table = findTable(head);
  const cells = rows.map(({ text }) => fieldsOf(text, table.delimiter)).filter((row) => row.length === table.columns);
  if (
    table.columns < 2 ||
    cells.length === 0 ||
    (tokensOf(rows[0].text).length === 1 && cells.every((row) => row.filter(Boolean).length < 2))
  )
    return;
  const above = first > 0 ? titlesOf(head.lines[first - 1], table) : undefined;
  const titles = above?.[0] === '' && table.delimiter === ' ' ? undefined : above;
  if (titles?.some((title) => /[\p{L}]/u.test(title))) throw chooseColumn(' with titles', table.columns, titles);
  if (hasIndex(cells.slice(1))) throw chooseColumn(', of which one looks like an index', table.columns);
}

/** Refuses a table that has numbers among other things, such as times or labels. */
export function refuseMixedTable(head: Head): void {
  const table = findTable(head);
  const rows = head.lines.filter(({ cut }) => !cut).map(({ text }) => fieldsOf(text, table.delimiter));
  const numeric = Array.from(
    { length: table.columns },
    (_, i) => shareOf(rows, (row) => isNumber(row.at(i) ?? '')) > 0.6,
  );
  if (table.columns < 2 || !numeric.includes(true)) return;
  const numbers = numeric.flatMap((holds, i) => (holds ? i + 1 : []));
  throw new InputError(
    `the input is a table of ${table.columns} columns, not all of them numbers: give --column ${numbers.slice(-8).join(' or ')}, or a title`,
  );
}

/** The layout of a list. Undefined if the head holds none. `all` says that every number is a value. */
export function findList(head: Head, all: boolean): Layout | undefined {
  const { lines, newline } = head;
  const plain = lines.findIndex((line, i) => holdsValues(line, lines.at(i + 1)));
  const banner = plain < 0 ? lines : lines.slice(0, plain);
  const inline = banner.findIndex((line) => listAfterWords(line, plain >= 0) >= 0);
  const first = inline < 0 ? plain : inline;
  if (first < 0) return undefined;
  const { text, number } = lines[first];
  const start = lines[first].start + (inline < 0 ? 0 : listAfterWords(lines[first], plain >= 0));
  const place = { start, line: number, newline };

  const joined = JOINED_BYTES.exec(text);
  if (joined) return { ...place, kinds: kindsOf(SEPARATORS + (joined.at(1) ?? '\\x')) };
  const words = head.bytes
    .toString('latin1', start, start + 2048)
    .split(/[\s;"]+/)
    .filter(Boolean);
  if (
    shareOf(words, (word) => /^(?:0,\d+|\d,\d+e-\d+)$/i.test(word)) > 0.75 &&
    words.some((word) => /,\d*[2-9]/.test(word))
  ) {
    return { ...place, kinds: kindsOf(SEPARATORS.replace(',', '')) };
  }
  const kinds = kindsOf(SEPARATORS);
  if (/^\s*\[1\]\s+\S/.test(text)) return { ...place, kinds, select: dropIndices(kinds) };
  const opening = head.bytes.toString('latin1', 0, start + 8).replace(/\([^()]*\)|\[[^[\]]*\]/g, '');
  const bracketed = /[[({][\s"']*(?:[\w+.-][^a-z]*)?$/i.test(opening) || (inline >= 0 && /[[({]/.test(opening));
  if (!all && !bracketed) refuseTable(head, first);
  return { ...place, kinds, trailer: bracketed ? AFTER_LIST : undefined };
}
