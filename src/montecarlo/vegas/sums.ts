// What sampling some cubes gives, and how such sums are added.
import { timesPowerOfTwo } from '../../base/scaling.js';
import type { Iteration } from './iteration.js';

/** The points are dealt in turn into so many sets, each of which keeps its largest value and term. A power of two. */
export const PEAKS = 32;

/** A point whose term was among the largest. */
export interface Sighting {
  /** The base-2 logarithms of the integrand's absolute value and of the Jacobian, whose product may be out of range. */
  readonly logValue: number;
  readonly logJacobian: number;
  readonly point: readonly number[];
}

export const logTermOf = ({ logValue, logJacobian }: Sighting): number => logValue + logJacobian;

/** A term is the integrand's value times the grid's Jacobian, on the unit cube. */
export interface Sums {
  /** Terms are in units of 2^exponent, so that their squares and fourth powers stay in range at any scale. */
  exponent: number;
  /** The sum of the cubes' means, of the variances of those means, and of the squares of those variances. */
  mean: number;
  variance: number;
  squaredVariances: number;
  /** The sum of the terms' absolute values. */
  magnitude: number;
  /** The sum over the cubes of the error that single precision brings to each one's mean; 0 on the CPU. */
  rounding: number;
  /** For each axis and bin, the weight by which the grid adapts: a sum of squares. */
  readonly weights: Float64Array;
  /** The largest absolute value of the integrand itself in each set of points. */
  readonly peaks: Float64Array;
  /** The largest terms, at most `PEAKS` of them. */
  sightings: readonly Sighting[];
}

/** Runs all of an iteration, on any workers. `index` counts the iterations. */
export type Runner = (iteration: Iteration, index: number) => Promise<Sums>;

export function emptySums(weights: Float64Array): Sums {
  const totals = { mean: 0, variance: 0, squaredVariances: 0, magnitude: 0, rounding: 0 };
  return { exponent: 0, ...totals, weights, peaks: new Float64Array(PEAKS), sightings: [] };
}

/** Changes the units, in place. */
export function rescale(sums: Sums, exponent: number): void {
  const shift = sums.exponent - exponent;
  if (shift === 0) return;
  sums.exponent = exponent;
  for (const key of ['mean', 'magnitude', 'rounding'] as const) sums[key] = timesPowerOfTwo(sums[key], shift);
  sums.variance = timesPowerOfTwo(sums.variance, 2 * shift);
  sums.squaredVariances = timesPowerOfTwo(sums.squaredVariances, 4 * shift);
  sums.weights.set(sums.weights.map((weight) => timesPowerOfTwo(weight, 2 * shift)));
}

const isBlank = ({ magnitude, rounding }: Sums): boolean => magnitude === 0 && rounding === 0;

/** Adds `part` to `total` in the larger of their units, to which it converts both. */
export function addSums(total: Sums, part: Sums): void {
  if (isBlank(part)) return;
  const exponent = isBlank(total) ? part.exponent : Math.max(total.exponent, part.exponent);
  for (const each of [total, part]) rescale(each, exponent);
  for (const key of ['mean', 'variance', 'squaredVariances', 'magnitude', 'rounding'] as const) total[key] += part[key];
  for (let i = 0; i < part.weights.length; i++) total.weights[i] += part.weights[i];
  for (let i = 0; i < PEAKS; i++) total.peaks[i] = Math.max(total.peaks[i], part.peaks[i]);
  const least = total.sightings.length < PEAKS ? -Infinity : logTermOf(total.sightings[PEAKS - 1]);
  const larger = part.sightings.filter((each) => logTermOf(each) > least);
  total.sightings = [...total.sightings, ...larger].sort((a, b) => logTermOf(b) - logTermOf(a)).slice(0, PEAKS);
}

/** Takes the chunks' sums in any order, and adds them in theirs. */
export class OrderedSum {
  readonly total: Sums;
  readonly #early = new Map<number, Sums>();
  #next = 0;

  constructor({ strata, bins }: Iteration) {
    this.total = emptySums(new Float64Array(strata.length * bins));
  }

  add(chunk: number, sums: Sums): void {
    this.#early.set(chunk, sums);
    for (let ready; (ready = this.#early.get(this.#next)); this.#early.delete(this.#next++)) addSums(this.total, ready);
  }
}
