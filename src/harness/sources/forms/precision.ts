// How many bits a sample of floats in [0, 1) really carries. To test more would fail a sound generator.

/** A float, and how far rounding may have moved it from what the generator made. */
export interface Sample {
  readonly value: number;
  readonly error: number;
}

/** The integer in a float u is floor(u × scale + shift), and has `bits` bits. */
export interface Scale {
  readonly bits: number;
  readonly scale: number;
  readonly shift: number;
  /** Whether the generator divides by its largest integer, so that 1 is among its values. */
  readonly closed?: boolean;
  /** Whether u is first rounded to single precision, from which it was printed. */
  readonly single?: boolean;
}

/** How many floats are looked at. */
export const SAMPLE_FLOATS = 256;
const FEWEST_SAMPLES = 32;
/** A sample with so few bits is more likely a broken generator than a narrow one, and should fail. */
const FEWEST_BITS = 8;
/** A pattern counts only if chance gives it less often than this. */
const BY_CHANCE = 2 ** -30;

export const topBits = (bits: number): Scale => ({ bits, scale: 2 ** bits, shift: 0 });

function liesOn(samples: readonly Sample[], divisor: number, offset: number): boolean {
  let chance = 1;
  for (const { value, error } of samples) {
    const [place, slack] = [value * divisor - offset, (error + value * 2 ** -51) * divisor];
    if (Math.abs(place - Math.round(place)) > slack) return false;
    chance *= Math.min(1, 2 * slack);
  }
  return chance < BY_CHANCE;
}

/** Equal values are no further evidence of a pattern. */
const distinct = (samples: readonly Sample[]): Sample[] => [
  ...new Map(samples.map((each) => [each.value, each])).values(),
];

/**
 * Finds the integers k of b bits, if the floats are k / 2^b, (k + 1/2) / 2^b or k / (2^b - 1), which is C's
 * rand() / RAND_MAX. This gives k exactly, even from floats that were rounded for printing.
 */
function findGrid(samples: readonly Sample[], mostBits: number): Scale | undefined {
  for (let bits = 1; bits <= mostBits; bits++) {
    const size = 2 ** bits;
    if (samples.every(({ value }) => Number.isInteger(value * size))) return topBits(bits);
    if (liesOn(samples, size, 0)) return { bits, scale: size, shift: 0.5 };
    if (liesOn(samples, size, 0.5)) return topBits(bits);
    if (liesOn(samples, size - 1, 0)) return { bits, scale: size - 1, shift: 0.5, closed: true };
  }
  return undefined;
}

/** A float is coarsest from 1/2 up, so only values there show how many bits all of them have. */
const upperHalf = (samples: readonly Sample[]): Sample[] =>
  distinct(samples).filter(({ value }) => value >= 0.5 && value < 1);

/** The scale of floats that carry at most `mostBits` bits, if the sample shows one beyond doubt. */
export function findScale(all: readonly Sample[], mostBits: number): Scale | undefined {
  const samples = distinct(all);
  if (samples.length < FEWEST_SAMPLES) return undefined;
  const upper = upperHalf(samples);
  const single = mostBits >= 24 && upper.length >= FEWEST_SAMPLES && liesOn(upper, 2 ** 24, 0);
  // Small single-precision floats lie on a finer grid, but the large ones fill only 24 of its bits.
  const grid = findGrid(samples, single ? 24 : mostBits);
  if (grid || !single) return grid;
  const rounded = samples.map(({ value, error }) => ({ value, error: error + value * 2 ** -24 }));
  return findGrid(rounded, 23) ?? { ...topBits(24), single: true };
}

/** Of the top `mostBits` bits of exact floats, those down to the last that varies. */
export function varyingBits(samples: readonly Sample[], mostBits: number): number {
  const integers = upperHalf(samples).map(({ value }) => Math.floor(value * 2 ** mostBits));
  if (integers.length < FEWEST_SAMPLES) return mostBits;
  const varying = integers.reduce((mask, integer) => mask | (integer ^ integers[0]), 0);
  const bits = mostBits - (31 - Math.clz32(varying & -varying));
  return varying === 0 || bits < FEWEST_BITS ? mostBits : bits;
}

/** The scale that gives the number of bits that the user asked for, if any. */
export function withBits(found: Scale, bits = found.bits): Scale {
  if (bits > found.bits) return topBits(bits);
  const factor = 2 ** (bits - found.bits);
  return { ...found, bits, scale: found.scale * factor, shift: found.shift * factor };
}
