// What the host and kernels/wgsl/vegas.wgsl exchange about a slab of cubes.
import { InputError } from '../../base/errors.js';
import { exponentOf, timesPowerOfTwo } from '../../base/scaling.js';
import type { Box } from '../box.js';
import { type BatchIntegrand, nonFinite } from '../compile.js';
import { sum } from './arithmetic.js';
import type { Iteration } from './iteration.js';
import { addSums, emptySums, PEAKS, type Sums } from './sums.js';

export const THREADS = 128;
export const GROUPS = 512;
export const SLAB_CUBES = THREADS * GROUPS;

/** Where the fields of the struct Report start, in words. */
const PEAKS_AT = 4;
const SUMS_AT = PEAKS_AT + 2 * PEAKS;
const PROBES_AT = SUMS_AT + 8 * GROUPS;
const probeWords = (dimensions: number): number => 2 + dimensions;
const weightsAt = (dimensions: number): number => PROBES_AT + THREADS * probeWords(dimensions);

export const reportWords = ({ strata, bins }: Iteration): number => weightsAt(strata.length) + 2 * strata.length * bins;

/** The bits of a word in which the shader leaves the bin. */
const BIN_MASK = 0x1ff;
const LEAST_NORMAL = 2 ** -126;

/** The least normal float above the value. */
function floatAbove(value: number): number {
  let above = Math.fround(value);
  for (let step = Math.max(LEAST_NORMAL, Math.abs(value) * 2 ** -25); above <= value; step *= 2)
    above = Math.fround(value + step);
  return Math.abs(above) < LEAST_NORMAL && above !== 0 ? LEAST_NORMAL : above;
}

/** For each axis, the floats of the struct Axis. A box that floats cannot span is refused. */
export function floatBounds({ lower, upper }: Box): number[][] {
  return lower.map((low, axis) => {
    const bounds = [low, upper[axis] - low, floatAbove(low), -floatAbove(-upper[axis])];
    if (bounds.every((each) => Math.abs(each) < 1e38) && bounds[1] > 1e-30 && bounds[2] < bounds[3]) return bounds;
    throw new InputError(
      `the bounds of x${axis + 1} are too large or too close for the GPU's single precision: scale or shift the variable, or use the CPU`,
    );
  });
}

/** The struct Slab. */
export function describeSlab(box: Box, iteration: Iteration, [first, end]: readonly number[]): Uint32Array {
  const { strata, each, extra, bins, byVariance } = iteration;
  const words = new Uint32Array(6 + 6 * strata.length);
  const floats = new Float32Array(words.buffer);
  const bounds = floatBounds(box);
  words.set([end - first, each, Math.min(end - first, Math.max(0, extra - first)), bins, Number(byVariance)]);
  for (let axis = 0, rest = first; axis < strata.length; rest = Math.floor(rest / strata[axis++])) {
    words.set([strata[axis], rest % strata[axis]], 6 + 6 * axis);
    floats.set(bounds[axis], 8 + 6 * axis);
  }
  return words;
}

/** Each bin's start and size. */
export function describeGrid({ strata, bins, edges }: Iteration): Float32Array {
  const grid = new Float32Array(2 * strata.length * bins);
  for (let bin = 0; bin < strata.length * bins; bin++) {
    const at = bin + Math.floor(bin / bins);
    grid[2 * bin] = edges[at];
    grid[2 * bin + 1] = edges[at + 1] - edges[at];
  }
  return grid;
}

/** The integral as the CPU has it, and the power of two that the GPU's integrand leaves out. */
export interface Reference {
  readonly box: Box;
  readonly integrand: BatchIntegrand;
  readonly exponent: number;
}

interface Probe {
  readonly point: number[];
  /** The GPU's term. */
  readonly term: number;
  /** The value and the Jacobian in double precision. */
  readonly value: number;
  readonly jacobian: number;
}

