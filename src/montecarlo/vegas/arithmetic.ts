// Small sums and bounds that VEGAS's decisions share.

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** What a chi-square over its degrees of freedom exceeds as rarely as a normal value exceeds `z` (Wilson and Hilferty). */
export function chiSquareBound(freedom: number, z: number): number {
  const spread = 2 / (9 * freedom);
  return (1 - spread + z * Math.sqrt(spread)) ** 3;
}
