// Data that comes again: a short period, or a repeated block.

export interface Repeat {
  /** The offset of the stretch that comes again, and the distance to its copy, in bytes. */
  readonly start: number;
  readonly distance: number;
  readonly length: number;
}

/**
 * The cycle in which the bytes end, if it runs for `least` bytes after its first round. The border table of Knuth,
 * Morris and Pratt, taken from the end, gives the period of every ending.
 */
export function findCycle(bytes: Uint8Array, least: number): Repeat | undefined {
  const last = bytes.length - 1;
  const borders = new Int32Array(bytes.length);
  let longest = 0;
  for (let i = 1, border = 0; i <= last; i++) {
    while (border > 0 && bytes[last - i] !== bytes[last - border]) border = borders[border - 1];
    if (bytes[last - i] === bytes[last - border]) border++;
    borders[i] = border;
    if (border > borders[longest]) longest = i;
  }
  const length = borders[longest];
  return length >= least ? { start: last - longest, distance: longest + 1 - length, length } : undefined;
}

const WINDOW = 16;
const TABLE_BITS = 20;

/** The first stretch of at least `least` bytes that is a copy of an earlier one, at any offset. */
export function findBlock(bytes: Uint8Array, least: number): Repeat | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // Only every sixteenth window is kept, since a copy of twice that length must hold one of them.
  const table = new Int32Array(1 << TABLE_BITS).fill(-1);
  for (let at = 0; at + WINDOW <= bytes.length; at++) {
    let hash = 0;
    for (let i = 0; i < WINDOW; i += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at + i), 0x9e3779b1);
    const slot = hash >>> (32 - TABLE_BITS);
    const earlier = table[slot];
    if (at % WINDOW === 0) table[slot] = at;
    if (earlier < 0 || bytes[earlier] !== bytes[at]) continue;
    let [before, after] = [0, 0];
    while (at + after < bytes.length && bytes[earlier + after] === bytes[at + after]) after++;
    while (before < earlier && bytes[earlier - before - 1] === bytes[at - before - 1]) before++;
    if (before + after >= least) return { start: earlier - before, distance: at - earlier, length: before + after };
  }
  return undefined;
}
