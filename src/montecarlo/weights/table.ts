// Weights from one column of a table. After the header every row gives a weight, or is refused.
import { InputError, quote } from '../../base/errors.js';
import { type Layout, layoutOf, type Wishes } from './layout.js';
import { isNumber, type Mark, WeightCollector } from './numbers.js';
import { type Row, rowsOf, type Separator, separatorOf } from './rows.js';
import type { Text } from './text.js';

const SAMPLE_ROWS = 1000;
const TOTAL_WORDS =
  'totals?|totale|totaal|totaux|sums?|summe|somme|suma|gesamt|insgesamt|gesamtsumme|итого|всего|合計|合计|总计|Σ';
const TOTAL = new RegExp(`^(grand |sub-?|overall )?(${TOTAL_WORDS})\\s*(:|\\(.*\\))?$`, 'i');
/** Labels that mark a total only if the weight is also the sum of the others. */
const MAYBE_TOTAL = new RegExp(`^$|\\b(all|overall|world|${TOTAL_WORDS})\\b`, 'i');
const MOST_TOTAL_WORDS = 16;
const IS_TOTAL = 'this looks like a total and not a weight; delete the line, or rename it';

/** Printed weights are rounded, so their sum is only near their total. */
const isNear = (sum: number, total: number): boolean => Math.abs(sum - total) < 1e-3 * total;
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

class ColumnReader {
  readonly #collector: WeightCollector;
  /** The line that errors name. */
  #line = 0;
  #last: Row | undefined;
  /** The last caption, which is shown because it could be a row whose weight is missing. */
  #above: string | undefined;
  /** Empty rows since the last weight, which are harmless at the end of the file. */
  #empty: Row[] = [];
  /** The index and line of each row labelled `total` or the like, in lower case, as in a table of words' frequencies. */
  readonly #totalWords: [index: number, line: number][] = [];
  readonly #skipped = { 'empty line': 0, comment: 0 };

  constructor(
    private readonly layout: Layout,
    private readonly separator: Separator,
    private readonly name: string,
    mark: Mark | undefined,
  ) {
    this.#collector = new WeightCollector(() => this.#place(), mark);
  }

