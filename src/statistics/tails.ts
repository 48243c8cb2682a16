// The few distributions that judge counts.

/** P(X ≥ k) for X ~ Binomial(n, p), summed in logarithms so that no term underflows. */
export function binomialTail(n: number, p: number, k: number): number {
  if (k <= 0) return 1;
  if (k > n) return 0;
  let logTerm = n * Math.log1p(-p);
  let sum = 0;
  for (let i = 1; i <= n; i++) {
    logTerm += Math.log(((n - i + 1) / i) * (p / (1 - p)));
    if (i < k) continue;
    const term = Math.exp(logTerm);
    sum += term;
    if (i > n * p && term <= sum * 1e-17) break;
  }
  return Math.min(1, sum);
}
