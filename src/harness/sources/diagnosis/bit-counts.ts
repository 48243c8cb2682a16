// How often each bit of a value is 1.
import type { Width } from '../forms/form.js';

/** The ones in each bit of the whole values, the lowest bit first. */
export function countOnes(bytes: Uint8Array, width: Width): number[] {
  const size = width / 8;
  const tallies = new Uint32Array(256 * size);
  for (let i = 0, end = bytes.length - (bytes.length % size); i < end; i++)
    tallies[256 * (i & (size - 1)) + bytes[i]]++;
  return Array.from({ length: width }, (_, bit) =>
    tallies
      .subarray(256 * (bit >> 3), 256 * (bit >> 3) + 256)
      .reduce((sum, tally, byte) => sum + tally * ((byte >> (bit & 7)) & 1), 0),
  );
}
