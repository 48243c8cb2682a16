// HybridTaus (Howes and Thomas, GPU Gems 3, chapter 37): L'Ecuyer's taus88 combined with a linear congruential
// generator. `hybridtaus` has block-split streams. `hybridtaus-slide` seeds each thread as Mohanty, Mohanty and Carminati
// do, to show why not to, and is not for simulation.
import { blocksOfSeed, type Generator } from './generator.js';
import { registerEngine } from './engines/linear.js';
import { expandToWords } from './engines/splitmix.js';

/** A Tausworthe word below its value here is a zero state. */
const LEAST = [2, 8, 16, 0];
const MULTIPLIER = 1664525;
const INCREMENT = 1013904223;
const PERIOD = (2n ** 31n - 1n) * (2n ** 29n - 1n) * (2n ** 28n - 1n) * 2n ** 32n;
/** Coprime to all four periods. With 2^64, neighbouring streams would share the congruential word. */
const STRIDE = 2n ** 64n + 0x9e3779b97f4a7c15n;

const engine = registerEngine({
  kernel: 'hybridtaus',
  degree: 88,
  sample: [12345, 12345, 12345, 0],
  congruential: { multiplier: BigInt(MULTIPLIER), increment: BigInt(INCREMENT) },
  fill(state, out) {
    let z1 = state[0] | 0;
    let z2 = state[1] | 0;
    let z3 = state[2] | 0;
    let z4 = state[3] | 0;
    for (let n = 0; n < out.length; n++) {
      z1 = ((z1 & -2) << 12) ^ (((z1 << 13) ^ z1) >>> 19);
      z2 = ((z2 & -8) << 4) ^ (((z2 << 2) ^ z2) >>> 25);
      z3 = ((z3 & -16) << 17) ^ (((z3 << 3) ^ z3) >>> 11);
      z4 = (Math.imul(MULTIPLIER, z4) + INCREMENT) | 0;
      out[n] = z1 ^ z2 ^ z3 ^ z4;
    }
    state[0] = z1;
    state[1] = z2;
    state[2] = z3;
    state[3] = z4;
  },
});

const LOW_BITS =
  'Its lowest bits are nearly linear over GF(2), because those of the congruential part have short periods.';

export const hybridtaus: Generator = {
  name: 'hybridtaus',
  aliases: [],
  summary: 'three Tausworthe generators and a congruential one',
  reference: 'Howes and Thomas, GPU Gems 3, chapter 37',
  period: PERIOD,
  weaknesses: [LOW_BITS, "The seeding and the streams are prand's own, so no other software gives these words."],
  ...blocksOfSeed(STRIDE, 2n ** 55n),
  origin: (seed = [0n]) => ({ engine, state: Uint32Array.from(expandToWords(seed[0], LEAST)) }),
};

export const hybridtausSlide: Generator = {
  name: 'hybridtaus-slide',
  aliases: [],
  summary: 'HybridTaus seeded by thread index: flawed, for study only',
  reference: 'Mohanty, Mohanty and Carminati, slides on alias sampling with HybridTaus',
  period: PERIOD,
  weaknesses: [
    'Not for simulation: use hybridtaus. All four state words start as (seed + stream) * 1099087573, with no repair.',
    'Sixteen indices, 0 among them, start below 16 and lose Tausworthe components for ever. Index 0 is a bare LCG.',
    'Streams have related states and no guaranteed distance. Indices 2^k apart share k low bits of the LCG for ever.',
    'Nearby seeds are nearby streams, whose words are related bit by bit.',
    'Stream 0 fails SmallCrush, and so do streams 0 and 1 interleaved.',
    LOW_BITS,
  ],
  families: [{ name: 'threads', streams: 2n ** 32n, length: PERIOD, separate: 'seed', start: () => 0n }],
  defaultFamily: 'threads',
  seeding: {
    help: 'one integer below 2^32, which is added to the stream (default 0)',
    limit: 2n ** 32n,
    fallback: [0n],
  },
  origin(seed = [0n], stream) {
    const word = Number(BigInt.asUintN(32, (seed[0] + stream) * 1099087573n));
    const dead = LEAST.filter((least) => word < least).length;
    const warning = `stream ${stream} of hybridtaus-slide is degenerate: its seed word is ${word}, so ${dead} of its 3 Tausworthe components stay zero`;
    return { engine, state: new Uint32Array(4).fill(word), ...(dead > 0 && { warning }) };
  },
};
