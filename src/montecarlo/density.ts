// Sampling a density of one or two variables from its values on a grid.
import { kindOf } from '../base/arguments.js';
import { InputError, quote } from '../base/errors.js';
import { type IntegerLike, parseBounded } from '../base/integers.js';
import { checkKeys } from '../base/names.js';
import { type AliasTable, aliasTable, MOST_CELLS } from './alias.js';
import { type Bounds, type Box, parseBox } from './box.js';
import { batchOf, type Integrand, nonFinite, toBatch } from './compile.js';
import { parseExpression, someNode, type Tree } from './expression.js';
import type { Sampler } from './sampler.js';

/** The grid on which {@link gridDensity} evaluates a density. */
export interface GridOptions {
  /** The cells along each of one or two axes, at most 2^24 in all: a number, a list, or text such as `'100x100'`. */
  readonly grid: IntegerLike | readonly IntegerLike[];
  /** Where the first cell starts; 0 if not given. */
  readonly lower?: Bounds;
  /** Where the last cell ends; 1 if not given. */
  readonly upper?: Bounds;
}

/** Draws the centres of cells, each as often as the density there says. */
export interface GridDensity extends Sampler<Float64Array> {
  /** The density at each centre, with the last axis running fastest. */
  readonly weights: Float64Array;
  /** Draws the cells' indices. */
  readonly table: AliasTable;
  /** The centres of cells, given by their indices from 0. They go into `out` if that is given, `columns` values each. */
  centres(cells: ArrayLike<number>, out?: Float64Array): Float64Array;
}

const BATCH_CELLS = 1 << 12;
const LEAST_PEAK = 1e-310;

function checkOutput(values: unknown, columns: number, cells?: number): void {
  const fits = (length: number): boolean => (cells === undefined ? length % columns === 0 : length >= columns * cells);
  if (kindOf(values) !== 'a Float64Array' || !fits((values as Float64Array).length))
    throw new InputError(`these samples go into a Float64Array, ${columns} values each`);
}

/** Draws cells with `cells`, which may be the table on a GPU, and gives their centres. */
export function centresOf(
  cells: Sampler<Uint32Array>,
  { columns, centres }: Pick<GridDensity, 'columns' | 'centres'>,
): Sampler<Float64Array> {
  let scratch = new Uint32Array(0);
  const indicesFor = (values: Float64Array): Uint32Array => {
    checkOutput(values, columns);
    return scratch.length * columns === values.length ? scratch : (scratch = new Uint32Array(values.length / columns));
  };
  return {
    ...{ type: 'f64', columns, words: cells.words },
    fill: (stream, values) => centres(cells.fill(stream, indicesFor(values)), values),
    fillAsync: async (stream, values) => centres(await cells.fillAsync(stream, indicesFor(values).slice()), values),
  };
}

function parseGrid(grid: unknown, density: string | Integrand): number[] {
  const parts = typeof grid === 'string' ? grid.split(/[,x×*]/i) : Array.isArray(grid) ? Array.from(grid) : [grid];
  if (typeof grid === 'string' && /^\s*\d{1,3},\d{3}\s*$/.test(grid)) {
    const isY = (node: Tree): boolean => node.kind === 'variable' && node.index === 1;
    if (grid.includes(',0') || (typeof density === 'string' && !someNode(parseExpression(density, 2), isY)))
      throw new InputError(`the grid ${quote(grid)} could be one axis or two; leave out the comma, or write NxM`);
  }
  const counts = parts.map((part) => parseBounded(part, 'grid', 1, MOST_CELLS));
  if (counts.length < 1 || counts.length > 2 || counts[0] * (counts.at(1) ?? 1) > MOST_CELLS)
    throw new InputError(`a grid has one or two axes, and at most ${MOST_CELLS} cells`);
  return counts;
}

/** The centres along one axis. */
function axisOf(count: number, low: number, high: number): Float64Array {
  const centres = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    centres[i] = low + ((high - low) * (i + 0.5)) / count;
    if (!(centres[i] < high && centres[i] > (i === 0 ? low : centres[i - 1])))
      throw new InputError(
        `doubles cannot hold ${count} distinct centres from ${low} to ${high}: shift or scale the variable`,
      );
  }
  return centres;
}

function centresFunction(counts: readonly number[], { lower, upper }: Box): GridDensity['centres'] {
  const columns = counts.length;
  const [first, second] = counts.map((count, axis) => axisOf(count, lower[axis], upper[axis]));
  const across = counts.at(1) ?? 1;
  const cells = counts[0] * across;
  return (indices, given) => {
    if (!Array.isArray(indices) && !(ArrayBuffer.isView(indices) && 'length' in indices))
      throw new InputError(`the cells must be an array of indices, not ${kindOf(indices)}`);
    const out = given === undefined ? new Float64Array(columns * indices.length) : given;
    checkOutput(out, columns, indices.length);
    for (let i = 0; i < indices.length; i++) {
      const index: unknown = indices[i];
      if (typeof index !== 'number' || index >>> 0 !== index || index >= cells)
        throw new InputError(`a cell's index must be a whole number from 0 to ${cells - 1}, not ${kindOf(index)}`);
      const row = (index / across) | 0;
      out[columns * i] = first[row];
      if (columns === 2) out[2 * i + 1] = second[index - row * across];
    }
    return out;
  };
}

/**
 * A sampler for a density that is an expression in x1 and x2 (or x and y), or a function. It need not be normalised.
 * It is evaluated only at the cells' centres, so the cells must be narrower than its features.
 *
 * @example
 * const density = gridDensity('exp(-x^2 - y^2)', { grid: '100x100', lower: -4, upper: 4 });
 * const points = density.fill(openStream('philox'), new Float64Array(2 * 1000));
 */
export function gridDensity(density: string | Integrand, options: GridOptions): GridDensity {
  if (!['string', 'function'].includes(typeof density))
    throw new InputError(`the density must be an expression or a function, not ${kindOf(density)}`);
  checkKeys(options, ['grid', 'lower', 'upper'], 'the options');
  const counts = parseGrid(options.grid, density);
  const columns = counts.length;
  const centres = centresFunction(counts, parseBox(options, columns));
  const evaluate =
    typeof density === 'string' ? toBatch(parseExpression(density, columns), columns) : batchOf(density, columns);
  const weights = new Float64Array(counts[0] * (counts.at(1) ?? 1));
  const [indices, points] = [new Uint32Array(BATCH_CELLS), new Float64Array(columns * BATCH_CELLS)];
  let largest = 0;
  for (let first = 0; first < weights.length; first += BATCH_CELLS) {
    const batch = weights.subarray(first, first + BATCH_CELLS);
    for (let i = 0; i < batch.length; i++) indices[i] = first + i;
    evaluate(centres(indices.subarray(0, batch.length), points), batch, batch.length);
    for (let i = 0; i < batch.length; i++) {
      if (!(batch[i] >= 0 && batch[i] < Infinity))
        throw nonFinite('the density, which must be finite and not negative,', batch[i], centres([first + i]));
      if (batch[i] > largest) largest = batch[i];
    }
  }
  if (largest === 0)
    throw new InputError(
      'the density is zero at the centre of every cell, so there is nothing to draw: use a finer grid, or other bounds',
    );
  if (largest < LEAST_PEAK)
    throw new InputError('the density is below 1e-310 everywhere, where a double loses its digits: scale it up');
  const table = aliasTable(weights);
  return { ...centresOf(table, { columns, centres }), weights, table, centres };
}
