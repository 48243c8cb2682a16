// Which column of a table holds the weights, and at which row they start. Where that is in doubt, this asks.
import { InputError, quote } from '../../base/errors.js';
import { countsUp, isNumber } from './numbers.js';
import { type Row, type Separator, SPREADSHEET_ERROR } from './rows.js';

export interface Wishes {
  readonly column?: string;
  readonly header?: boolean;
}

export interface Layout {
  /** From 0. */
  readonly column: number;
  readonly title: string | undefined;
  /** The line after the header, or else that of the first weight. */
  readonly firstLine: number;
  /** The cells that a row may have. */
  readonly width: number;
  /** The first row of weights. */
  readonly model: Row;
}

/** Titles that choose a column; those that only show it to be meant for numbers; and those of labels. */
const WEIGHT_TITLE = /^#?\s*(weights?|probabilit(y|ies)|gewichte?|poids|pesos?)\s*(\(.*\)|\[.*\]|%)?$/i;
const AMOUNT_TITLE = /^(w|wt|p|prob|counts?|freq|frequency|share|values?|amount|mass|rate|population)\s*(\(.*\)|%)?$/i;
const INDEX_TITLE = /^#?\s*(id|index|idx|no\.?|nr\.?|row|#|\w+[ _]id)$/i;
const LABEL_TITLE =
  /^(name|label|country|region|state|city|category|item|type|class|group|key|code|product|species)s?$/i;
const MISSING = /^([-+]?(nan|inf|infinity)|n\/?a|n\.a\.|null|nil|none|missing|unknown|tbd|[-–—?.*]+)$/i;
const WITH_UNIT = /^[~≈<>]=?\s*[\d.,]+$|^[-+]?[\d.,]*\d\s*\p{L}{1,12}\.?$/u;
/** An end of a list that was not recognised as one. */
const IN_BRACKETS = /^[[({][-+.\d\s[]*$|^[-+.\de]+[\])}]+$/;
const UNIT = /^([kmµn]?[glmsw]|k|bn|t|lbs?|oz|cm|[kmgt]i?b|thousand|million|billion|[%$€£¥])$/i;

const cellOf = ({ cells }: Row, column: number): string => cells.at(column) ?? '';
const filledIn = ({ cells }: Row): number => cells.filter(Boolean).length;
const columnsOf = (rows: readonly Row[]): number[] => [
  ...Array(Math.max(...rows.map(({ cells }) => cells.length))).keys(),
];
const isRule = ({ text }: Row): boolean => /^[-=_+|:\s]*$/.test(text) && /[-=_]{3}/.test(text);
const isKnownTitle = (cell: string): boolean => WEIGHT_TITLE.test(cell) || AMOUNT_TITLE.test(cell);

/** Whether the cell was meant as a weight and not as a title, though it may be mistyped or missing. */
const isValue = (cell: string): boolean =>
  isNumber(cell) ||
  MISSING.test(cell) ||
  SPREADSHEET_ERROR.test(cell) ||
  /^\W*\p{N}|\d[.,]\d|^[OlI][.,]?\d/u.test(cell);

/** Whether a column was meant for numbers, though some or most may be missing or mistyped. A few labels may be numbers. */
function holdsNumbers(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => isNumber(cell) || IN_BRACKETS.test(cell)).length;
  const words = cells.filter((cell) => cell !== '' && !isValue(cell)).length;
  return (
    (numbers > 0 && 3 * numbers >= words) || 2 * cells.filter((cell) => WITH_UNIT.test(cell)).length > cells.length
  );
}

/** Whether a first row that has numbers may yet be a header, as in `country,2023` or pandas' `,0`. */
function mayBeHeader([first, ...others]: readonly Row[], column: number): boolean {
  if (others.length === 0 || !/^\d+$/.test(cellOf(first, column))) return false;
  const near = (row: Row, least: number, most: number): boolean =>
    Number(cellOf(row, column)) >= least && Number(cellOf(row, column)) <= most;
  if (near(first, 1900, 2100) && others.filter((row) => near(row, 1000, 4000)).length * 2 < others.length) return true;
  return first.cells.some((cell, i) => {
    if (i === column || isNumber(cell)) return false;
    return LABEL_TITLE.test(cell) || INDEX_TITLE.test(cell) || others.every((row) => isNumber(cellOf(row, i)));
  });
}

class Judge {
  /** The rows that are not empty, and the index of the first that has a number. */
  readonly #rows: readonly Row[];
  readonly #numbersAt: number;

