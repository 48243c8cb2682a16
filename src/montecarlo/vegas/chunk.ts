// Sampling some cubes of an iteration on the CPU. kernels/wgsl/vegas.wgsl does the same in single precision.
// It goes through a batch of points in several short loops.
import type { Stream } from '../../streams/stream.js';
import type { Box } from '../box.js';
import { type BatchIntegrand, nonFinite } from '../compile.js';
import { type Iteration, MOST_BINS, MOST_DIMENSIONS, MOST_EACH, pointsBefore, type Sums } from './iteration.js';

const BATCH_COORDINATES = 8192;

// These belong to the module because the compiler then knows their addresses and lengths, which halves the time.
/** For each point and axis: its word, its coordinate, and its bin among those of all axes. */
const words = new Uint32Array(BATCH_COORDINATES);
const coordinates = new Float64Array(BATCH_COORDINATES);
const visited = new Int32Array(BATCH_COORDINATES);
/** For each point. A Jacobian is in the end replaced by the point's weight. */
const jacobians = new Float64Array(BATCH_COORDINATES);
const values = new Float64Array(BATCH_COORDINATES);
/** For each axis and bin. */
const starts = new Float64Array(MOST_DIMENSIONS * MOST_BINS);
const sizes = new Float64Array(MOST_DIMENSIONS * MOST_BINS);
const weights = new Float64Array(MOST_DIMENSIONS * MOST_BINS);

/** Cubes that all have the same number of points. */
interface Span {
  readonly first: number;
  readonly each: number;
  readonly points: number;
}

function loadGrid({ strata, bins, edges }: Iteration, { lower, upper }: Box): void {
  for (let axis = 0; axis < strata.length; axis++) {
    const width = upper[axis] - lower[axis];
    for (let at = axis * bins; at < (axis + 1) * bins; at++) {
      starts[at] = lower[axis] + width * edges[at + axis];
      sizes[at] = width * (edges[at + axis + 1] - edges[at + axis]);
      weights[at] = 0;
    }
  }
}

/** Maps one coordinate of every point through its stratum and the grid. `repeat` cubes in a row share a stratum. */
function place(iteration: Iteration, width: number, { first, each, points }: Span, axis: number, repeat: number): void {
  const dimensions = iteration.strata.length;
  const strata = iteration.strata[axis];
  const bins = iteration.bins | 0;
  const scale = bins / strata;
  const stretch = bins / width;
  const run = Math.min(repeat * each, points) | 0;
  let stratum = Math.floor(first / repeat) % strata;
  let until = Math.min((repeat - (first % repeat)) * each, points) | 0;
  for (let point = 0, at = axis; point < points; point++, at += dimensions) {
    if (point === until) {
      until += run;
      stratum = stratum + 1 === strata ? 0 : stratum + 1;
    }
    // The middle of the word's cell, so that no point lies on a face of the box.
    const y = (stratum + (words[at] + 0.5) * 2 ** -32) * scale;
    const bin = y < bins ? y | 0 : bins - 1;
    const slot = (Math.imul(axis, bins) + bin) | 0;
    coordinates[at] = starts[slot] + sizes[slot] * (y - bin);
    jacobians[point] *= sizes[slot] * stretch;
    visited[at] = slot;
  }
}

/**
 * In one dimension a step in the integrand lies in a single cube, whose points mostly fall on one side and so show no
 * variance. Second differences between the cubes' means do show it, and otherwise have six times a mean's variance.
 */
function varianceByNeighbours({ each, points }: Span): number {
  let [total, older, old] = [0, 0, 0];
  for (let first = 0; first < points; first += each) {
    let mean = 0;
    for (let point = first; point < first + each; point++) mean += values[point] / each;
    if (first >= 2 * each) total += ((mean - 2 * old + older) * jacobians[first - each]) ** 2;
    older = old;
    old = mean;
  }
  return total / 6;
}

function summarise(
  { each, points }: Span,
  byVariance: boolean,
  leastVariance: number,
  sums: Omit<Sums, 'weights'>,
): void {
  const share = 1 / each;
  const freedom = 1 / (each - 1);
  let means = 0;
  let squares = 0;
  for (let first = 0; first < points; first += each) {
    let sum = 0;
    for (let point = first; point < first + each; point++) sum += jacobians[point] *= values[point];
    const mean = sum * share;
    for (let point = first; point < first + each; point++) {
      const value = jacobians[point];
      const square = (value - mean) * (value - mean) * freedom;
      jacobians[point] = byVariance ? square : value * value * share;
      squares += square;
    }
    means += mean;
  }
  sums.mean += means;
  sums.variance += Math.max(squares * share, leastVariance);
}

function weigh(points: number, dimensions: number): void {
  for (let point = 0, at = 0; point < points; point++) {
    const weight = jacobians[point];
    for (const end = at + dimensions; at < end; at++) weights[visited[at]] += weight;
  }
}

/** Reads on from the stream's position, which must be that of the first cube's first point. */
export function sampleCubes(
  integrand: BatchIntegrand,
  box: Box,
  stream: Stream,
  iteration: Iteration,
  [start, end]: readonly number[],
): Sums {
  const { strata, bins, each, extra, byVariance } = iteration;
  const dimensions = strata.length;
  const sums = { mean: 0, variance: 0 };
  loadGrid(iteration, box);
  for (let first = start, next; first < end; first = next) {
    next = Math.min(end, first + Math.floor(BATCH_COORDINATES / MOST_EACH / dimensions), first < extra ? extra : end);
    const points = (pointsBefore(iteration, next) - pointsBefore(iteration, first)) | 0;
    const span = { first, each: (first < extra ? each + 1 : each) | 0, points };
    stream.fill(words.subarray(0, points * dimensions));
    jacobians.fill(1, 0, points);
    for (let axis = 0, repeat = 1; axis < dimensions; repeat *= strata[axis++]) {
      place(iteration, box.upper[axis] - box.lower[axis], span, axis, repeat);
    }
    integrand(coordinates, values, points);
    summarise(span, byVariance, dimensions === 1 ? varianceByNeighbours(span) : 0, sums);
    const bad = Number.isFinite(sums.mean)
      ? -1
      : values.subarray(0, points).findIndex((value) => !Number.isFinite(value));
    if (bad >= 0)
      throw nonFinite('the integrand', values[bad], coordinates.subarray(bad * dimensions, (bad + 1) * dimensions));
    weigh(points, dimensions);
  }
  return { ...sums, weights: weights.slice(0, dimensions * bins) };
}
