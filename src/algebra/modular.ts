// Jump-ahead for linear recurrences modulo m, in exact integers.

/** x(j) = multipliers[0]·x(j−k) + … + multipliers[k−1]·x(j−1) mod modulus: the oldest term comes first. */
export interface Recurrence {
  readonly modulus: bigint;
  readonly multipliers: readonly bigint[];
}

export function mod(value: bigint, modulus: bigint): bigint {
  const remainder = value % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

/** Reduces a polynomial in t, in place, by the recurrence's rule t^k = Σ multipliers[i]·t^i. */
function reduce({ modulus, multipliers }: Recurrence, polynomial: bigint[]): bigint[] {
  const order = multipliers.length;
  for (let top = polynomial.length - 1; top >= order; top--) {
    for (let i = 0; i < order; i++) polynomial[top - order + i] += polynomial[top] * multipliers[i];
  }
  return polynomial.slice(0, order).map((coefficient) => mod(coefficient, modulus));
}

/** The c with x(j + distance) = Σ c[i]·x(j + i) for every j: t^distance modulo the characteristic polynomial. */
export function jumpCoefficients(recurrence: Recurrence, distance: bigint): bigint[] {
  const order = recurrence.multipliers.length;
  let power = recurrence.multipliers.map((_, i): bigint => (i === 0 ? 1n : 0n));
  for (const bit of distance.toString(2)) {
    const square = new Array<bigint>(2 * order).fill(0n);
    const shift = Number(bit);
    for (let i = 0; i < order; i++) {
      for (let j = 0; j < order; j++) square[i + j + shift] += power[i] * power[j];
    }
    power = reduce(recurrence, square);
  }
  return power;
}

/** Moves k consecutive terms on by the distance that the coefficients stand for. */
export function applyJump(recurrence: Recurrence, coefficients: readonly bigint[], terms: readonly bigint[]): bigint[] {
  const sequence = [...terms];
  const combine = (weights: readonly bigint[], from: number): bigint =>
    mod(
      weights.reduce((sum, weight, i) => sum + weight * sequence[from + i], 0n),
      recurrence.modulus,
    );
  for (let from = 0; from < terms.length - 1; from++) sequence.push(combine(recurrence.multipliers, from));
  return terms.map((_, from) => combine(coefficients, from));
}

/** The multiplier and increment of `distance` steps of z ↦ multiplier·z + increment. */
export function affinePower(multiplier: bigint, increment: bigint, modulus: bigint, distance: bigint): bigint[] {
  // Its terms obey z(j) = (multiplier + 1)·z(j−1) − multiplier·z(j−2).
  const [stay, step] = jumpCoefficients({ modulus, multipliers: [-multiplier, multiplier + 1n] }, distance);
  return [mod(stay + step * multiplier, modulus), mod(step * increment, modulus)];
}