  constructor(
    private readonly sample: readonly Row[],
    private readonly separator: Separator,
    private readonly wishes: Wishes,
    private readonly name: string,
  ) {
    this.#rows = sample.filter((row) => !row.comment && filledIn(row) > 0 && !isRule(row));
    this.#numbersAt = this.#rows.findIndex((row, i) => row.cells.some(isNumber) && !this.#isCaption(i));
    if (this.#numbersAt >= 0) return;
    const odd = this.#rows.findLast(({ text }) => /\d/.test(text));
    throw new InputError(`${name} holds no numbers${odd ? `; line ${odd.line} has ${quote(odd.text)}` : ''}`);
  }

  /** Between spaces, a caption such as `Survey 2026` looks like a row. A header after it shows that it is none. */
  #isCaption(index: number): boolean {
    const next = this.#rows.at(index + 1);
    if (this.separator !== ' ' || index > 0 || !next || isNumber(this.#rows[0].cells[0])) return false;
    return !next.cells.some(isNumber) && next.cells.some((cell) => WEIGHT_TITLE.test(cell));
  }

  /** The rows that may be the header. With `header`, the first that has numbers may too. */
  #above(): readonly Row[] {
    const { column, header } = this.wishes;
    if (header === false) return [];
    const first = this.#rows[this.#numbersAt];
    const named = column !== undefined && first.cells.includes(column) && !(Number(column) <= first.cells.length);
    const titled =
      first.cells.some((cell) => WEIGHT_TITLE.test(cell)) && first.cells.filter((cell) => !isNumber(cell)).length > 1;
    const earlier = this.#rows.slice(0, this.#numbersAt);
    const full = earlier.some((row) => filledIn(row) >= Math.min(2, filledIn(first)));
    return (named || titled || header) && !full ? [...earlier, first] : earlier;
  }

  /** The header: the row that names the column, or else the first of the full rows just above the numbers. */
  #header(): Row | undefined {
    const above = this.#above();
    const wanted = this.wishes.column?.toLowerCase();
    const least = Math.min(2, filledIn(this.#rows[this.#numbersAt]));
    const isFull = (row: Row): boolean => filledIn(row) >= least || (row.cells[0] === '' && row.cells.length > 1);
    const named =
      above.findLast(({ cells }) => cells.some((cell) => cell.toLowerCase() === wanted)) ??
      above.findLast(
        (row) =>
          isFull(row) &&
          row.cells.some((cell) => WEIGHT_TITLE.test(cell)) &&
          (this.separator !== ' ' || row.cells.length <= columnsOf(this.#rows.slice(this.#numbersAt)).length),
      ) ??
      above.findLast((row) => isFull(row) && row.cells.some(isKnownTitle));
    if (named) return named;
    let at = above.length - 1;
    const adjoins = (i: number): boolean => this.sample[this.sample.indexOf(above[i]) - 1] === above[i - 1];
    while (at > 0 && isFull(above[at - 1]) && adjoins(at)) at--;
    return above.at(at);
  }

  /** numpy writes its header as a comment. */
  #commentedTitles(first: Row): readonly string[] {
    const before = this.sample[this.sample.indexOf(first) - 1] as Row | undefined;
    return before?.comment && before.cells.length === first.cells.length ? before.cells : [];
  }

  #named(titles: readonly string[], wanted: string, width: number): number {
    const matches = [...titles.keys()].filter((i) => titles[i].toLowerCase() === wanted.toLowerCase());
    const number = /^[1-9]\d*$/.test(wanted) && Number(wanted) <= width ? Number(wanted) - 1 : undefined;
    const choices = new Set([...matches, ...(number === undefined ? [] : [number])]);
    if (choices.size === 1) return [...choices][0];
    if (choices.size > 1)
      throw new InputError(
        `${this.name}: ${quote(wanted)} could mean column ${[...choices].map((i) => i + 1).join(' or ')}; give the columns different titles`,
      );
    const known =
      titles.length > 0 ? `its titles are ${quote(titles.join(', '), 200)}` : `it has ${width}, without titles`;
    throw new InputError(`${this.name} has no column ${quote(wanted)}; ${known}`);
  }

  #choose(titles: readonly string[], data: readonly Row[]): number {
    const columns = columnsOf(data);
    if (this.wishes.column !== undefined)
      return this.#named(titles, this.wishes.column, Math.max(titles.length, columns.length));
    if (columns.length === 1 && titles.length <= 1) return 0;
    const named = [...titles.keys()].filter((i) => WEIGHT_TITLE.test(titles[i]));
    if (named.length === 1) return named[0];
    const cellsOf = (i: number): string[] => data.map((row) => cellOf(row, i));
    const numeric = columns.filter((i) => holdsNumbers(cellsOf(i)));
    const isIndex = (i: number): boolean =>
      INDEX_TITLE.test(titles.at(i) ?? '') || (titles.at(i) === '' && countsUp(cellsOf(i)));
    const meant = [...new Set([...numeric, ...[...titles.keys()].filter((i) => isKnownTitle(titles[i]))])].filter(
      (i) => !isIndex(i),
    );
    const rightOf = (i: number): boolean => Boolean(titles.at(i + 1)) || cellsOf(i + 1).some(Boolean);
    const numbering = (i: number): boolean => countsUp(cellsOf(i)) && rightOf(i) && !isKnownTitle(titles.at(i) ?? '');
    if (meant.length === 1 && !numbering(meant[0])) return meant[0];

    const shown = (i: number): string =>
      `${i + 1} (${titles.at(i) ? quote(titles[i]) : `line ${data[0].line} has ${quote(cellOf(data[0], i))}`})`;
    const choices = (meant.length > 1 ? meant : columns)
      .toSorted((a, b) => a - b)
      .slice(0, 10)
      .map(shown)
      .join(', ');
    const cause =
      meant.length > 1
        ? `has ${meant.length} columns of numbers`
        : 'has numbers only in a column that seems to number the rows';
    throw new InputError(`${this.name} ${cause}; choose one with --column: ${choices}`);
  }

  #refuseDoubts(header: Row | undefined, data: readonly Row[], column: number): void {
    const [first] = data;
    const place = (row: Row): string => `${this.name}, line ${row.line}, column ${column + 1}`;
    if (!header && this.wishes.header === undefined && mayBeHeader(data, column))
      throw new InputError(
        `${place(first)}: ${quote(cellOf(first, column))} could be a title or a weight; give --header or --no-header`,
      );
    const withUnit =
      this.separator === ' ' && this.wishes.column === undefined
        ? data.find((row) => UNIT.test(cellOf(row, column + 1)))
        : undefined;
    if (withUnit && !data.every((row) => /^[a-z]$/i.test(cellOf(row, column + 1))))
      throw new InputError(
        `${place(withUnit)}: ${quote(withUnit.cells.slice(column, column + 2).join(' '))} is not a plain number; remove the units, or give --column ${column + 1}`,
      );
  }

