// XORWOW (Marsaglia, Journal of Statistical Software 8(14), 2003) with cuRAND's seeding: a xorshift generator plus a
// counter. It is here to give cuRAND's default words, and is not for new work. A state is v(m) … v(m+4), then d(m).
import { toWords } from '../base/integers.js';
import { blocksOfSeed, type Generator } from './generator.js';
import { registerEngine } from './engines/linear.js';

const WEYL = 362437;

const engine = registerEngine({
  kernel: 'xorwow',
  degree: 160,
  sample: [1, 2, 3, 4, 5, 0],
  congruential: { multiplier: 1n, increment: BigInt(WEYL) },
  fill(state, out) {
    let v0 = state[0] | 0;
    let v1 = state[1] | 0;
    let v2 = state[2] | 0;
    let v3 = state[3] | 0;
    let v4 = state[4] | 0;
    let d = state[5] | 0;
    for (let n = 0; n < out.length; n++) {
      const e = v0 ^ (v0 >>> 2);
      v0 = v1;
      v1 = v2;
      v2 = v3;
      v3 = v4;
      v4 ^= (v4 << 4) ^ e ^ (e << 1);
      d = (d + WEYL) | 0;
      out[n] = v4 + d;
    }
    state[0] = v0;
    state[1] = v1;
    state[2] = v2;
    state[3] = v3;
    state[4] = v4;
    state[5] = d;
  },
});

export const xorwow: Generator = {
  name: 'xorwow',
  aliases: [],
  summary: "xorshift plus a counter; cuRAND's default",
  reference: 'Marsaglia, Xorshift RNGs, Journal of Statistical Software 8(14), 2003',
  period: (2n ** 160n - 1n) * 2n ** 32n,
  weaknesses: [
    'Nearby seeds give related first words: over seeds 1 to 1,000, 750 of the second words are odd, and single bits stay ' +
      'related for a few dozen words. Give each run its own --stream, not its own seed.',
    'All streams of a seed share one counter, and differ only in the part that is linear over GF(2).',
    "The seeding is cuRAND's. rocRAND uses other constants, so its words differ.",
  ],
  ...blocksOfSeed(2n ** 67n, 2n ** 64n),
  origin(seed = [0n]) {
    const [low, high] = toWords(seed[0], 2);
    const a = Math.imul(1099087573, low ^ 0xaad26b49);
    const b = Math.imul(2591861531, high ^ 0xf7dcefdd);
    return {
      engine,
      state: Uint32Array.of(123456789 + a, 362436069 ^ a, 521288629 + b, 88675123 ^ b, 5783321 + a, 6615241 + a + b),
    };
  },
};