function probesOf(report: Uint32Array, iteration: Iteration, first: number, { box, integrand }: Reference): Probe[] {
  const { strata, bins, edges } = iteration;
  const floats = new Float32Array(report.buffer);
  const value = new Float64Array(1);
  return Array.from({ length: THREADS }, (_, lane) => {
    const at = PROBES_AT + lane * probeWords(strata.length);
    let [jacobian, rest] = [1, first + report[at + 1]];
    const point = strata.map((count, axis) => {
      const word = report[at + 2 + axis];
      const y = (((rest % count) + ((word >>> 9) + 0.5) * 2 ** -23) * bins) / count;
      const edge = axis * (bins + 1) + (word & BIN_MASK);
      const size = edges[edge + 1] - edges[edge];
      rest = Math.floor(rest / count);
      jacobian *= bins * size;
      return box.lower[axis] + (box.upper[axis] - box.lower[axis]) * (edges[edge] + size * (y - (word & BIN_MASK)));
    });
    integrand(Float64Array.from(point), value, 1);
    return { point, term: floats[at], value: value[0], jacobian };
  });
}

function refusal({ point, value }: Probe): InputError {
  const { message } = nonFinite('in single precision the integrand', 'not finite', point);
  return new InputError(Number.isFinite(value) ? `${message}, but in double precision it is: use the CPU` : message);
}

/**
 * What the GPU's arithmetic adds to these cubes' means, judged by the same points in double precision. This sees
 * cancellation, underflow and the driver's own functions. A point that is a pole in double precision says nothing.
 */
function discrepancy(probes: readonly Probe[], cubes: number, { exponent }: Reference, like: Sums): Sums {
  const sound = probes.filter(({ value }) => Number.isFinite(value));
  if (2 * sound.length < probes.length) {
    const { value, point } = probes.find((probe) => !sound.includes(probe)) ?? probes[0];
    throw nonFinite('the integrand', value, point);
  }
  const sizes = sound.flatMap(({ value, term }) => [
    value === 0 ? -Infinity : exponentOf(value),
    term === 0 ? -Infinity : exponentOf(term) + exponent,
  ]);
  const units = Math.max(...sizes, -2000);
  const gaps = sound.map(({ value, jacobian, term }) =>
    Math.abs(timesPowerOfTwo(value, -units) * jacobian - timesPowerOfTwo(term, exponent - units)),
  );
  const rounding = (cubes * sum(gaps)) / gaps.length;
  const shift = exponentOf(rounding);
  const blank = emptySums(new Float64Array(like.weights.length));
  return { ...blank, exponent: units + shift, rounding: timesPowerOfTwo(rounding, -shift) };
}

/** Reads the struct Report. A value that is not finite is refused. */
export function sumsOf(
  report: Uint32Array,
  iteration: Iteration,
  [first, end]: readonly number[],
  reference: Reference,
): Sums {
  const cubes = end - first;
  const probes = probesOf(report, iteration, first, reference);
  if (report[0] !== 0) throw refusal(probes[PEAKS]);
  const floats = new Float32Array(report.buffer);
  const totals = new Float64Array(8);
  for (let i = 0; i < 8 * GROUPS; i++) totals[i % 8] += floats[SUMS_AT + i];
  const [mean, within, withinSquares, magnitude, byNeighbours, neighbourSquares, rounding] = totals;
  const at = weightsAt(iteration.strata.length);
  const sums: Sums = {
    exponent: reference.exponent + Math.min(253, report[1] >>> 23) - 127,
    ...{ mean, magnitude, rounding, variance: Math.max(within, byNeighbours) },
    squaredVariances: within >= byNeighbours ? withinSquares : neighbourSquares,
    weights: new Float64Array((report.length - at) / 2).map(
      (_, i) => floats[2] * 2 ** -31 * (report[at + 2 * i] + 2 ** 32 * report[at + 2 * i + 1]),
    ),
    peaks: new Float64Array(PEAKS).map((_, set) => timesPowerOfTwo(floats[PEAKS_AT + set], reference.exponent)),
    sightings: probes
      .slice(0, PEAKS)
      .filter(({ term }, set) => term !== 0 && report[PEAKS_AT + set] !== 0)
      .map(({ point, term, jacobian }) => {
        const logJacobian = Math.log2(jacobian);
        return { logValue: Math.log2(Math.abs(term)) + reference.exponent - logJacobian, logJacobian, point };
      }),
  };
  addSums(sums, discrepancy(probes.slice(PEAKS + 1), cubes, reference, sums));
  return sums;
}
