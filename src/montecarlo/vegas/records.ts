// The largest values and terms of the chunk that this thread is sampling. Its points are dealt in turn into `PEAKS`
// sets, and each set keeps its own records. `root` is the square root of the factor that gives a term its units.
import { MOST_DIMENSIONS } from './iteration.js';
import { PEAKS, type Sighting, type Sums } from './sums.js';

const peaks = new Float64Array(PEAKS);
/** The absolute value, the Jacobian and the coordinates of each set's largest term. */
const values = new Float64Array(PEAKS);
const jacobians = new Float64Array(PEAKS);
const places = new Float64Array(PEAKS * MOST_DIMENSIONS);
/** The point of that term if it is in the current batch, or else -1. */
const fresh = new Int32Array(PEAKS).fill(-1);

export function clearRecords(): void {
  peaks.fill(0);
  values.fill(0);
}

/** A point sets no record unless its value exceeds the first of these, or its term the second. */
export function recordsToBeat(root: number): [peak: number, term: number] {
  let [peak, term] = [Infinity, Infinity];
  for (let set = 0; set < PEAKS; set++) {
    const own = jacobians[set] * (values[set] * root * root);
    if (peaks[set] < peak) peak = peaks[set];
    if (own < term) term = own;
  }
  return [peak, term];
}

export function offer(point: number, value: number, jacobian: number, root: number): void {
  const set = point & (PEAKS - 1);
  if (value > peaks[set]) peaks[set] = value;
  if (jacobian * (value * root * root) <= jacobians[set] * (values[set] * root * root)) return;
  values[set] = value;
  jacobians[set] = jacobian;
  fresh[set] = point;
}

/** Ends a batch, whose coordinates lie one point after another. */
export function keepCoordinates(coordinates: Float64Array, dimensions: number): void {
  for (let set = 0; set < PEAKS; set++) {
    if (fresh[set] < 0) continue;
    for (let axis = 0; axis < dimensions; axis++)
      places[set * dimensions + axis] = coordinates[fresh[set] * dimensions + axis];
    fresh[set] = -1;
  }
}

export function records(dimensions: number): Pick<Sums, 'peaks' | 'sightings'> {
  const sightings: Sighting[] = [];
  for (let set = 0; set < PEAKS; set++) {
    if (values[set] === 0) continue;
    const point = new Array<number>(dimensions);
    for (let axis = 0; axis < dimensions; axis++) point[axis] = places[set * dimensions + axis];
    sightings.push({ logValue: Math.log2(values[set]), logJacobian: Math.log2(jacobians[set]), point });
  }
  return { peaks: peaks.slice(), sightings };
}