  #place(): string {
    return `${this.name}, line ${this.#line}, column ${this.layout.column + 1}`;
  }

  #refusal(cause: string): InputError {
    return new InputError(`${this.name}, line ${this.#line}: ${cause}`);
  }

  /** Where rows have labels, one without a label is no item. In a lone column it is a missing weight. */
  #passEmptyRows(): void {
    const { model, column } = this.layout;
    const others = model.cells.filter((cell, i) => i !== column && cell !== '');
    const labelled = others.some((cell) => !isNumber(cell));
    const missing = this.#empty.find(({ text }) => others.length === 0 || (!labelled && text.trim() !== ''));
    this.#skipped['empty line'] += this.#empty.length;
    this.#empty = [];
    if (!missing) return;
    this.#line = missing.line;
    this.#collector.add('');
  }

  #passComment({ cells }: Row): void {
    const { model, column, firstLine } = this.layout;
    const likeRow = cells.length > 1 && cells.length === model.cells.length && isNumber(cells.at(column) ?? '');
    const aboveHeader =
      this.#line < firstLine &&
      (this.layout.title !== undefined || this.separator === ' ' || this.#line < firstLine - 1);
    if (likeRow && !aboveHeader)
      throw this.#refusal('this could be a comment or a row; delete it, or put its first cell in quotation marks');
    if (this.#line >= firstLine) this.#skipped.comment++;
  }

  /** Words after a weight in the last column are remarks. Other extra cells show a separator inside a label or a number. */
  #areRemarks(extra: readonly string[]): boolean {
    const { column, width } = this.layout;
    return extra.every((cell) => cell === '' || (column === width - 1 && /^\p{L}/u.test(cell)));
  }

  #checkCells({ cells }: Row): void {
    const { column, width } = this.layout;
    const uneven =
      this.separator === ' '
        ? cells.length !== width && cells.length > column
        : cells.length > width && !this.#areRemarks(cells.slice(width));
    if (uneven) {
      const cure =
        this.separator === ' '
          ? 'put commas between the columns'
          : `put a cell that holds ${quote(this.separator)} in quotation marks`;
      throw this.#refusal(`the row has ${counted(cells.length, 'cell')} and not ${width}; ${cure}`);
    }
    for (let i = 0; i < cells.length; i++) {
      if (i === column || !TOTAL.test(cells[i])) continue;
      if (!/^\p{Ll}+$/u.test(cells[i]) || this.#totalWords.push([this.#collector.count, this.#line]) > MOST_TOTAL_WORDS)
        throw this.#refusal(IS_TOTAL);
    }
  }

  add(row: Row): void {
    this.#line = row.line;
    if (row.comment) this.#passComment(row);
    else if (row.line < this.layout.firstLine && row.cells.some(Boolean)) this.#above = row.text;
    if (row.comment || row.line < this.layout.firstLine) return;
    const cell = this.layout.column < row.cells.length ? row.cells[this.layout.column] : '';
    if (cell === '' && !row.cells.some(Boolean)) {
      if (this.#empty.length < SAMPLE_ROWS) this.#empty.push(row);
      else this.#skipped['empty line']++;
      return;
    }
    if (this.#empty.length > 0) this.#passEmptyRows();
    if (this.separator !== '') this.#checkCells(row);
    this.#collector.add(cell);
    this.#last = row;
  }

  /** A mere word marks a total if it is in the last row, or if its weight is the sum of all others or of those just before. */
  #refuseTotals(weights: Float64Array): void {
    const all = this.#totalWords.length > 0 ? weights.reduce((sum, weight) => sum + weight) : 0;
    for (const [index, line] of this.#totalWords) {
      const own = weights[index];
      let [before, at] = [0, index];
      while (at > 0 && before < own && !isNear(before, own)) before += weights[--at];
      this.#line = line;
      if (index === weights.length - 1 || isNear(all - own, own) || (index - at > 1 && isNear(before, own)))
        throw this.#refusal(IS_TOTAL);
    }
  }

  /** Whether the last weight is the sum of the others. That is refused if its label also suggests a total. */
  #endsInSum(weights: Float64Array): boolean {
    const last = weights[weights.length - 1];
    let others = 0;
    for (let i = 0; i < weights.length - 1; i++) others += weights[i];
    if (weights.length < 3 || !isNear(others, last)) return false;
    const { model, column } = this.layout;
    this.#line = this.#last?.line ?? 0;
    const label = model.cells.findIndex((cell, i) => i !== column && cell !== '');
    if (label >= 0 && MAYBE_TOTAL.test(this.#last?.cells.at(label) ?? '')) throw this.#refusal(IS_TOTAL);
    return true;
  }

  finish(): { weights: Float64Array; origin: string } {
    const weights = this.#collector.finish();
    this.#refuseTotals(weights);
    const { column, title, model } = this.layout;
    const skipped = Object.entries(this.#skipped).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
    const parts = [
      `${weights.length} weights from column ${column + 1}${title ? ` (${quote(title)})` : ''}`,
      `lines ${model.line} to ${this.#last?.line ?? model.line}`,
      ...(title === undefined && this.#above !== undefined ? [`below ${quote(this.#above)}`] : []),
      ...(skipped.length > 0 ? [`skipping ${skipped.join(' and ')}`] : []),
      ...(this.#endsInSum(weights) ? ['of which the last is the sum of the others (delete it if it is a total)'] : []),
    ];
    return { weights, origin: parts.join(', ') };
  }
}

export function readTable(
  text: Text,
  wishes: Wishes,
  mark: Mark | undefined,
): { weights: Float64Array; origin: string } {
  const { name, head, whole, pieces } = text;
  const wholeLines = whole ? head : head.slice(0, head.lastIndexOf('\n') + 1);
  const separator = separatorOf(wholeLines, { mark, columnGiven: wishes.column !== undefined }, name);
  const rows = rowsOf(pieces, separator, name);
  const sample: Row[] = [];
  for (let next; sample.length < SAMPLE_ROWS && !(next = rows.next()).done;) sample.push(next.value);
  const reader = new ColumnReader(layoutOf(sample, separator, wishes, name), separator, name, mark);
  for (const each of [sample, rows]) for (const row of each) reader.add(row);
  return reader.finish();
}
