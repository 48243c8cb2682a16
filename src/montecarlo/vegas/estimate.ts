// The course of an integration: warm-up iterations that only train the grid, then iterations whose results are combined.
import { InputError } from '../../base/errors.js';
import { Lookout } from './abandoned.js';
import { Adaptation } from './adaptation.js';
import { combine } from './combine.js';
import { evenEdges } from './grid.js';
import { type Iteration, stratify } from './iteration.js';
import { measure, type Measurement } from './measurement.js';
import type { Runner } from './sums.js';
import { type Setting, warningsOf } from './warnings.js';

export interface Schedule {
  /** The evaluations in all; with `precision`, at most. */
  readonly evals: number;
  /** The relative error at which to stop. */
  readonly precision?: number;
  readonly warmup: number;
  readonly iterations: number;
}

/** One iteration of an integral. */
export interface IterationResult {
  /** Whether it only trained the grid. */
  readonly warmup: boolean;
  /** Its evaluations of the integrand. */
  readonly evals: number;
  /** Its own estimate of the integral. */
  readonly value: number;
  /** The standard error of that estimate. */
  readonly error: number;
}

/** What the iterations of an integral come to. */
export interface Estimate {
  /** The mean of the iterations after the warm-up, each weighed by the inverse of its variance. */
  readonly value: number;
  /**
   * One standard deviation, with the rounding of the arithmetic. If the iterations disagree, it is widened by the root
   * of `chi2PerDof`. Trust it only if there are no `warnings`.
   */
  readonly error: number;
  /** Near 1 if those iterations agree. 0 if there is only one. */
  readonly chi2PerDof: number;
  /** The evaluations made, warm-up included. */
  readonly evals: number;
  /** Every iteration in order, the warm-up first. */
  readonly iterations: readonly IterationResult[];
  /** Reasons to doubt the error or the stream, each with what to try. Empty for a sound result. */
  readonly warnings: readonly string[];
}

/** The warm-up's share of a fixed budget. */
const WARMUP_SHARE = 0.2;
/** Towards a precision: the size of a warm-up iteration, and how the others grow from it. */
const FIRST_SIZE = 20000;
const GROWTH = 2;
const FEWEST_FOR_PRECISION = 3;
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

export interface Course extends Setting {
  readonly start: bigint;
  readonly onIteration?: (result: IterationResult, fraction: number) => void;
}

export function reaches({ value, error }: Pick<Estimate, 'value' | 'error'>, precision: number): boolean {
  return error <= precision * Math.abs(value) && value !== 0;
}

export async function estimate(runner: Runner, schedule: Schedule, course: Course): Promise<Estimate> {
  const { warmup, precision } = schedule;
  const dimensions = course.box.lower.length;
  const sizes = sizesOf(schedule);
  const shapes = sizes.map((evals) => stratify(evals, dimensions));
  const lastCoarse = shapes.findLastIndex(({ byVariance }) => !byVariance);
  const adaptation = new Adaptation();
  const lookout = new Lookout(course.box);
  const iterations: IterationResult[] = [];
  const kept: Measurement[] = [];
  let [spent, edges] = [0, evenEdges(dimensions, shapes[0].bins)];
  for (const [index, shape] of shapes.entries()) {
    const position = String(course.start + BigInt(spent) * BigInt(dimensions));
    const iteration: Iteration = { ...shape, position, edges };
    const sums = await runner(iteration, index);
    const measurement = measure(sums, iteration, course.box, course.arithmetic);
    const { evals, value, error } = measurement;
    iterations.push({ warmup: index < warmup, evals, value, error });
    if (index >= warmup) kept.push(measurement);
    lookout.add(iteration, sums);
    spent += evals;
    course.onIteration?.(iterations[index], spent / schedule.evals);
    const enough = precision !== undefined && kept.length >= FEWEST_FOR_PRECISION;
    if (index + 1 === shapes.length || (enough && reaches(combine(kept), precision))) break;
    edges = adaptation.next(iteration, sums, shapes[index + 1].bins, index > lastCoarse);
  }
  const combination = combine(kept);
  const { value, error, chi2PerDof } = combination;
  const warnings = warningsOf({ ...course, kept, result: combination, abandoned: lookout.abandoned(error) });
  if (precision !== undefined && !reaches(combination, precision))
    warnings.push(`the precision ${precision} was not reached in ${spent} evaluations: allow more with --evals`);
  return { value, error, chi2PerDof, evals: spent, iterations, warnings };
}
