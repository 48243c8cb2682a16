// Cutting a table's text into rows and cells.
import { InputError, quote } from '../../base/errors.js';
import { countsUp, isNumber, type Mark } from './numbers.js';

/** A character; a space for any run of white space; or nothing if a line is one cell. */
export type Separator = string;

export interface Row {
  /** The number of its first line, from 1. */
  readonly line: number;
  readonly text: string;
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
  readonly comment: boolean;
}

const LONGEST_LINE = 1 << 20;
const MOST_LINES_IN_A_CELL = 100;
const SAMPLE_LINES = 1000;
/** What a spreadsheet shows for a value that it could not compute. */
export const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/]+0?[!?]|#+$)/;

/** `#ff0000,5` and `#3` are rows. `# note` is a comment, and so is `#a note` if it has no other cell. */
function isComment(text: string, separator: Separator): boolean {
  if (!text.startsWith('#') || SPREADSHEET_ERROR.test(text)) return false;
  if (/^#+(\s|$)/.test(text)) return !/^#\t/.test(text) || separator !== '\t';
  if (separator === ' ') return !isNumber(text.slice(text.lastIndexOf(' ') + 1)) && /\s\S+\s/.test(text);
  return separator === '' ? !/^#[-+.]?\d/.test(text) : text.includes(' ') && !text.includes(separator);
}

interface Hints {
  readonly mark: Mark | undefined;
  readonly columnGiven: boolean;
}

/** Whether lines such as `1,5` or `1 200`, each of which could be a single number, are two cells. */
function isSplit(data: readonly string[], title: string, separator: string, hints: Hints, name: string): boolean {
  if (separator === ',' && hints.mark === ',') return false;
  if (separator === ',' && title.includes(',')) return true;
  const divided = data.filter((line) => line.includes(separator));
  const numbered = countsUp(data.map((line) => line.split(separator)[0]));
  if (divided.length < data.length && !numbered) return false;
  if (/^(weights?|probabilit(y|ies))$/i.test(title)) return false;
  if (hints.columnGiven || (separator === ',' && hints.mark === '.')) return true;
  if (hints.mark) return false;
  const cure = separator === ',' ? 'give --decimal comma, or --column' : 'give --decimal point for one, or --column';
  throw new InputError(`${name}: ${quote(divided[0])} could be one number or two columns; ${cure}`);
}

export function separatorOf(head: string, hints: Hints, name: string): Separator {
  const declared = /^"?sep=(.)/.exec(head)?.[1];
  if (declared !== undefined) return declared;
  const all = head
    .replace(/"[^"]*"/g, '""')
    .split('\n', SAMPLE_LINES)
    .map((line) => line.trim())
    .filter(Boolean);
  const lines = all.filter((line) => !/^#+(\s|$)/.test(line));
  const first = lines.findIndex((line) => /^[-+$€£¥]?[.,]?\d|[^\p{L}\s]\s*\d\W*$|""$/u.test(line));
  const title =
    first > 0 ? lines[first - 1] : (/^# (\w+, ?\w+)$/.exec(all[all.indexOf(lines[0]) - 1] ?? '')?.[1] ?? '');
  const body = lines.slice(Math.max(0, first));
  const isUsual = (each: string): boolean =>
    body.length > 0 &&
    (body.filter((line) => line.includes(each)).length + Number(title.includes(each))) * 2 >= body.length;
  // A cell that is empty at a line's end leaves a tab there, which trimming hides.
  const usual = [';', '\t', '|'].find(isUsual) ?? (/^\t|\n\t/.test(head) && title.includes('\t') ? '\t' : undefined);
  if (usual) return usual;

  const data = body.filter((line) => /\d/.test(line));
  const numbers = data.filter(isNumber);
  if (
    numbers.length * 2 > data.length &&
    data.every((line) => isNumber(line) || !/\d[, ]+\S/.test(line) || /\p{L}/u.test(line))
  ) {
    const inside = [',', ' '].find((each) => numbers.some((line) => new RegExp(`\\d${each}\\d`).test(line)));
    if (inside === undefined) return title.includes(',') && isUsual(',') && hints.columnGiven ? ',' : '';
    const spaced = inside === ',' && numbers.some((line) => /\d \d/.test(line));
    const separator = spaced ? ' ' : inside;
    return isSplit(numbers, title, separator, hints, name) ? separator : '';
  }
  if (!isUsual(',')) return data.some((line) => /\s/.test(line)) ? ' ' : '';
  // "a 1,5" is a label and 1.5, or the label "a 1" and 5.
  const ends = data.map((line) => /^[^,]*\s(\d+)(,\d+)?$/.exec(line)?.[1]);
  if (title.includes(',') || ends.includes(undefined) || ends.length === 0) return ',';
  if (hints.mark === ',') return ' ';
  if (hints.mark === '.' || hints.columnGiven || countsUp(ends.map(String))) return ',';
  throw new InputError(
    `${name}: in ${quote(data.find((line) => line.includes(',')))} the comma could be a decimal mark or lie between columns; give --decimal comma or point`,
  );
}

/** The words before the first number are one label, as in `New York 5`. */
function splitAtSpaces(text: string): string[] {
  const words = text.includes('"')
    ? (text.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1'))
    : text.trim().split(/[ \t]+/);
  const first = words.length > 2 ? words.findIndex((word) => /^[-+−$€£¥]*[.,]?\d/.test(word)) : -1;
  return first > 1 ? [words.slice(0, first).join(' '), ...words.slice(first)] : words;
}

/** Undefined if a quoted cell is still open at the end of the text. */
function splitQuoted(text: string, separator: Separator): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    while (text[at] === ' ') at++;
    let quoted = '';
    if (text[at] === '"') {
      let close = text.indexOf('"', at + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return undefined;
      quoted = text.slice(at + 1, close);
      if (quoted.includes('"')) quoted = quoted.replaceAll('""', '"');
      at = close + 1;
    }
    const found = separator === '' ? -1 : text.indexOf(separator, at);
    const end = found < 0 ? text.length : found;
    // Text after a quote that closes a later line shows two stray quotes, which would swallow the rows between them.
    if (quoted.includes('\n') && text.slice(at, end).trim() !== '') return undefined;
    cells.push((quoted + text.slice(at, end)).trim());
    at = end;
  }
  return cells;
}

function split(text: string, separator: Separator): string[] | undefined {
  if (separator === ' ') return splitAtSpaces(text);
  if (text.includes('"')) return splitQuoted(text, separator);
  if (separator === '') return [text.trim()];
  const cells: string[] = [];
  for (let at = 0, end = 0; end >= 0; at = end + 1) {
    end = text.indexOf(separator, at);
    cells.push(text.slice(at, end < 0 ? text.length : end).trim());
  }
  return cells;
}

export function* rowsOf(pieces: Iterable<string>, separator: Separator, name: string): Generator<Row, void> {
  let [line, rest, open, linesOpen] = [1, '', '', 0];
  const unclosed = (): InputError => new InputError(`${name}, line ${line}: a quotation mark is not closed`);
  const rowOf = (own: string): Row | undefined => {
    const text = open + own;
    const comment = isComment(text.trimStart(), separator) || (line === 1 && /^"?sep=./.test(text));
    const cells = split(comment ? text.replaceAll('"', '').replace(/^\s*#+\s*/, '') : text, separator);
    if (++linesOpen > MOST_LINES_IN_A_CELL) throw unclosed();
    open = cells ? '' : `${text}\n`;
    if (!cells) return undefined;
    const row = { line, text, cells, comment };
    line += linesOpen;
    linesOpen = 0;
    return row;
  };
  for (const piece of pieces) {
    let at = 0;
    for (let end; (end = piece.indexOf('\n', at)) >= 0; at = end + 1) {
      const row = rowOf(rest + piece.slice(at, end));
      rest = '';
      if (row) yield row;
    }
    rest += piece.slice(at);
    if (rest.length > LONGEST_LINE)
      throw new InputError(`${name}, line ${line}: a row may have at most 2^20 characters`);
  }
  const last = rest === '' ? undefined : rowOf(rest);
  if (last) yield last;
  if (open !== '') throw unclosed();
}
