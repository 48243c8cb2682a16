// Counter-based generators (Salmon, Moraes, Dror and Shaw, SC 2011): word n is word n mod 4 of a keyed function of the
// 128-bit counter ⌊n / 4⌋. A state is n mod 4, the counter and a 64-bit key; a jump is the first two of those.
import { toWords } from '../../base/integers.js';
import { blocksOfSeed, type Engine, type Generator } from '../generator.js';

/** Writes the four words for the counter in state[1 … 4] and the key in state[5 … 6]. */
export type BlockFunction = (state: Uint32Array, block: Uint32Array) => void;

function counterEngine(kernel: string, encrypt: BlockFunction): Engine {
  const block = new Uint32Array(4);
  return {
    kernel,
    shader: { files: ['counter', kernel] },
    jumpCost: 32,
    jump: (distance) => Uint32Array.of(Number(distance & 3n), ...toWords(distance >> 2n, 4)),
    advance(state, jump) {
      let carry = (state[0] + jump[0]) >>> 2;
      state[0] = (state[0] + jump[0]) & 3;
      for (let i = 1; i <= 4; i++) {
        const sum = state[i] + jump[i] + carry;
        state[i] = sum;
        carry = sum > 0xffffffff ? 1 : 0;
      }
    },
    fill(state, out) {
      for (let n = 0; n < out.length;) {
        encrypt(state, block);
        let place = state[0];
        while (place < 4 && n < out.length) out[n++] = block[place++];
        state[0] = place & 3;
        for (let i = 1; place === 4 && i <= 4; i++) if (state[i]++ !== 0xffffffff) break;
      }
    },
  };
}

/** The seed is the key, and the stream the upper half of the counter. */
export function counterGenerator(
  facts: Pick<Generator, 'name' | 'aliases' | 'summary'>,
  encrypt: BlockFunction,
): Generator {
  const engine = counterEngine(facts.name, encrypt);
  return {
    ...facts,
    reference: 'Salmon, Moraes, Dror and Shaw, Parallel random numbers: as easy as 1, 2, 3 (SC 2011)',
    period: 2n ** 130n,
    weaknesses: [],
    ...blocksOfSeed(2n ** 66n, 2n ** 64n),
    origin: (seed = [0n]) => ({ engine, state: Uint32Array.of(0, 0, 0, 0, 0, ...toWords(seed[0], 2)) }),
  };
}
