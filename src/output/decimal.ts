// Words as decimal text, four digits at a time.
import { lazy } from '../base/lazy.js';

const NEWLINE = 10;
const SPACE = 32;
const ZERO = 48;

/** The four characters of each number below 10,000, as a little-endian word. */
const quadruples = lazy(() =>
  new Int32Array(10000).map(
    (_, n) => 0x30303030 | (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24),
  ),
);

/** Writes a word of up to eight digits, and gives where it ends. */
function writeShort(word: number, out: Uint8Array, at: number): number {
  let end = at + 1;
  for (let power = 10; power <= word; power *= 10) end++;
  for (let i = end - 1, rest = word; i >= at; i--, rest = (rest / 10) | 0) out[i] = ZERO + (rest % 10);
  return end;
}

/** Writes `columns` words to a line, and gives how many bytes that took. `out` has room for eleven bytes a word. */
export function decimalLines(words: Uint32Array, columns: number, out: Uint8Array): number {
  const digits = quadruples();
  const view = new DataView(out.buffer, out.byteOffset, out.length);
  let at = 0;
  for (let i = 0, column = 0; i < words.length; i++) {
    // Halving first keeps the division in signed 32-bit integers.
    const top = ((words[i] >>> 1) / 5e7) | 0;
    const rest = (words[i] - Math.imul(top, 1e8)) | 0;
    if (top === 0) {
      at = writeShort(rest, out, at);
    } else {
      // A leading zero is shifted out with no branch, which a quarter of all words would mispredict.
      const short = (top - 10) >>> 31;
      const middle = (rest / 10000) | 0;
      view.setUint16(at, digits[top] >>> (16 + 8 * short), true);
      at = (at + 10 - short) | 0;
      view.setInt32(at - 8, digits[middle], true);
      view.setInt32(at - 4, digits[rest - 10000 * middle], true);
    }
    if (++column === columns) column = 0;
    out[at++] = column === 0 ? NEWLINE : SPACE;
  }
  return at;
}
