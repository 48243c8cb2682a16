// Bad streams, for comparing the bridge's loops with stock TestU01.
import { writeFileSync } from 'node:fs';
import { hashedWord as sound } from '../../dist/harness/batteries/testu01/reduced.js';

/** Each gives word i from i and the word before. */
export const BAD_STREAMS = {
  zeros: () => 0,
  ones: () => -1,
  'a counter': (i) => i,
  'a short period': (i) => sound(i % 1009),
  'a weak LCG': (_, last) => Math.imul(last, 69069) + 1,
  'stuck bits': (i) => (sound(i) | 0x40000410) & ~0x00200008,
  'heavy bias': (i) => sound(3 * i) | sound(3 * i + 1) | sound(3 * i + 2),
  'slight bias': (i) => sound(i) & (i % 509 ? -1 : sound(~i)),
  'a stall': (i) => (i % 50000 < 49000 ? sound(i) : i % 100000 < 50000 ? 0 : -1),
};

export function writeStream(path, next, count) {
  const words = new Uint32Array(count);
  for (let i = 0, last = 0; i < count; i++) words[i] = last = next(i, last) | 0;
  writeFileSync(path, words);
}
