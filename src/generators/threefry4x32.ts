// Threefry4x32-20, with the upper half of its key zero. It is for simulation, not for cryptography.
import { counterGenerator } from './engines/counter.js';

/** The two rotations of each of eight rounds. */
const ROTATIONS = [10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20];
const key = new Int32Array(5);

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

export const threefry4x32 = counterGenerator(
  {
    name: 'threefry4x32',
    aliases: ['threefry', 'threefry4x32-20', 'threefry4x32_20'],
    summary: 'counter-based, by addition and rotation',
  },
  (state, block) => {
    key[0] = state[5];
    key[1] = state[6];
    key[4] = 0x1bd11bda ^ key[0] ^ key[1];
    let x0 = state[1] | 0;
    let x1 = state[2] | 0;
    let x2 = state[3] | 0;
    let x3 = state[4] | 0;
    for (let injection = 0; ; injection++) {
      x0 = (x0 + key[injection % 5]) | 0;
      x1 = (x1 + key[(injection + 1) % 5]) | 0;
      x2 = (x2 + key[(injection + 2) % 5]) | 0;
      x3 = (x3 + key[(injection + 3) % 5] + injection) | 0;
      if (injection === 5) break;
      // Four rounds, an even and an odd one at a time.
      for (let at = 8 * (injection % 2), end = at + 8; at < end; at += 4) {
        x1 = rotate(x1, ROTATIONS[at]) ^ (x0 = (x0 + x1) | 0);
        x3 = rotate(x3, ROTATIONS[at + 1]) ^ (x2 = (x2 + x3) | 0);
        x3 = rotate(x3, ROTATIONS[at + 2]) ^ (x0 = (x0 + x3) | 0);
        x1 = rotate(x1, ROTATIONS[at + 3]) ^ (x2 = (x2 + x1) | 0);
      }
    }
    block[0] = x0;
    block[1] = x1;
    block[2] = x2;
    block[3] = x3;
  },
);
