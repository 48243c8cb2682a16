// The course of an integration: warm-up iterations that only train the grid, then iterations whose results are combined.
import { InputError } from '../../base/errors.js';
import type { Box } from '../box.js';
import { evenEdges, refine } from './grid.js';
import { type Iteration, type Runner, stratify } from './iteration.js';

export interface Schedule {
  /** The evaluations in all; with `precision`, at most. */
  readonly evals: number;
  /** The relative error at which to stop. */
  readonly precision?: number;
  readonly warmup: number;
  readonly iterations: number;
}

export interface IterationResult {
  readonly warmup: boolean;
  readonly evals: number;
  readonly value: number;
  readonly error: number;
}

export interface Estimate {
  /** The mean of the iterations after the warm-up, each weighed by the inverse of its variance. */
  readonly value: number;
  /** One standard deviation. If the iterations disagree, it is widened by the root of `chi2PerDof`. */
  readonly error: number;
  /** Near 1 if those iterations agree. 0 if there is only one. */
  readonly chi2PerDof: number;
  readonly evals: number;
  readonly iterations: readonly IterationResult[];
}

/** The warm-up's share of a fixed budget. */
const WARMUP_SHARE = 0.2;
/** Towards a precision: the size of a warm-up iteration, and how the others grow from it. */
const FIRST_SIZE = 20000;
const GROWTH = 2;
const FEWEST_FOR_PRECISION = 3;
/** An error below this share of a neighbouring iteration's is more often luck than a better grid. */
const COLLAPSE = 0.01;
const FEWEST_EVALS_EACH = 20;

/** The evaluations of each iteration that may run. */
function sizesOf({ evals, precision, warmup, iterations }: Schedule): number[] {
  const share = Math.floor((WARMUP_SHARE * evals) / Math.max(1, warmup));
  const warm = precision === undefined ? share : Math.min(FIRST_SIZE, share);
  const sizes = new Array<number>(warmup).fill(warm);
  let left = evals - warmup * warm;
  for (let i = 0; left > 0; i++) {
    const size = precision === undefined ? Math.floor(left / (iterations - i)) : warm * GROWTH ** (i + 1);
    sizes.push(precision !== undefined && left < 2 * size ? left : size);
    left -= sizes[sizes.length - 1];
    if (sizes[0] < FEWEST_EVALS_EACH || size < FEWEST_EVALS_EACH) {
      throw new InputError(`${evals} evaluations are too few for these iterations: each needs ${FEWEST_EVALS_EACH}`);
    }
  }
  return sizes;
}

function combine(all: readonly IterationResult[]): Estimate {
  const kept = all.filter(({ warmup }) => !warmup);
  const evals = all.reduce((sum, each) => sum + each.evals, 0);
  const largest = Math.max(...kept.map(({ error }) => error));
  // An iteration that saw next to no variation must not outweigh those that did: it has missed a peak or a step.
  const weights = kept.map(({ error }, i) => {
    const beside = Math.max(...kept.slice(Math.max(0, i - 1), i + 2).map((each) => each.error));
    return (largest / (error > COLLAPSE * beside ? error : beside || largest)) ** 2 || 1;
  });
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const value = kept.reduce((sum, each, i) => sum + (each.value * weights[i]) / total, 0);
  const chi2 = kept.reduce((sum, each, i) => sum + weights[i] * ((each.value - value) / largest) ** 2, 0);
  const chi2PerDof = kept.length > 1 && largest > 0 ? chi2 / (kept.length - 1) : 0;
  const combined = { value, error: largest / Math.sqrt(total), chi2PerDof, evals, iterations: all };
  return disagrees(combined) ? { ...combined, error: combined.error * Math.sqrt(chi2PerDof) } : combined;
}

export interface Course {
  readonly box: Box;
  readonly start: bigint;
  /** The relative error of the runner's arithmetic, below which no error is stated. */
  readonly rounding: number;
  readonly onIteration?: (result: IterationResult, fraction: number) => void;
}

export function reaches({ value, error }: Estimate, precision: number): boolean {
  return error <= precision * Math.abs(value) && value !== 0;
}

export async function estimate(
  runner: Runner,
  schedule: Schedule,
  { box, start, rounding, onIteration }: Course,
): Promise<Estimate> {
  const dimensions = box.lower.length;
  const volume = box.lower.reduce((product, low, axis) => product * (box.upper[axis] - low), 1);
  const sizes = sizesOf(schedule);
  const results: IterationResult[] = [];
  let [spent, edges] = [0, evenEdges(dimensions, stratify(sizes[0], dimensions).bins)];
  for (const [index, evals] of sizes.entries()) {
    const strata = stratify(evals, dimensions);
    const position = String(start + BigInt(spent) * BigInt(dimensions));
    const iteration: Iteration = { ...strata, position, edges };
    const { mean, variance, weights } = await runner(iteration, index);
    const value = (volume * mean) / strata.cubes;
    const error = Math.hypot((volume * Math.sqrt(variance)) / strata.cubes, rounding * value);
    if (!Number.isFinite(value + error))
      throw new InputError('the integrand or the box is too large to square in a double: scale it down');
    results.push({ warmup: index < schedule.warmup, evals, value, error });
    spent += evals;
    onIteration?.(results[index], spent / schedule.evals);
    const enough = schedule.precision !== undefined && index + 1 >= schedule.warmup + FEWEST_FOR_PRECISION;
    if (enough && reaches(combine(results), schedule.precision)) break;
    edges = refine(iteration, weights, stratify(sizes.at(index + 1) ?? evals, dimensions).bins);
  }
  const combined = combine(results);
  // Rounding is the same in every iteration, so it does not average out.
  return { ...combined, error: Math.max(combined.error, rounding * Math.abs(combined.value)) };
}

/** Whether chance gives so large a chi-square less than once in 200 times (by Wilson and Hilferty's approximation). */
export function disagrees({ chi2PerDof, iterations }: Estimate): boolean {
  const spread = 2 / (9 * Math.max(1, iterations.filter(({ warmup }) => !warmup).length - 1));
  return chi2PerDof > (1 - spread + 2.576 * Math.sqrt(spread)) ** 3;
}
