// A column of weights from a file as a spreadsheet saves it. Where the file can be read in two ways, this refuses it.
import { parse } from 'csv-parse/sync';
import { errorText, InputError, quote } from '../base/errors.js';
import { checkKeys, parseChoice } from '../base/names.js';
import { readText } from '../files/read.js';

export interface WeightsOptions {
  /** The column's title, or its number from 1. Needed if several hold numbers. */
  readonly column?: string | number;
  /** The decimal mark, for a file that does not show it. */
  readonly decimal?: 'point' | 'comma';
}

export interface Weights {
  readonly weights: Float64Array;
  /** Which lines and column they came from, to show to the user. */
  readonly origin: string;
}

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

const LARGEST_MEBIBYTES = 64;
/** Anything that was meant as a number, valid or not. */
const NUMBER_LIKE =
  /^[-+−(]?[$€£]? ?[.,]?\d[\d\s.,'’]*(e[-+]?\d+)?\s*[%$€£)]?$|^[-+]?(nan|inf|infinity|n\/?a|null|#[\w/!?]+)$/i;
const WEIGHT_TITLE = /^(weights?|probabilit(y|ies))$/i;
const isNumberLike = (cell: string | undefined): boolean => NUMBER_LIKE.test(cell ?? '');

function separatorOf(text: string, { column, decimal }: WeightsOptions, name: string): string {
  const lines = text
    .replace(/"[^"]*"/g, '""')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(-200);
  const usual = [';', '\t', '|', ','].find(
    (each) => lines.filter((line) => line.includes(each)).length * 2 >= lines.length,
  );
  if (usual !== ',')
    return (
      usual ??
      (lines.every((line) => /^[-+\d.e]+ +[-+\d.e ]+$/i.test(line.trim()) && !/^\d{1,3}( \d{3})+$/.test(line.trim()))
        ? ' '
        : ';')
    );
  // "1,5" is one weight with a decimal comma, or two columns.
  const data = lines.filter((line) => /^\s*[-+]?\d/.test(line));
  if (data.length === 0 || !data.every((line) => /^\s*[-+]?[\d. ]*\d(,\d+(e[-+]?\d+)?)?\s*%?\s*$/i.test(line)))
    return ',';
  const title = text
    .split('\n', 50)
    .findLast((line, i, all) => /\p{L}/u.test(line) && /^\s*[-+]?\d/.test(all.at(i + 1) ?? ''));
  if (decimal === 'comma' || !data.every((line) => line.includes(','))) return ';';
  if (decimal === 'point' || column !== undefined || title?.includes(',')) return ',';
  throw new InputError(
    `${name}: ${quote(data[0].trim())} could be one number or two columns; give --decimal comma, or --column`,
  );
}

function linesOf(content: string, options: WeightsOptions, name: string): Line[] {
  // Lines are emptied and not removed, which keeps their numbers.
  const text = content
    .replace(/\r\n?/g, '\n')
    .replace(/^(sep=.|#(?![A-Z/]+[!?0]|N\/A).*)$/gm, '')
    .replaceAll('\x1a', '');
  const delimiter = /^sep=(.)/.exec(content)?.[1] ?? separatorOf(text, options, name);
  try {
    const lines: Line[] = [];
    parse(delimiter === ' ' ? text.replace(/^ +| +(?= )/gm, '') : text, {
      ...{ delimiter, relax_column_count: true, relax_quotes: true },
      on_record(cells: string[], { lines: number }) {
        if (cells.some((cell) => cell.trim() !== '')) lines.push({ number, cells: cells.map((cell) => cell.trim()) });
        return null;
      },
    });
    return lines;
  } catch (error) {
    throw new InputError(`${name} is not a table: ${errorText(error)}`);
  }
}

function chooseColumn(
  head: Line | undefined,
  data: readonly Line[],
  wanted: WeightsOptions['column'],
  name: string,
): number {
  const titles = head?.cells ?? [];
  if (wanted !== undefined) {
    const titled = titles.findIndex((title) => title.toLowerCase() === String(wanted).toLowerCase());
    if (titled >= 0 || /^[1-9]\d*$/.test(String(wanted))) return titled >= 0 ? titled : Number(wanted) - 1;
    throw new InputError(`${name} has no column ${quote(wanted)}; its titles are ${quote(titles.join(', '), 200)}`);
  }
  const width = data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = [...Array(width).keys()].filter(
    (i) => data.filter(({ cells }) => isNumberLike(cells.at(i))).length * 2 >= data.length,
  );
  const named = numeric.filter((i) => WEIGHT_TITLE.test(titles.at(i) ?? ''));
  if (named.length === 1 || numeric.length === 1) return (named.length === 1 ? named : numeric)[0];
  const choices = numeric.slice(0, 10).map((i) => `${i + 1}${titles.at(i) ? ` (${quote(titles[i])})` : ''}`);
  throw new InputError(
    `${name} has ${numeric.length} columns of numbers; choose one with --column${choices.length > 0 ? `: ${choices.join(', ')}` : ''}`,
  );
}

/** Its index, or -1. A mistyped or missing first weight must not pass for a title, which would shift every index. */
function firstDataLine(lines: readonly Line[], column: number): number {
  const cellOf = ({ cells }: Line): string => cells.at(column) ?? '';
  const start = lines.findIndex((line) => isNumberLike(cellOf(line)) || /^[-+]?[.,]?\p{N}\S*$/u.test(cellOf(line)));
  const titles = lines.slice(0, Math.max(0, start)).map(cellOf);
  const named = titles.findLastIndex((title) => WEIGHT_TITLE.test(title));
  if (named >= 0) return named + 1;
  const last = titles.pop();
  const damaged = last !== undefined && /^$|\d[.,]\d/.test(last);
  return damaged && (titles.some(Boolean) || lines[start - 1].cells.some(isNumberLike)) ? start - 1 : start;
}

/** The decimal mark of a column. In "1,234" it could as well group thousands, so some other cell has to show it. */
function decimalMark(cells: readonly string[], name: string): string {
  const unclear = (cell: string): boolean => /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(cell);
  const telling = cells.find((cell) => /[.,]/.test(cell) && !unclear(cell));
  if (telling !== undefined) {
    const marks = telling.replace(/[^.,]/g, '');
    // A mark that repeats groups thousands.
    return /^(\.\.+|,,+)$/.test(marks) ? (marks[0] === '.' ? ',' : '.') : marks[marks.length - 1];
  }
  const doubtful = cells.filter(unclear);
  // If every weight has it, both readings give the same proportions.
  if (doubtful.length === 0 || doubtful.length === cells.filter((cell) => /[1-9]/.test(cell)).length)
    return doubtful.at(0)?.includes(',') ? ',' : '.';
  throw new InputError(
    `${name}: ${quote(doubtful[0])} could have a decimal mark or group thousands; give --decimal point or comma`,
  );
}

function valueOf(cell: string, mark: string, place: string): number {
  const bare = cell.replace(/^([-+−]?)[$€£] ?|\s*[%$€£]$/g, '$1').replace('−', '-');
  const [whole, ...fraction] = bare.split(mark);
  const ungrouped = /^[-+]?\d{1,3}([\s.,'’]\d{3})+$/.test(whole) ? whole.replace(/[\s.,'’]/g, '') : whole;
  const text = [ungrouped, ...fraction].join('.');
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && !ungrouped.includes('.') ? Number(text) : NaN;
  if (!Number.isFinite(value))
    throw new InputError(
      `${place}: ${cell === '' ? 'the weight is missing' : `${quote(cell)} is not a finite number`}`,
    );
  if (value < 0) throw new InputError(`${place}: the weight ${quote(cell)} is negative`);
  return cell.endsWith('%') ? value / 100 : value;
}

export function readWeights(path: string, options: WeightsOptions = {}): Weights {
  checkKeys(options, ['column', 'decimal'], 'the options');
  const name = quote(path, 400);
  const decimal =
    options.decimal === undefined ? undefined : parseChoice(options.decimal, ['point', 'comma'], 'decimal mark');
  const lines = linesOf(readText(path, LARGEST_MEBIBYTES), { ...options, decimal }, name);
  const numbered = lines.filter(({ cells }) => cells.some(isNumberLike));
  if (numbered.length === 0) throw new InputError(`${name} holds no numbers`);
  const headOf = (first: Line): Line | undefined => lines.slice(0, lines.indexOf(first)).at(-1);
  const column = chooseColumn(headOf(numbered[0]), numbered, options.column, name);
  const start = firstDataLine(lines, column);
  if (start < 0) throw new InputError(`column ${column + 1} of ${name} holds no numbers`);
  const data = lines.slice(start);
  const total = data
    .slice(-1)
    .find(({ cells }) => cells.some((cell) => /^(grand )?(total|sum|summe|gesamt):?$/i.test(cell)));
  if (total)
    throw new InputError(`${name}, line ${total.number}: this looks like a total and not a weight; delete the line`);

  const cells = data.map((line) => line.cells.at(column) ?? '');
  const mark = decimal ? (decimal === 'comma' ? ',' : '.') : decimalMark(cells, name);
  const weights = Float64Array.from(cells, (cell, i) => valueOf(cell, mark, `${name}, line ${data[i].number}`));
  return {
    weights,
    origin: `${weights.length} weights from column ${column + 1}, lines ${data[0].number} to ${data[data.length - 1].number}`,
  };
}