  layout(): Layout {
    const { column: wanted, header: told } = this.wishes;
    const candidate = this.#header();
    const after = (row: Row | undefined): readonly Row[] => this.#rows.slice(row ? this.#rows.indexOf(row) + 1 : 0);
    const body = after(candidate);
    if (body.length === 0) throw new InputError(`${this.name} has a header but no weights`);
    const width = columnsOf(body).length;
    // Between spaces, R and pandas give the column of row names no title.
    const vouched = width > 2 || told === true || wanted !== undefined || candidate?.cells.some(isKnownTitle) === true;
    const unnamed = this.separator === ' ' && candidate?.cells.length === width - 1 && vouched ? [''] : [];
    const titles = candidate ? [...unnamed, ...candidate.cells] : this.#commentedTitles(body[0]);
    const isCaption =
      candidate !== undefined &&
      filledIn(candidate) === 1 &&
      candidate.cells[0] !== '' &&
      unnamed.length === 0 &&
      filledIn(body[0]) > 1;
    const fits = this.separator === ' ' ? titles.length === width : !isCaption;
    const column = this.#choose(fits ? titles : [], body);

    const title = candidate && fits ? (titles.at(column) ?? '') : undefined;
    // A first weight that is mistyped or missing must not pass for a title, which would shift every index.
    const named = told === true || title?.toLowerCase() === wanted?.toLowerCase();
    const bare =
      isCaption &&
      this.#rows.indexOf(candidate) === 0 &&
      /^\S{1,20}$/.test(candidate.cells[0]) &&
      !isKnownTitle(candidate.cells[0]) &&
      told !== true;
    const damaged =
      title === undefined
        ? (bare && candidate.line + 1 === body[0].line) || MISSING.test(candidate?.cells.at(-1) ?? '')
        : !named && (isValue(title) || (title === '' && !titles.some(isKnownTitle)));
    const header = damaged ? undefined : candidate;
    const data = header ? body : this.#rows.slice(candidate ? this.#rows.indexOf(candidate) : 0);
    this.#refuseDoubts(header, data, column);
    const byTitles = header && fits && !/^\d+$/.test(wanted ?? '');
    return {
      ...{ column, title: header ? title : undefined, model: data[0] },
      firstLine: header
        ? (this.sample.slice(this.sample.indexOf(header) + 1).find((row) => !isRule(row)) ?? data[0]).line
        : data[0].line,
      width: byTitles ? titles.length : this.separator === ' ' ? data[0].cells.length : width,
    };
  }
}

/** Judges by the table's first rows. Every later row is then held to that. */
export function layoutOf(sample: readonly Row[], separator: Separator, wishes: Wishes, name: string): Layout {
  return new Judge(sample, separator, wishes, name).layout();
}
