// Tails of binomial and Poisson counts of any size, in constant time. None is ever below the true probability.

/** The terms that a tail adds up exactly. A geometric series bounds the rest, and at 7 deviations is 2% too high. */
const EXACT_TERMS = 200;

/** ln n! less Stirling's formula for it. */
function stirlingError(n: number): number {
  if (n < 16) return stirlingError(n + 1) + (n + 0.5) * Math.log1p(1 / n) - 1;
  const square = n * n;
  return (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * square)) / square) / square) / n;
}

/** k ln(k / mean) + mean − k, without the cancellation near the mean (Loader 2000). */
export function deviance(k: number, mean: number): number {
  if (k === 0) return mean;
  const v = (k - mean) / (k + mean);
  if (Math.abs(v) > 0.1) return k * Math.log(k / mean) + mean - k;
  let sum = (k - mean) * v;
  for (let odd = 3, power = 2 * k * v; odd < 20; odd += 2) sum += (power *= v * v) / odd;
  return sum;
}

/** Adds terms that start at `first` and fall by ratios that themselves fall. */
function sumFalling(first: number, ratio: (step: number) => number): number {
  let [sum, term] = [0, first];
  for (let step = 0; ; step++) {
    const next = ratio(step);
    if (next >= 1) return 1;
    if (step === EXACT_TERMS || term <= sum * 1e-17 || next <= 0) return Math.min(1, sum + term / (1 - next));
    sum += term;
    term *= next;
  }
}

/** P(X = k) for X ~ Binomial(n, p). */
export function binomialChance(n: number, p: number, k: number): number {
  if (k === 0) return Math.exp(n * Math.log1p(-p));
  if (k === n) return p ** n;
  const errors = stirlingError(n) - stirlingError(k) - stirlingError(n - k);
  const exponent = errors - deviance(k, n * p) - deviance(n - k, n * (1 - p));
  return Math.exp(exponent) * Math.sqrt(n / (2 * Math.PI * k * (n - k)));
}

/** For X ~ Binomial(n, p): a bound on P(X ≥ k) if k is above the mean, and otherwise on P(X ≤ k). */
export function binomialBeyond(n: number, p: number, k: number): number {
  const odds = p / (1 - p);
  return sumFalling(binomialChance(n, p, k), (step) =>
    k > n * p ? ((n - k - step) / (k + step + 1)) * odds : (k - step) / (n - k + step + 1) / odds,
  );
}

/** For X ~ Poisson(mean): a bound on P(X ≥ k) if k is above the mean, and otherwise on P(X ≤ k). */
export function poissonBeyond(mean: number, k: number): number {
  if (k === 0) return Math.exp(-mean);
  const chance = Math.exp(-stirlingError(k) - deviance(k, mean)) / Math.sqrt(2 * Math.PI * k);
  return sumFalling(chance, (step) => (k > mean ? mean / (k + step + 1) : (k - step) / mean));
}
