// Sampling a density of one or two variables from its values on a grid.
import { InputError } from '../base/errors.js';
import { type IntegerLike, parseBounded } from '../base/integers.js';
import { checkKeys } from '../base/names.js';
import { type AliasTable, aliasTable, MOST_CELLS } from './alias.js';
import { type Bounds, parseBox } from './box.js';
import { batchOf, type Integrand, nonFinite, toBatch } from './compile.js';
import { parseExpression } from './expression.js';
import type { Sampler } from './sampler.js';

export interface GridOptions {
  /** The cells along each of one or two axes: a list, or text such as `'100x100'`. */
  readonly grid: IntegerLike | readonly IntegerLike[];
  readonly lower?: Bounds;
  readonly upper?: Bounds;
}

/** Draws the centres of cells, each as often as the density there says. */
export interface GridDensity extends Sampler<Float64Array> {
  /** The density at each centre, with the last axis running fastest. */
  readonly weights: Float64Array;
  /** Draws the cells' indices. */
  readonly table: AliasTable;
  /** The centres of cells, given by index. */
  centres(cells: ArrayLike<number>, out?: Float64Array): Float64Array;
}

/** Draws cells with `cells`, which may be the table on a GPU, and gives their centres. */
export function centresOf(
  cells: Sampler<Uint32Array>,
  { columns, centres }: Pick<GridDensity, 'columns' | 'centres'>,
): Sampler<Float64Array> {
  let scratch = new Uint32Array(0);
  const indicesFor = (values: Float64Array): Uint32Array => {
    if (values[Symbol.toStringTag] !== ('Float64Array' as string) || values.length % columns !== 0) {
      throw new InputError(`these samples go into a Float64Array, ${columns} values each`);
    }
    return scratch.length * columns === values.length ? scratch : (scratch = new Uint32Array(values.length / columns));
  };
  return {
    ...{ type: 'f64', columns, words: cells.words },
    fill: (stream, values) => centres(cells.fill(stream, indicesFor(values)), values),
    fillAsync: async (stream, values) => centres(await cells.fillAsync(stream, indicesFor(values).slice()), values),
  };
}

/** The density is an expression in x1 and x2 (or x and y), or a function. It need not be normalised. */
export function gridDensity(density: string | Integrand, options: GridOptions): GridDensity {
  checkKeys(options, ['grid', 'lower', 'upper'], 'the options');
  const counts = String(options.grid)
    .split(/[,x]/)
    .map((part) => parseBounded(part, 'grid', 1, MOST_CELLS));
  const [columns, cells] = [counts.length, counts.reduce((product, count) => product * count)];
  if (columns > 2 || cells > MOST_CELLS)
    throw new InputError(`a grid has one or two axes, and at most ${MOST_CELLS} cells`);
  const { lower, upper } = parseBox(options, columns);
  const [first, second] = counts.map((count, axis) =>
    new Float64Array(count).map((_, i) => lower[axis] + ((upper[axis] - lower[axis]) * (i + 0.5)) / count),
  );
  const across = columns === 2 ? counts[1] : 1;
  const centres = (
    indices: ArrayLike<number>,
    out = new Float64Array(columns * indices.length) as Float64Array,
  ): Float64Array => {
    for (let i = 0; i < indices.length; i++) {
      const row = (indices[i] / across) | 0;
      out[columns * i] = first[row];
      if (columns === 2) out[2 * i + 1] = second[indices[i] - row * across];
    }
    return out;
  };

  const evaluate =
    typeof density === 'string' ? toBatch(parseExpression(density, columns), columns) : batchOf(density, columns);
  const weights = new Float64Array(cells);
  evaluate(centres(new Uint32Array(cells).map((_, cell) => cell)), weights, cells);
  const bad = weights.findIndex((value) => !(value >= 0 && value < Infinity));
  if (bad >= 0) throw nonFinite('the density, which must be finite and not negative,', weights[bad], centres([bad]));
  const table = aliasTable(weights);
  return { ...centresOf(table, { columns, centres }), weights, table, centres };
}
