// Scaling by powers of two, which is exact, so that sums and squares of very large or very small numbers stay in range.

/** value × 2^exponent, as C's ldexp. The exponent may lie beyond a double's own range. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  let [result, left] = [value, Math.max(-3000, Math.min(3000, exponent))];
  for (; Math.abs(left) > 1000; left -= 1000 * Math.sign(left)) result *= 2 ** (1000 * Math.sign(left));
  return result * 2 ** left;
}

/** The power of two nearest to a finite value's size, and 0 for 0. */
export function exponentOf(value: number): number {
  return value === 0 ? 0 : Math.round(Math.log2(Math.abs(value)));
}
