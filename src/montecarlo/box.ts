import { parseNumber } from '../base/arguments.js';
import { InputError } from '../base/errors.js';

/** One number for all dimensions, or one for each: a list, or text with commas, such as `'0,-1.5'`. */
export type Bounds = number | string | readonly number[];

export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

function expand(bounds: Bounds, dimensions: number, what: string): number[] {
  const isList = Array.isArray(bounds) || ArrayBuffer.isView(bounds);
  const parts = typeof bounds === 'string' ? bounds.split(',') : isList ? Array.from(bounds as number[]) : [bounds];
  const values = parts.map((part) => parseNumber(part, what));
  if (values.length === 1) return new Array<number>(dimensions).fill(values[0]);
  if (values.length !== dimensions)
    throw new InputError(
      `${what} needs ${dimensions === 1 ? '1 number' : `1 or ${dimensions} numbers`}, not ${values.length}; the decimal mark is a point`,
    );
  return values;
}

/** The unit cube if no bounds are given. */
export function parseBox({ lower = 0, upper = 1 }: { lower?: Bounds; upper?: Bounds }, dimensions: number): Box {
  const box = { lower: expand(lower, dimensions, 'lower'), upper: expand(upper, dimensions, 'upper') };
  const wrong = box.lower.findIndex((low, i) => !(low < box.upper[i] && Number.isFinite(box.upper[i] - low)));
  if (wrong >= 0)
    throw new InputError(`the lower bound of x${wrong + 1} must be below its upper bound, by a finite amount`);
  return box;
}
