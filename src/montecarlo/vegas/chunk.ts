// Sampling some cubes of an iteration on the CPU. kernels/wgsl/vegas.wgsl does the same in single precision.
// It goes through a batch of points in several short loops.
import { InputError } from '../../base/errors.js';
import { timesPowerOfTwo } from '../../base/scaling.js';
import type { Stream } from '../../streams/stream.js';
import { conversionTo, DEFAULT_UNIT } from '../../streams/values.js';
import type { Box } from '../box.js';
import { type BatchIntegrand, nonFinite } from '../compile.js';
import { type Iteration, MOST_BINS, MOST_DIMENSIONS, MOST_EACH, pointsBefore } from './iteration.js';
import { clearRecords, keepCoordinates, offer, records, recordsToBeat } from './records.js';
import { emptySums, rescale, type Sums } from './sums.js';

const BATCH_COORDINATES = 8192;
/** Always a word over 2^32, also in a family whose own doubles have another unit. */
const TO_FRACTIONS = conversionTo('f64', DEFAULT_UNIT);
/** While the terms of a batch add up to within this factor of 1, their fourth powers are safely in range. */
const COMFORTABLE = 2 ** 100;

// The arrays belong to the module because the compiler then knows their addresses and lengths, which halves the time.
/** For each point and axis: its word over 2^32, its coordinate, and its bin among those of all axes. */
const fractions = new Float64Array(BATCH_COORDINATES);
const coordinates = new Float64Array(BATCH_COORDINATES);
const visited = new Int32Array(BATCH_COORDINATES);
/** For each point. A term is the value times the Jacobian, and is in the end replaced by the point's weight. */
const jacobians = new Float64Array(BATCH_COORDINATES);
const values = new Float64Array(BATCH_COORDINATES);
const terms = new Float64Array(BATCH_COORDINATES);
/** Points, ended by -1. */
const contenders = new Int32Array(BATCH_COORDINATES + 1);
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
  const dimensions = iteration.strata.length | 0;
  const strata = iteration.strata[axis];
  const bins = iteration.bins | 0;
  const scale = bins / strata;
  const firstSlot = Math.imul(axis, bins);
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
    const y = (stratum + (fractions[at] + 2 ** -33)) * scale;
    const bin = y < bins ? y | 0 : bins - 1;
    const slot = (firstSlot + bin) | 0;
    const size = sizes[slot];
    coordinates[at] = starts[slot] + size * (y - bin);
    jacobians[point] *= size * stretch;
    visited[at] = slot;
  }
}

/** The square root of the factor that brings values into units of 2^exponent. The factor itself may be out of range. */
const rootOfFactor = (exponent: number): number => (exponent === 0 ? 1 : timesPowerOfTwo(1, -exponent / 2));

/** Computes the terms, and returns the sum of their sizes. The few points that may set a record are listed. */
function multiply(points: number, root: number): number {
  const [leastPeak, leastTerm] = recordsToBeat(root);
  let magnitude = 0;
  let listed = 0;
  for (let point = 0; point < points; point++) {
    const value = values[point];
    const term = jacobians[point] * (value * root * root);
    terms[point] = term;
    magnitude += Math.abs(term);
    if (Math.abs(term) > leastTerm || Math.abs(value) > leastPeak) contenders[listed++] = point;
  }
  contenders[listed] = -1;
  return magnitude;
}

function refusal(value: number, point: Float64Array): InputError {
  const { message } = nonFinite('the integrand', value, point);
  const cure = Number.isNaN(value)
    ? 'shrink the box, or give it a value there with a ? b : c'
    : 'scale it down, or if that is a singularity, remove it by a change of variables';
  return new InputError(`${message} (${cure})`);
}

/** An even exponent near that of the largest term, or -Infinity if all are 0. A value that is not finite is refused. */
function largestExponent(points: number, dimensions: number): number {
  let largest = -Infinity;
  for (let point = 0; point < points; point++) {
    const value = values[point];
    if (!Number.isFinite(value))
      throw refusal(value, coordinates.subarray(point * dimensions, (point + 1) * dimensions));
    if (value !== 0) largest = Math.max(largest, Math.log2(Math.abs(value)) + Math.log2(jacobians[point]));
  }
  return 2 * Math.round(largest / 2);
}

