// The measurements of an inspection, each with the band that chance allows.
import { normalQuantile } from '../../statistics/quantiles.js';

/** Values, and the band within which chance keeps all of them 99 times in 100. */
export interface Panel {
  /** What each value is of, such as `lag 7`. */
  readonly labels: readonly string[];
  /** Correlations from -1 to 1, counts, or shares from 0 to 1. */
  readonly values: readonly number[];
  /** The band's lower end, which is inside it. */
  readonly low: number;
  /** The band's upper end, which is inside it. */
  readonly high: number;
  /** The indices of the values outside the band. */
  readonly outside: readonly number[];
}

/** Integers of `bits` bits, each as the middle of its cell of [0, 1). */
export interface Series {
  readonly name: string;
  readonly values: Float64Array;
  readonly bits: number;
}

const FALSE_ALARM = 0.01;

/** How many standard deviations each of so many values may stray, by Bonferroni's rule. */
function criticalValue(values: number): number {
  return -normalQuantile(FALSE_ALARM / (2 * Math.max(1, values)));
}

function panel(labels: readonly string[], values: readonly number[], low: number, high: number): Panel {
  return { labels, values, low, high, outside: values.flatMap((value, i) => (value < low || value > high ? i : [])) };
}

/** It is taken against the exact mean and variance of uniform values, so that a constant or biased stream shows too. */
function correlation(a: Float64Array, b: Float64Array, bits: number): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += (a[i] - 0.5) * (b[i] - 0.5);
  return (12 * sum) / b.length / (1 - 4 ** -bits);
}

function correlations(labels: readonly string[], values: readonly number[], terms: number): Panel {
  const band = criticalValue(values.length) / Math.sqrt(terms);
  return panel(labels, values, -band, band);
}

/** The band of a count is even on the scale of its square root. A count among few cells varies less than Poisson's. */
function counts(label: (index: number) => string, tallies: readonly number[]): Panel {
  const root = Math.sqrt(tallies.reduce((sum, tally) => sum + tally) / tallies.length);
  const half = (criticalValue(tallies.length) / 2) * (tallies.length < 64 ? Math.sqrt(1 - 1 / tallies.length) : 1);
  const labels = tallies.map((_, i) => label(i));
  return panel(labels, tallies, Math.max(0, root - half) ** 2 - 1, (root + half) ** 2);
}

export function autocorrelation({ values, bits }: Series, largestLag: number): Panel {
  const lags = Array.from({ length: largestLag }, (_, i) => i + 1);
  return correlations(
    lags.map((lag) => `lag ${lag}`),
    lags.map((lag) => correlation(values, values.subarray(lag), bits)),
    values.length - largestLag,
  );
}

export function crossCorrelation(series: readonly Series[]): Panel {
  const couples = series.flatMap((a, i) => series.slice(i + 1).map((b) => [a, b]));
  return correlations(
    couples.map(([a, b]) => `${a.name} with ${b.name}`),
    couples.map(([a, b]) => correlation(a.values, b.values, a.bits)),
    series[0].values.length,
  );
}

export function histogram({ values, bits }: Series): Panel {
  const tallies = new Array<number>(Math.min(64, 2 ** bits)).fill(0);
  for (const value of values) tallies[Math.floor(value * tallies.length)]++;
  return counts((i) => `bin ${i}`, tallies);
}

export function pairs({ values, bits }: Series): Panel {
  // A side of 24 does not divide 2^bits, which shows in the counts unless there are many bits.
  const side = bits >= 16 ? 24 : Math.min(16, 2 ** bits);
  const tallies = new Array<number>(side ** 2).fill(0);
  for (let i = 0; i + 1 < values.length; i += 2)
    tallies[Math.floor(values[i + 1] * side) * side + Math.floor(values[i] * side)]++;
  return counts((i) => `cell (${i % side}, ${Math.floor(i / side)})`, tallies);
}

/** `ones` counts each bit of `count` values, the lowest first. */
export function bitShares(ones: readonly number[], count: number): Panel {
  const band = criticalValue(ones.length) / (2 * Math.sqrt(count));
  return panel(
    ones.map((_, bit) => `bit ${bit}`),
    ones.map((sum) => sum / count),
    0.5 - band,
    0.5 + band,
  );
}
