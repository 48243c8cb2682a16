// One iteration of VEGAS (Lepage, 1978): its strata, its grid, and how it is cut into chunks.

/** Everything that a worker needs, beside the integrand and the stream. */
export interface Iteration {
  /** The stream's position at its first point. A point takes one word a dimension. */
  readonly position: string;
  /** The unit cube is cut into so many equal strata along each axis, which makes `cubes` cubes. */
  readonly strata: readonly number[];
  readonly cubes: number;
  /** Each cube gets `each` points, at least 2, and the first `extra` cubes one more. */
  readonly each: number;
  readonly extra: number;
  /** The grid maps each axis's equal bins to unequal ones. It has `bins + 1` edges an axis, from 0 to 1. */
  readonly bins: number;
  readonly edges: Float64Array;
  /** Whether bins are weighed by the variance within cubes, and not by the squares of the values. */
  readonly byVariance: boolean;
}

/** `stratify` gives no cube more points than this. */
export const MOST_EACH = 5;
export const MOST_BINS = 256;
export const MOST_DIMENSIONS = 100;
/** With so many strata an axis, the variance left inside them matters more than the size of the integrand. */
const FINE_STRATA = 24;

/** As many cubes as leave each two points, and the grid's bins to go with them. */
export function stratify(points: number, dimensions: number): Omit<Iteration, 'position' | 'edges'> {
  const even = Math.floor((points / 2) ** (1 / dimensions) * (1 + 2 ** -50));
  const shape = (strata: number[], bins: number, byVariance: boolean): ReturnType<typeof stratify> => {
    const cubes = strata.reduce((product, count) => product * count);
    return { strata, cubes, each: Math.floor(points / cubes), extra: points % cubes, bins, byVariance };
  };
  // Fine strata each lie within one bin, because a jump in the Jacobian inside a cube would be most of its variance.
  const perBin = Math.ceil(even / MOST_BINS);
  const bins = Math.floor(even / perBin);
  const aligned = shape(new Array<number>(dimensions).fill(bins * perBin), bins, true);
  if (even >= FINE_STRATA && aligned.each < MOST_EACH) return aligned;

  const strata = new Array<number>(dimensions).fill(even);
  for (let axis = 0, cubes = even ** dimensions; 2 * (cubes / even) * (even + 1) <= points; axis++) {
    cubes = (cubes / even) * ++strata[axis];
  }
  return shape(strata, MOST_BINS, false);
}

/** The points in the cubes before this one. */
export function pointsBefore({ each, extra }: Iteration, cube: number): number {
  return cube * each + Math.min(cube, extra);
}

const CHUNK_CUBES = 1 << 14;
const MOST_CHUNKS = 1024;

/** Ranges of cubes that depend on the iteration alone. Added in this order, their sums are the same on any workers. */
export function chunksOf(
  { cubes }: Iteration,
  size = Math.max(CHUNK_CUBES, Math.ceil(cubes / MOST_CHUNKS)),
): [first: number, end: number][] {
  return Array.from({ length: Math.ceil(cubes / size) }, (_, i) => [i * size, Math.min(cubes, (i + 1) * size)]);
}
