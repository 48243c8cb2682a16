// Philox4x32-10, laid out as in cuRAND's device API. It is for simulation, not for cryptography.
import { counterGenerator } from './engines/counter.js';

const M0 = 0xd2511f53;
const M1 = 0xcd9e8d57;

/** The high half of a 64-bit product. The double is within 2^12 of it, so taking off the exact low half rounds right. */
function high(a: number, multiplier: number, low: number): number {
  return (((a >>> 0) * multiplier - (low >>> 0)) * 2 ** -32 + 0.5) | 0;
}

export const philox4x32 = counterGenerator(
  {
    name: 'philox4x32',
    aliases: ['philox', 'philox4x32-10', 'philox4x32_10'],
    summary: 'counter-based, by multiplication',
  },
  (state, block) => {
    let x0 = state[1] | 0;
    let x1 = state[2] | 0;
    let x2 = state[3] | 0;
    let x3 = state[4] | 0;
    let k0 = state[5] | 0;
    let k1 = state[6] | 0;
    for (let round = 0; round < 10; round++) {
      const low0 = Math.imul(x0, M0);
      const low2 = Math.imul(x2, M1);
      const next2 = high(x0, M0, low0) ^ x3 ^ k1;
      x0 = high(x2, M1, low2) ^ x1 ^ k0;
      x1 = low2;
      x2 = next2;
      x3 = low0;
      k0 = (k0 + 0x9e3779b9) | 0;
      k1 = (k1 + 0xbb67ae85) | 0;
    }
    block[0] = x0;
    block[1] = x1;
    block[2] = x2;
    block[3] = x3;
  },
);
