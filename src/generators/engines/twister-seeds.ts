// The Mersenne Twister's seeding of 2002 (Matsumoto and Nishimura), for a window of any size.

export function scramble(word: number, multiplier: number): number {
  return Math.imul(word ^ (word >>> 30), multiplier);
}

/** The authors' init_genrand. */
export function seedFromWord(word: number, size: number): Uint32Array {
  const x = new Uint32Array(size);
  x[0] = word;
  for (let i = 1; i < size; i++) x[i] = scramble(x[i - 1], 1812433253) + i;
  return x;
}

/** The authors' init_by_array. */
export function seedFromKey(key: readonly number[], size: number): Uint32Array {
  const x = seedFromWord(19650218, size);
  const keyed = Math.max(size, key.length);
  let last = x[0];
  for (let update = 0; update < keyed + size - 1; update++) {
    const i = 1 + (update % (size - 1));
    const j = update % key.length;
    x[i] = update < keyed ? (x[i] ^ scramble(last, 1664525)) + key[j] + j : (x[i] ^ scramble(last, 1566083941)) - i;
    last = x[i];
  }
  x[0] = 0x80000000;
  return x;
}
