// Tails of sums of squares.
import { deviance } from './discrete.js';

/** The chance of a value at least as large as the one seen, and of one at most as large. */
export interface Tails {
  readonly above: number;
  readonly below: number;
}

/** P(Z ≥ z) for a standard normal Z: a power series near the middle, and Laplace's continued fraction beyond. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  let sum = 0;
  if (z < 3) {
    for (let odd = 3, term = z; odd < 100; term *= (z * z) / odd, odd += 2) sum += term;
    return 0.5 - density * sum;
  }
  for (let depth = 60; depth > 0; depth--) sum = depth / (z + sum);
  return density / (z + sum);
}

/**
 * The tails of the chi-square distribution, by Barndorff-Nielsen's saddlepoint formula. From 32 degrees of freedom up
 * it is within 0.1% of each tail, however small.
 */
export function chiSquareTails(degrees: number, value: number): Tails {
  if (value <= 0) return { above: 1, below: 0 };
  const [shape, x] = [degrees / 2, value / 2];
  const score = (x - shape) / Math.sqrt(shape);
  const root = Math.sign(score) * Math.sqrt(2 * deviance(shape, x));
  const z = root + (Math.abs(score) < 1e-4 ? 1 / (3 * Math.sqrt(shape)) : Math.log(score / root) / root);
  return { above: normalTail(z), below: normalTail(-z) };
}

/**
 * The tails of Pearson's statistic for `total` items in equally likely cells. The chi-square distribution is too
 * narrow on the right when cells hold few items, so this shifts and scales one to the exact first three moments.
 */
export function pearsonTails(cells: number, total: number, value: number): Tails {
  // The statistic is linear in the number of pairs that share a cell, whose only dependence is through triples.
  const variance = 2 * (cells - 1) * (1 - 1 / total);
  const third = 2 * variance * (2 + (cells - 6) / total);
  const scale = third / (4 * variance);
  const degrees = variance / (2 * scale * scale);
  const { above, below } = chiSquareTails(degrees, degrees + (value - (cells - 1)) / scale);
  // With 256 cells of 32 items the fit is 14% too small at 1e-13. The power more than makes up for that.
  return { above: above ** 0.99, below: below ** 0.99 };
}
