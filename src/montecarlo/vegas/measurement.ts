// What one iteration says about the integral, and about how far its own error can be trusted.
import { InputError } from '../../base/errors.js';
import { exponentOf, timesPowerOfTwo } from '../../base/scaling.js';
import type { Box } from '../box.js';
import { type Iteration, pointsBefore } from './iteration.js';
import type { Sums } from './sums.js';

export type Arithmetic = 'f64' | 'f32';

/** The relative error of adding up terms. It is worst if they are all equal, because then all round the same way. */
const PRECISION = { f64: { usual: 2 ** -46, worst: 2 ** -42 }, f32: { usual: 2 ** -21, worst: 2 ** -21 } };

/** A figure is NaN if the sums were saved by a version that did not keep it. */
export interface Measurement {
  readonly evals: number;
  readonly value: number;
  readonly error: number;
  /** The integral of the absolute value. */
  readonly magnitude: number;
  /** The error of the arithmetic, which is the same in every iteration and so does not average out. */
  readonly rounding: number;
  /** How many cubes in effect carry the variance (Welch and Satterthwaite); infinite if rounding outweighs it. */
  readonly freedom: number;
  /** How far the integrand's few largest values stand above the next few dozen, as a ratio. Near 1 if it is bounded. */
  readonly peakRatio: number;
  /** The largest absolute value seen, times the box's volume. */
  readonly envelope: number;
  /** Whether the integrand was 0 at every point. */
  readonly zero: boolean;
  /** Whether the terms within each cube were equal, but for rounding. */
  readonly flat: boolean;
}

/**
 * In one dimension a step always lies in a single cube. If the integrand is bounded, the differences between neighbours
 * bound the step's error, so that counts as well determined.
 */
const FREEDOM_OF_A_STEP = 80;
const BOUNDED = 2;

/** The box's volume as a factor times 2^exponent: in 100 dimensions it easily leaves a double's range. */
function volumeOf({ lower, upper }: Box): { factor: number; exponent: number } {
  let [factor, exponent] = [1, 0];
  for (const [axis, low] of lower.entries()) {
    const own = exponentOf(upper[axis] - low);
    factor *= timesPowerOfTwo(upper[axis] - low, -own);
    const carried = exponentOf(factor);
    factor = timesPowerOfTwo(factor, -carried);
    exponent += own + carried;
  }
  return { factor, exponent };
}

export function measure(sums: Sums, iteration: Iteration, box: Box, arithmetic: Arithmetic): Measurement {
  const { usual, worst } = PRECISION[arithmetic];
  const volume = volumeOf(box);
  const evals = pointsBefore(iteration, iteration.cubes);
  const averaged = (total: number, count = iteration.cubes): number =>
    timesPowerOfTwo((volume.factor * total) / count, volume.exponent + sums.exponent);
  const value = averaged(sums.mean);
  const sampling = averaged(Math.sqrt(sums.variance));
  const error = Math.max(Math.hypot(sampling, usual * value), worst * Math.abs(value), averaged(sums.rounding));
  const magnitude = averaged(sums.magnitude, evals);
  if (!Number.isFinite(Math.abs(value) + error) || magnitude === Infinity)
    throw new InputError('the integral is beyond 1.8e308, the largest double: scale the integrand or the box down');
  const rounding = worst * (magnitude || Math.abs(value)) + averaged(sums.rounding);
  const peaks = sums.peaks.filter((peak) => peak !== 0).sort();
  const top = peaks.at(-1) ?? 0;
  const peakRatio = top === 0 ? 1 : top / peaks[peaks.length >> 1];
  const least = box.lower.length === 1 && peakRatio < BOUNDED ? FREEDOM_OF_A_STEP : 0;
  return {
    ...{ evals, value, error, magnitude, rounding, peakRatio },
    freedom: sampling <= rounding ? Infinity : Math.max(least, sums.variance ** 2 / sums.squaredVariances),
    envelope: Math.min(Number.MAX_VALUE, volume.factor * timesPowerOfTwo(top, volume.exponent)),
    zero: sums.mean === 0 && sums.variance === 0 && !(sums.magnitude > 0),
    flat: sampling * Math.sqrt(evals) <= usual * magnitude,
  };
}
