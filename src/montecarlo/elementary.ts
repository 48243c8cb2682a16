// exp, sin and cos from tables, after Tang (1989), to a few units in the last place. The compiler inlines them, while
// those of Math are calls with unpredictable branches.
const STEPS = 256;
const LARGEST_EXPONENT = 700;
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
  if (!(Math.abs(x) < LARGEST_EXPONENT)) return Math.exp(x);
  const k = x * (STEPS / Math.LN2) + ROUNDER - ROUNDER;
  const r = x - k * STEP_HIGH - k * STEP_LOW;
  const square = r * r;
  const fraction = fractions[k & (STEPS - 1)];
  const series = r + square * (1 / 2 + r * (1 / 6)) + square * square * (1 / 24 + r * (1 / 120));
  return (fraction + fraction * series) * powers[(k >> 8) - LEAST_POWER];
}

const QUARTER = 128;
const LARGEST_ANGLE = 1e4;
// π/2 in three parts. The first two have 33 bits, and k at most 20.
const ANGLE_HIGH = 1.5707963267341256 / QUARTER;
const ANGLE_MIDDLE = 6.077100506303966e-11 / QUARTER;
const ANGLE_LOW = 2.0222662487959506e-21 / QUARTER;

/** A turn and a quarter, all from the first quadrant, so that the values near 0 are as exact as the others. */
const sines = Float64Array.from({ length: 5 * QUARTER }, (_, j) => {
  const folded = QUARTER - Math.abs((j % (2 * QUARTER)) - QUARTER);
  return (j & (2 * QUARTER) ? -1 : 1) * Math.sin((folded * Math.PI) / (2 * QUARTER));
});

function shiftedSine(x: number, shift: number): number {
  const k = x * ((2 * QUARTER) / Math.PI) + ROUNDER - ROUNDER;
  const r = x - k * ANGLE_HIGH - k * ANGLE_MIDDLE - k * ANGLE_LOW;
  const square = r * r;
  const at = ((k | 0) + shift) & (4 * QUARTER - 1);
  const sine = r + r * square * (-1 / 6 + square * (1 / 120));
  const versine = square * (1 / 2 - square * (1 / 24 - square * (1 / 720)));
  return sines[at] + (sines[at + QUARTER] * sine - sines[at] * versine);
}

export function sin(x: number): number {
  return Math.abs(x) < LARGEST_ANGLE ? shiftedSine(x, 0) : Math.sin(x);
}

export function cos(x: number): number {
  return Math.abs(x) < LARGEST_ANGLE ? shiftedSine(x, QUARTER) : Math.cos(x);
}
