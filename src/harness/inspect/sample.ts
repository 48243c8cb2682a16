// The values that an inspection looks at.
import { RunError } from '../../base/errors.js';
import { wholeValues } from '../sources/bytes/input.js';
import { countOnes } from '../sources/diagnosis/bit-counts.js';
import { bytesOf, elementsOf } from '../sources/forms/fixed.js';
import type { Source } from '../sources/source.js';
import type { Series } from './panels.js';

export const FEWEST_VALUES = 1000;

export interface Sample extends Omit<Series, 'name'> {
  /** The ones in each bit of the source's own values, the lowest first, and how many values those are. */
  readonly ones: readonly number[];
  readonly counted: number;
}

/** Copies the pieces to `target`, and gives how many bytes they were. */
async function collect(pieces: AsyncIterable<ArrayBufferView>, target: Uint8Array): Promise<number> {
  let length = 0;
  for await (const piece of pieces) {
    target.set(bytesOf(piece), length);
    length += piece.byteLength;
  }
  return length;
}

async function shortage(source: Source, words: number, fitting: number): Promise<RunError> {
  const message = await source.shortage(BigInt(source.info.skip) + BigInt(words), true);
  return new RunError(
    fitting < FEWEST_VALUES ? message : `${message}\nto look at what there is, give --count ${fitting}`,
  );
}

/** Words, of which two make a 64-bit value. */
async function sampleWords(source: Source, count: number): Promise<Sample> {
  const [start, words] = [BigInt(source.info.skip), new Uint32Array(count)];
  const read = (await collect(source.read(start, count), bytesOf(words))) / 4;
  if (read < count) throw await shortage(source, count, read);
  const { width } = source.values;
  const whole = words.subarray(width === 64 ? Number(start % 2n) : 0);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = (words[i] + 0.5) * 2 ** -32;
  return { values, bits: 32, ones: countOnes(bytesOf(whole), width), counted: Math.floor((32 * whole.length) / width) };
}

/** Values before they are packed: `wanted` of them, or if they are larger than words, as many as make so many words. */
async function sampleValues(source: Source, wanted: number): Promise<Sample> {
  const { width, bits } = source.values;
  const [size, count] = [width / 8, Math.floor(wanted * Math.min(1, 32 / bits))];
  const bytes = new Uint8Array(count * size);
  const offset = source.valueAt(BigInt(source.info.skip)) * BigInt(size);
  const read = (await collect(wholeValues(source.values.bytes.read(offset, bytes.length), size), bytes)) / size;
  if (read < count) {
    const words = source.info.align === 'top' ? count : Math.ceil((count * bits) / 32);
    throw await shortage(source, words, Math.floor(read * Math.max(1, bits / 32)));
  }
  const elements = elementsOf(bytes, width);
  const values = new Float64Array(count);
  // Only the top 32 bits of a larger value are drawn, so that none is rounded up to 1.
  const [dropped, cell] = [2 ** Math.min(0, 32 - bits), 2 ** -Math.min(32, bits)];
  for (let i = 0; i < count; i++) {
    const top =
      width < 64 ? elements[i] : elements[2 * i + 1] * 2 ** 32 * dropped + Math.floor(elements[2 * i] * dropped);
    values[i] = (top + 0.5) * cell;
  }
  return { values, bits, ones: countOnes(bytes, width).slice(0, bits), counted: count };
}

export async function takeSample(source: Source, count: number, signal: AbortSignal | undefined): Promise<Sample> {
  const stop = (): void => void source.close();
  signal?.addEventListener('abort', stop);
  try {
    const { narrow, width } = source.values;
    return await (narrow || width < 32 ? sampleValues : sampleWords)(source, count);
  } finally {
    signal?.removeEventListener('abort', stop);
    signal?.throwIfAborted();
  }
}
