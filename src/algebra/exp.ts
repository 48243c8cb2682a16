// e^x from a table, after Tang (1989). The compiler inlines it, while Math.exp is a call with unpredictable branches.
// It is within two units in the last place.
const STEPS = 256;
const REACH = 700;
const LEAST_POWER = -1020;
// ln 2 in two parts. The first has 32 bits, so that its product with any k is exact.
const STEP_HIGH = 0.6931471803691238 / STEPS;
const STEP_LOW = 1.9082149292705877e-10 / STEPS;
/** Adding and subtracting it rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

const fractions = Float64Array.from({ length: STEPS }, (_, j) => 2 ** (j / STEPS));
const powers = new Float64Array(-2 * LEAST_POWER);
for (let i = 0, power = 2 ** LEAST_POWER; i < powers.length; i++, power *= 2) powers[i] = power;

export function exp(x: number): number {
  if (!(Math.abs(x) < REACH)) return Math.exp(x);
  const k = x * (STEPS / Math.LN2) + ROUNDER - ROUNDER;
  const r = x - k * STEP_HIGH - k * STEP_LOW;
  const square = r * r;
  const fraction = fractions[k & (STEPS - 1)];
  const series = r + square * (1 / 2 + r * (1 / 6)) + square * square * (1 / 24 + r * (1 / 120));
  return (fraction + fraction * series) * powers[(k >> 8) - LEAST_POWER];
}
