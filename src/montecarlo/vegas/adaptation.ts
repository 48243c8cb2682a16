// Deciding how far the grid follows the weights. They are noisy, and noise in the grid multiplies over the axes: left
// alone, it feeds on itself until even a constant comes out wrong by orders of magnitude.
//
// The even and the odd bins of an axis hold different points, but see the same integrand. So what the two halves demand
// in common is signal, and their difference is noise. Both are measured as variances of the logarithm of the demand,
// which is about what they add to the relative variance of a term.
import { chiSquareBound, sum } from './arithmetic.js';
import { dampedShares, refine, RESERVE, smoothingRadius } from './grid.js';
import { type Iteration, pointsBefore } from './iteration.js';
import { addSums, type Sums } from './sums.js';

/** The halves are compared on cells of so many bins, which is still finer than the smoothing in all but vast iterations. */
const MERGED = 8;
/** Fewer points cannot tell signal from noise. */
const FEWEST_POINTS = 200;
/** A full step is taken without a test if its noise adds at most this share to the variance. */
const HARMLESS = 0.25;
/** Levels of significance, in standard deviations. */
const LIKELY = 2.5;
const BEYOND_DOUBT = 6;
/** A full step goes about half way to the best grid, so the best step is this many times the signal's share. */
const REACH = 1.85;
/** In up to so many dimensions noise dies away by itself, so a lone hit on a narrow peak is worth following. */
const FEW_DIMENSIONS = 16;
/** The variance's share of the mean square beyond which a small part of the points carries the sum. */
const CONCENTRATED = 0.9;
/** With weight in no more bins than this, the integrand was 0 at nearly all points, and there is nothing to lose. */
const SPARSE_BINS = 16;

interface Powers {
  /** The variance of the halves' mean, which is signal and noise together, and the noise alone. */
  readonly total: number;
  readonly noise: number;
}

function varianceOf(values: Float64Array): number {
  const mean = sum(values) / values.length;
  return sum(values.map((value) => (value - mean) ** 2)) / values.length;
}

function powersOf(weights: Float64Array, radius: number): Powers {
  const cells = weights.length / MERGED;
  const [even, odd] = [0, 1].map((parity) => {
    const half = new Float64Array(cells);
    for (let bin = parity; bin < weights.length; bin += 2) half[Math.floor(bin / MERGED)] += weights[bin];
    return dampedShares(half, radius, MERGED)?.map((share) => Math.log(share + RESERVE / cells)) ?? half.fill(0);
  });
  return {
    total: varianceOf(even.map((value, i) => (value + odd[i]) / 2)),
    noise: varianceOf(even.map((value, i) => (value - odd[i]) / 2)),
  };
}

const stepFor = ({ total, noise }: Powers): number => Math.max(0, Math.min(1, REACH * (1 - noise / total)));

const together = (axes: readonly Powers[]): Powers => ({
  total: sum(axes.map(({ total }) => total)),
  noise: sum(axes.map(({ noise }) => noise)),
});

/**
 * Each axis whose signal stands out moves by that. The others move only if they show a signal when taken together.
 * Where a move by chance would add much to the terms' relative `variance`, the signal must be beyond doubt.
 */
function testedSteps(axes: readonly Powers[], freedom: number, variance: number): number[] {
  const usual = together(axes).noise / axes.length;
  const likely = chiSquareBound(freedom, Math.sqrt(2 * Math.log(20 * axes.length)));
  const bound = likely * usual <= HARMLESS * variance ? likely : chiSquareBound(freedom, BEYOND_DOUBT);
  const steps = axes.map(({ total, noise }) =>
    total > bound * usual ? stepFor({ total, noise: Math.max(noise, usual) }) : 0,
  );
  const rest = axes.filter((_, axis) => steps[axis] === 0);
  const pooled = together(rest);
  const deviations = pooled.noise <= variance ? LIKELY : BEYOND_DOUBT;
  const shown = pooled.total > pooled.noise * Math.exp(deviations * Math.sqrt(4 / (freedom * rest.length)));
  return steps.map((step) => step || (shown ? stepFor(pooled) : 0));
}

/** What the iterations since the grid last moved have seen. */
interface Evidence {
  readonly sums: Sums;
  readonly cubes: number;
  readonly points: number;
}

function stepsOf(iteration: Iteration, { sums, cubes, points }: Evidence): number[] {
  const { strata, bins } = iteration;
  const all = (step: number): number[] => strata.map(() => step);
  const weightsOf = (axis: number): Float64Array => sums.weights.subarray(axis * bins, (axis + 1) * bins);
  const squares = sum(weightsOf(0));
  if (points < FEWEST_POINTS || squares === 0) return all(0);
  // The shares of the terms' mean square that are variance: within the cubes, and in all.
  const within = (sums.variance * points) / cubes / squares;
  const overall = 1 - sums.mean ** 2 / cubes / squares;
  const sparse = strata.every(
    (_, axis) => weightsOf(axis).reduce((count, weight) => count + Number(weight > 0), 0) <= SPARSE_BINS,
  );
  if (sparse || (within > CONCENTRATED && strata.length <= FEW_DIMENSIONS)) return all(1);

  const radius = Math.max(1, smoothingRadius(iteration) / MERGED);
  const axes = strata.map((_, axis) => powersOf(weightsOf(axis), radius));
  const { noise } = together(axes);
  if (noise <= HARMLESS * within) return all(1);
  // Moving even one axis would add more variance than there is to remove.
  if (noise / axes.length > overall) return all(0);
  // The smoothing leaves about one independent value in every one and a half radii.
  return testedSteps(axes, bins / MERGED / (1.5 * radius), within / (1 - overall));
}

/** Makes each iteration's grid from the one before. */
export class Adaptation {
  #unused: Evidence | undefined;

  /**
   * The next grid, of `bins` bins an axis. It takes over `sums`.
   * `staysFine` says that all later iterations have fine strata.
   */
  next(iteration: Iteration, sums: Sums, bins: number, staysFine: boolean): Float64Array {
    const earlier = this.#unused;
    this.#unused = undefined;
    if (iteration.byVariance) {
      // A fine cube lies within one bin, so an uneven grid adds no variance to it. To a coarse cube it would.
      const steps = iteration.strata.map(() => Number(staysFine));
      return refine(iteration, sums.weights, steps, bins);
    }
    if (earlier) addSums(sums, earlier.sums);
    const cubes = iteration.cubes + (earlier?.cubes ?? 0);
    const points = pointsBefore(iteration, iteration.cubes) + (earlier?.points ?? 0);
    const steps = stepsOf(iteration, { sums, cubes, points });
    if (steps.every((step) => step === 0)) this.#unused = { sums, cubes, points };
    return refine(iteration, sums.weights, steps, bins);
  }
}
