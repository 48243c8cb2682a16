// The exact distributions of what the sieve counts in random bits.

/** The products of 1 − 2^−i for i from 1 to each index. Further factors round to 1. */
const PRODUCTS = [1];
for (let i = 1; i <= 54; i++) PRODUCTS.push(PRODUCTS[i - 1] * (1 - 2 ** -i));

/** P(rank ≤ size − deficiency) for a random square matrix over GF(2). */
export function rankTail(size: number, deficiency: number): number {
  const product = (count: number): number => PRODUCTS[Math.min(count, PRODUCTS.length - 1)];
  let sum = 0;
  for (let d = Math.min(size, deficiency + 8); d >= deficiency; d--) {
    sum += (2 ** (-d * d) * (product(size) / product(d)) ** 2) / product(size - d);
  }
  return Math.min(1, sum);
}

/**
 * For the linear complexity L of `length` random bits: P(L ≤ complexity) if that is at most half the length, and
 * otherwise P(L ≥ complexity). There are 2^min(2L − 1, 2 length − 2L) sequences for each L above 0 (Rueppel 1986).
 */
export function complexityBeyond(length: number, complexity: number): number {
  return 2 * complexity <= length
    ? (2 ** (2 * complexity + 1 - length) + 2 ** -length) / 3
    : (2 ** (length - 2 * complexity + 2) - 2 ** -length) / 3;
}

/** The mean number of items that fall into a cell that is already taken. There are no more items than cells. */
export function expectedRepeats(cells: number, items: number): number {
  // The closed form, items − cells (1 − (1 − 1/cells)^items), cancels to nothing with 2^64 cells. This is its series.
  let [sum, term] = [0, -items];
  for (let j = 2; j < 24; j++) sum += term *= -(items - j + 1) / (j * cells);
  return sum;
}

/** The mean number of times that a symbol's next occurrence is at least `gap` later, in `length` random symbols. */
export function expectedGapsFrom(symbols: number, length: number, gap: number): number {
  if (gap >= length) return 0;
  const [logMiss, room] = [Math.log1p(-1 / symbols), length - gap];
  return Math.exp((gap - 1) * logMiss) * (room + (symbols - 1) * Math.expm1(room * logMiss));
}
