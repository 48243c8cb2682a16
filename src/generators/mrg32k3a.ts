// MRG32k3a (L'Ecuyer, Operations Research 47 (1999) 159): the difference of two recurrences of order 3. It is for
// simulation, not for cryptography. A state is x(j), x(j+1), x(j+2), y(j), y(j+1), y(j+2), as in R's .Random.seed.
import { jumpCoefficients, type Recurrence } from '../algebra/modular.js';
import { InputError } from '../base/errors.js';
import { type Engine, type Generator, type Seed, spaced } from './generator.js';

const M1 = 4294967087;
const M2 = 4294944443;
const COMPONENTS: readonly Recurrence[] = [
  { modulus: BigInt(M1), multipliers: [-810728n, 1403580n, 0n] },
  { modulus: BigInt(M2), multipliers: [-1370589n, 0n, 527612n] },
];
const PERIOD = ((BigInt(M1) ** 3n - 1n) * (BigInt(M2) ** 3n - 1n)) / 2n;

function component(words: Uint32Array, index: number): bigint[] {
  return Array.from(words.subarray(3 * index, 3 * index + 3), BigInt);
}

/** For an integer below 2^53 in size. The quotient is below 2^21, so rounding moves it by under 1/m and keeps its floor. */
function reduce(value: number, m: number): number {
  return value - Math.floor(value / m) * m;
}

/** Σ jump[first + i]·terms[from + i] mod m, exactly: with the terms cut in halves, no sum reaches 2^51. */
function combine(jump: Uint32Array, first: number, terms: ArrayLike<number>, from: number, m: number): number {
  let high = 0;
  let low = 0;
  for (let i = 0; i < 3; i++) {
    high += jump[first + i] * (terms[from + i] >>> 16);
    low += jump[first + i] * (terms[from + i] & 0xffff);
  }
  return reduce(reduce(high, m) * 65536 + low, m);
}

/**
 * A jump is t^distance modulo each component's characteristic polynomial, as three coefficients from t^0 up. This gives
 * the matrices that multiply by it: column i of each is the jump times t^i.
 */
function multiplierOf(jump: Uint32Array): Uint32Array {
  const matrices = new Uint32Array(18);
  COMPONENTS.forEach(({ modulus, multipliers }, c) => {
    let column = Array.from(jump.subarray(3 * c, 3 * c + 3));
    for (let i = 0; i < 3; i++) {
      column.forEach((coefficient, row) => (matrices[9 * c + 3 * row + i] = coefficient));
      const [lowest, middle, top] = column;
      column = [0, lowest, middle].map((below, row) => reduce(below + Number(multipliers[row]) * top, Number(modulus)));
    }
  });
  return matrices;
}

const product = new Uint32Array(6);

function multiply(jump: Uint32Array, matrices: Uint32Array): Uint32Array {
  for (let row = 0; row < 3; row++) {
    product[row] = combine(jump, 0, matrices, 3 * row, M1);
    product[3 + row] = combine(jump, 3, matrices, 9 + 3 * row, M2);
  }
  for (let i = 0; i < 6; i++) jump[i] = product[i];
  return jump;
}

/** The multipliers of the jumps by 1, 2, 4, … words, as far as they have been needed. */
const ladder: Uint32Array[] = [];
const nextRung = Uint32Array.of(0, 1, 0, 0, 1, 0);

/** Building the ladder takes as long as about so many long jumps do in bigints. */
const JUMPS_BEFORE_LADDER = 4;
let longJumps = 0;

/** The family standard has no even stride, so each of its streams needs a jump of its own. Many of those repay a ladder. */
function jumpBy(distance: bigint): Uint32Array {
  const digits = (distance % PERIOD).toString(2);
  if (digits.length > 32 && longJumps++ < JUMPS_BEFORE_LADDER) {
    return Uint32Array.from(
      COMPONENTS.flatMap((recurrence) => jumpCoefficients(recurrence, distance % PERIOD)),
      Number,
    );
  }
  while (ladder.length < digits.length) {
    ladder.push(multiplierOf(nextRung));
    multiply(nextRung, ladder[ladder.length - 1]);
  }
  const jump = Uint32Array.of(1, 0, 0, 1, 0, 0);
  for (let i = 0; i < digits.length; i++) if (digits[digits.length - 1 - i] === '1') multiply(jump, ladder[i]);
  return jump;
}

const TWO_WORDS = new Uint32Array(2);

const engine: Engine = {
  kernel: 'mrg32k3a',
  shader: { files: ['mrg32k3a'] },
  jumpCost: 48,
  jump: jumpBy,
  advance(state, jump) {
    const terms = [state[0], state[1], state[2], 0, 0, state[3], state[4], state[5], 0, 0];
    engine.fill(state, TWO_WORDS);
    [terms[3], terms[4], terms[8], terms[9]] = [state[1], state[2], state[4], state[5]];
    for (let j = 0; j < 3; j++) {
      state[j] = combine(jump, 0, terms, j, M1);
      state[3 + j] = combine(jump, 3, terms, 5 + j, M2);
    }
  },
  fill(state, out) {
    let [x0, x1, x2, y0, y1, y2] = state;
    for (let n = 0; n < out.length; n++) {
      const x = reduce(1403580 * x1 - 810728 * x0, M1);
      const y = reduce(527612 * y2 - 1370589 * y0, M2);
      x0 = x1;
      x1 = x2;
      x2 = x;
      y0 = y1;
      y1 = y2;
      y2 = y;
      out[n] = x - y + M1 * Number(x <= y);
    }
    state.set([x0, x1, x2, y0, y1, y2]);
  },
};