/** Computes the terms in the units of `sums`, which it changes if they do not suit. */
function computeTerms(points: number, dimensions: number, sums: Sums): void {
  let magnitude = multiply(points, rootOfFactor(sums.exponent));
  if (!(magnitude < COMFORTABLE) || (sums.magnitude === 0 && magnitude < 1 / COMFORTABLE)) {
    const exponent = largestExponent(points, dimensions);
    if (exponent === -Infinity) return;
    rescale(sums, exponent);
    magnitude = multiply(points, rootOfFactor(exponent));
  }
  sums.magnitude += magnitude;
  const root = rootOfFactor(sums.exponent);
  for (let i = 0, point; (point = contenders[i]) >= 0; i++)
    offer(point, Math.abs(values[point]), jacobians[point], root);
  keepCoordinates(coordinates, dimensions);
}

type Spread = Pick<Sums, 'variance' | 'squaredVariances'>;

/**
 * In one dimension a step in the integrand lies in a single cube, whose points mostly fall on one side and so show no
 * variance. Second differences between the cubes' means do show it, and otherwise have six times a mean's variance.
 */
function spreadByNeighbours({ each, points }: Span, root: number): Spread {
  let [total, squares, older, old] = [0, 0, 0, 0];
  for (let first = 0; first < points; first += each) {
    let mean = 0;
    for (let point = first; point < first + each; point++) mean += (values[point] * root * root) / each;
    const square = first >= 2 * each ? ((mean - 2 * old + older) * jacobians[first - each]) ** 2 : 0;
    total += square;
    squares += square * square;
    older = old;
    old = mean;
  }
  return { variance: total / 6, squaredVariances: squares / 36 };
}

type Totals = Spread & Pick<Sums, 'mean'>;

/** Adds up the cubes, and replaces each term by its weight. */
function summarise({ each, points }: Span, byVariance: boolean): Totals {
  const share = 1 / each;
  const freedom = 1 / (each - 1);
  let means = 0;
  let squares = 0;
  let fourths = 0;
  for (let first = 0; first < points; first += each) {
    let sum = 0;
    for (let point = first; point < first + each; point++) sum += terms[point];
    const mean = sum * share;
    let own = 0;
    for (let point = first; point < first + each; point++) {
      const term = terms[point];
      const square = (term - mean) * (term - mean) * freedom;
      terms[point] = byVariance ? square : term * term * share;
      squares += square;
      own += square;
    }
    fourths += own * own;
    means += mean;
  }
  return { mean: means, variance: squares * share, squaredVariances: fourths * share * share };
}

/** `summarise` for cubes of two points, as nearly all are. It gives the same bits, and has no inner loops to pay for. */
function summarisePairs({ points }: Span, byVariance: boolean): Totals {
  let means = 0;
  let squares = 0;
  let fourths = 0;
  for (let first = 0; first < points; first += 2) {
    const a = terms[first];
    const b = terms[first + 1];
    const mean = (a + b) * 0.5;
    const squareA = (a - mean) * (a - mean);
    const squareB = (b - mean) * (b - mean);
    terms[first] = byVariance ? squareA : a * a * 0.5;
    terms[first + 1] = byVariance ? squareB : b * b * 0.5;
    squares = squares + squareA + squareB;
    fourths += (squareA + squareB) * (squareA + squareB);
    means += mean;
  }
  return { mean: means, variance: squares * 0.5, squaredVariances: fourths * 0.25 };
}

function weigh(points: number, dimensions: number): void {
  for (let point = 0, at = 0; point < points; point++) {
    const weight = terms[point];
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
  const sums = emptySums(weights.subarray(0, dimensions * bins));
  loadGrid(iteration, box);
  clearRecords();
  for (let first = start, next; first < end; first = next) {
    next = Math.min(end, first + Math.floor(BATCH_COORDINATES / MOST_EACH / dimensions), first < extra ? extra : end);
    const points = (pointsBefore(iteration, next) - pointsBefore(iteration, first)) | 0;
    const span = { first, each: (first < extra ? each + 1 : each) | 0, points };
    stream.draw(TO_FRACTIONS, fractions.subarray(0, points * dimensions));
    jacobians.fill(1, 0, points);
    for (let axis = 0, repeat = 1; axis < dimensions; repeat *= strata[axis++]) {
      place(iteration, box.upper[axis] - box.lower[axis], span, axis, repeat);
    }
    integrand(coordinates, values, points);
    computeTerms(points, dimensions, sums);
    const within = (span.each === 2 ? summarisePairs : summarise)(span, byVariance);
    const between = dimensions === 1 ? spreadByNeighbours(span, rootOfFactor(sums.exponent)) : within;
    const { variance, squaredVariances } = between.variance > within.variance ? between : within;
    sums.mean += within.mean;
    sums.variance += variance;
    sums.squaredVariances += squaredVariances;
    weigh(points, dimensions);
  }
  return { ...sums, weights: sums.weights.slice(), ...records(dimensions) };
}
