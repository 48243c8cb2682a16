// Weights from a file, as a spreadsheet or a program saves them. Where the file can be read in two ways, this refuses it.
import { checkKind, kindOf } from '../base/arguments.js';
import { InputError } from '../base/errors.js';
import { checkKeys, parseChoice } from '../base/names.js';
import { listOf, readList } from './weights/list.js';
import { readTable } from './weights/table.js';
import { withText } from './weights/text.js';

/** Answers to what a weights file may leave open. {@link readWeights} says which one it needs. */
export interface WeightsOptions {
  /** The column's title, or its number from 1. Needed if several hold numbers. */
  readonly column?: string | number;
  /** The decimal mark, for a file that does not show it. */
  readonly decimal?: 'point' | 'comma';
  /** Whether the first row holds titles, for a file in which a title could be a weight, as in `country,2023`. */
  readonly header?: boolean;
}

/** What {@link readWeights} read. */
export interface Weights {
  /** One for each row, in the file's order: finite, not negative, and not normalised. */
  readonly weights: Float64Array;
  /** Which lines and column they came from, to show to the user. */
  readonly origin: string;
}

const MARKS = { point: '.', comma: ',' } as const;

/**
 * Reads up to 2^24 weights from a column of a table, or from a list such as `[0.1, 0.2, 0.7]`. A cell that is not a
 * weight is an `InputError` that gives its line and column.
 *
 * @example
 * const table = aliasTable(readWeights('cities.csv', { column: 'population' }).weights);
 */
export function readWeights(path: string, options: WeightsOptions = {}): Weights {
  checkKeys(options, ['column', 'decimal', 'header'], 'the options');
  const { column, decimal } = options;
  const header = options.header ?? undefined;
  if (!['undefined', 'string', 'number', 'bigint'].includes(typeof column))
    throw new InputError(`the option column must be a title or a number, not ${kindOf(column)}`);
  const mark = decimal === undefined ? undefined : MARKS[parseChoice(decimal, ['point', 'comma'], 'decimal mark')];
  return withText(checkKind(path, 'path', 'the weights file'), (text) => {
    const list = listOf(text, mark);
    // With a column chosen, a single line is a table of one row.
    if (!list || (column !== undefined && !list.bracketed))
      return readTable(text, { column: column?.toString().trim(), header }, mark);
    if (column !== undefined || header) throw new InputError(`${text.name} is a list, which has no columns or header`);
    const weights = readList(text, list, mark);
    return { weights, origin: `${weights.length} weights from a list` };
  });
}