const PRAND_STRIDE = 151708719085480373280770056880463290864n;
const STRIDE_DIGITS = [0n, 32n, 64n, 96n].map((shift) => BigInt.asUintN(32, PRAND_STRIDE >> shift));

/** PRAND means stream·stride, but two of the product's 32-bit digits come out complemented. */
function prandStart(stream: bigint): bigint {
  const [b0, b1, b2, b3] = STRIDE_DIGITS;
  const [low, high] = [BigInt.asUintN(32, stream), BigInt.asUintN(32, stream >> 32n)];
  const correction = (digit: bigint): bigint => 0xffffffffn - 2n * BigInt.asUintN(32, digit);
  return stream * PRAND_STRIDE + (correction(high * b0 + low * b1) << 32n) + (correction(high * b2 + low * b3) << 96n);
}

/**
 * Only streams a few apart can be close. Their distance depends on nothing but how far apart they are, on whether a
 * multiple of 2^32 lies between them, and on which of the two digits wrap. These indices show every such case.
 */
function closestPrandStarts(streams: bigint): bigint {
  const indices = Array.from({ length: 1024 }, (_, i) => BigInt(i));
  const nearMultiples = indices.flatMap((high) => indices.slice(0, 16).map((i) => ((high + 1n) << 32n) - 8n + i));
  const starts = [...indices, ...nearMultiples].filter((stream) => stream < streams).map(prandStart);
  starts.sort((a, b) => (a < b ? -1 : 1));
  return starts.slice(1).reduce((least, start, i) => (start - starts[i] < least ? start - starts[i] : least), PERIOD);
}

/** The seed of L'Ecuyer's package, which people give to match it and not to tell runs apart. */
const USUAL_SEED = 12345n;
const MULTIPLES = 'seed N gives N times the values of seed 1, modulo 1';

function nearbySeedsWarning(seed: Seed): string | undefined {
  if (seed[0] === USUAL_SEED || seed.some((word) => word !== seed[0])) return undefined;
  return (
    `runs of mrg32k3a that differ only in such a seed are not independent, because ${MULTIPLES}; ` +
    'give all runs one seed, or none, and each its own --stream (stream in the library)'
  );
}

export const mrg32k3a: Generator = {
  name: 'mrg32k3a',
  aliases: ["l'ecuyer-cmrg"],
  summary: 'two combined multiple recursive generators of order 3',
  reference: "L'Ecuyer, Operations Research 47 (1999) 159",
  period: PERIOD,
  equidistribution: 45,
  weaknesses: [
    "PRAND's stream starts (family standard) are unevenly spaced, so streams of its stated length 1e38 overlap. " +
      'The safe length is 4.8e37.',
    `Nearby seeds are not independent: ${MULTIPLES}, so seeds 1 and 2 have a correlation of 0.5. Evenly spaced seeds ` +
      'of six words are related too. Give each run its own --stream, not its own seed.',
    'Words lie in 1..4294967087, so 209 values never occur.',
    "The words are those of PRAND's portable routine. Its SSE routine gives 0 in place of 4294967087.",
  ],
  families: [
    { name: 'standard', streams: 10n ** 19n, length: 48n * 10n ** 36n, start: prandStart, closest: closestPrandStarts },
    spaced('plain', 0n, 1n, PERIOD),
    {
      // L'Ecuyer, Simard, Chen and Kelton, Operations Research 50 (2002) 1073.
      ...spaced('rngstreams', 2n ** 127n, PERIOD >> 127n, 2n ** 127n),
      substreams: { count: 2n ** 51n, length: 2n ** 76n },
      unit: 1 / (M1 + 1),
    },
  ],
  defaultFamily: 'standard',
  seeding: {
    help: `six words (three below ${M1}, then three below ${M2}; R's negative ones count from 2^32), or one used six times`,
    limit: BigInt(M2),
    words: 6,
    family: 'rngstreams',
    fallback: [USUAL_SEED],
    warning: nearbySeedsWarning,
  },
  origin(seed = [123n]) {
    const state = Uint32Array.from({ length: 6 }, (_, i) => Number(seed[i % seed.length]));
    COMPONENTS.forEach(({ modulus }, i) => {
      const terms = component(state, i);
      if (terms.some((term) => term >= modulus) || terms.every((term) => term === 0n)) {
        const which = i === 0 ? 'first' : 'last';
        throw new InputError(`the ${which} three seed words of mrg32k3a must be below ${modulus} and not all 0`);
      }
    });
    return { engine, state };
  },
};
