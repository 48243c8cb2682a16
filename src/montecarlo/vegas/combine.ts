// One value and one error from the iterations that count.
import { exponentOf, timesPowerOfTwo } from '../../base/scaling.js';
import { chiSquareBound, sum } from './arithmetic.js';
import type { Measurement } from './measurement.js';

export interface Combination {
  readonly value: number;
  readonly error: number;
  /** The part of the error that comes from the arithmetic. */
  readonly rounding: number;
  readonly chi2PerDof: number;
  /** Whether chance gives so large a chi-square less than once in 200 times. */
  readonly disagree: boolean;
  /** Each iteration's share of the value, and the error that was assumed for it. */
  readonly shares: readonly number[];
  readonly errors: readonly number[];
}

/** An error below this share of a neighbouring iteration's is more often luck than a better grid. */
const COLLAPSE = 0.01;
/** An iteration's error may weigh its own value if it rests on so many cubes for each iteration that there is. */
const FREEDOM_EACH = 4;
/** Over more iterations than this, shaky errors would also inflate the chi-square beyond its bound. */
const FEW_ITERATIONS = 20;

type Weighed = Omit<Combination, 'disagree' | 'rounding'>;

function chi2PerDofOf(kept: readonly Measurement[], value: number, weights: readonly number[], unit: number): number {
  const chi2 = kept.reduce((total, each, i) => total + weights[i] * ((each.value - value) / unit) ** 2, 0);
  return kept.length > 1 && unit > 0 ? chi2 / (kept.length - 1) : 0;
}

/** Lepage's mean, with each iteration weighed by the inverse of its variance. */
function byOwnErrors(kept: readonly Measurement[]): Weighed {
  const largest = Math.max(...kept.map(({ error }) => error));
  // An iteration that saw next to no variation must not outweigh those that did: it has missed a peak or a step.
  const errors = kept.map(({ error }, i) => {
    const beside = Math.max(...kept.slice(Math.max(0, i - 1), i + 2).map((each) => each.error));
    return error > COLLAPSE * beside ? error : beside || largest;
  });
  const weights = errors.map((error) => (largest / error) ** 2 || 1);
  const total = sum(weights);
  const value = kept.reduce((mean, each, i) => mean + (each.value * weights[i]) / total, 0);
  const [shares, chi2PerDof] = [weights.map((weight) => weight / total), chi2PerDofOf(kept, value, weights, largest)];
  return { value, error: largest / Math.sqrt(total), chi2PerDof, shares, errors };
}

/**
 * Each iteration's variance for one evaluation, on the assumption that the grid only gets better: the nearest sequence
 * that never rises, by pooling adjacent violators. So a rare large term counts against the iterations that missed it.
 */
function pooledVariances(kept: readonly Measurement[]): number[] {
  const pools: { variance: number; evals: number; count: number }[] = [];
  for (const { error, evals } of kept) {
    let pool = { variance: error ** 2 * evals, evals, count: 1 };
    for (let last; (last = pools.at(-1)); pools.pop()) {
      if (pool.variance < last.variance && pool.variance > COLLAPSE ** 2 * last.variance) break;
      const both = last.evals + pool.evals;
      const variance = (last.variance * last.evals + pool.variance * pool.evals) / both;
      pool = { variance, evals: both, count: last.count + pool.count };
    }
    pools.push(pool);
  }
  return pools.flatMap(({ variance, count }) => new Array<number>(count).fill(variance));
}

/**
 * An error that rests on few cubes is small just when the large terms were missed, so weighing by it biases the mean.
 * Here an iteration's weight comes from the pooled variance of the one before.
 */
function byPooledErrors(kept: readonly Measurement[]): Weighed {
  const variances = pooledVariances(kept);
  if (variances[0] === 0) return byOwnErrors(kept);
  const weights = kept.map(({ evals }, i) => (evals * variances[0]) / variances[Math.max(0, i - 1)]);
  const total = sum(weights);
  const shares = weights.map((weight) => weight / total);
  const errors = kept.map(({ evals }, i) => Math.sqrt(variances[i] / evals));
  const value = sum(kept.map((each, i) => each.value * shares[i]));
  const inverses = errors.map((error) => (errors[0] / error) ** 2);
  const centre = sum(kept.map((each, i) => each.value * inverses[i])) / sum(inverses);
  const error = Math.hypot(...errors.map((each, i) => each * shares[i]));
  return { value, error, chi2PerDof: chi2PerDofOf(kept, centre, inverses, errors[0]), shares, errors };
}

/** Lepage's mean, unless its weights are shaky and it also strays from the more cautious mean. */
function weighed(kept: readonly Measurement[]): Weighed {
  const usual = byOwnErrors(kept);
  if (!kept.some(({ freedom }) => freedom < FREEDOM_EACH * kept.length)) return usual;
  const cautious = byPooledErrors(kept);
  const close = usual.error > 0.9 * cautious.error && Math.abs(usual.value - cautious.value) < 0.5 * cautious.error;
  return close && kept.length <= FEW_ITERATIONS ? usual : cautious;
}

/** Whether the integrand had one value at all points. */
export const isConstant = ({ flat, envelope, value, rounding }: Measurement): boolean =>
  flat && envelope - Math.abs(value) <= 16 * rounding;

/**
 * An integrand may differ between cubes and never within one. Then it has steps, which lie so near the cubes' faces that
 * no point fell beyond them. N points miss a share of over 3/N of the box once in 20 times.
 */
function unseenSteps(kept: readonly Measurement[]): number {
  if (!kept.every(({ flat }) => flat) || kept.every(isConstant)) return 0;
  return (Math.max(...kept.map(({ envelope }) => envelope)) / sum(kept.map(({ evals }) => evals))) * 2;
}

export function combine(kept: readonly Measurement[]): Combination {
  const exponent = exponentOf(Math.max(...kept.map(({ value, error }) => Math.max(Math.abs(value), error))));
  const [down, up] = [-exponent, exponent].map((shift) => (value: number) => timesPowerOfTwo(value, shift));
  const scaled = kept.map((each) => ({ ...each, value: down(each.value), error: down(each.error) }));
  const { value, error, chi2PerDof, shares, errors } = weighed(scaled);
  const disagree = chi2PerDof > chiSquareBound(Math.max(1, kept.length - 1), 2.576);
  const widened = disagree ? error * Math.sqrt(chi2PerDof) : error;
  const rounding = sum(kept.map((each, i) => each.rounding * shares[i]));
  const stated = Math.max(up(widened), rounding, unseenSteps(kept));
  return { value: up(value), error: stated, rounding, chi2PerDof, disagree, shares, errors: errors.map(up) };
}
