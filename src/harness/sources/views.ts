// The third step from an outside source to words: the choice of half, reversal, and the place of narrow values.
import { InputError } from '../../base/errors.js';
import type { InputFormat } from '../results/result.js';
import { type ByteInput, wholeValues } from './bytes/input.js';
import type { Values } from './forms/form.js';
import type { Source } from './source.js';

/**
 * What becomes of narrow values unless the user says. `crush` is for the three Crush batteries, which read only the top
 * 30 bits of a word, and `released` for a baseline or a run folder that version 0.1.1 wrote.
 */
export type Alignment = 'packed' | 'crush' | 'released';

export interface Words extends Pick<Source, 'values' | 'valueAt' | 'length' | 'read'> {
  /** The values' format, completed by the view. */
  readonly format: InputFormat;
  readonly notes: readonly string[];
}

function reverse(word: number): number {
  let bits = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

export function viewOf(values: Values, alignment: Alignment): Words {
  const { width, bits, bytes } = values;
  const { view = width === 64 ? 'both' : undefined, reverseBits } = values.format;
  if (view && width !== 64) throw new InputError('--view chooses among halves of 64-bit values: add --width 64');
  const [step, first] = [view === 'high' || view === 'low' ? 2 : 1, Number(view === 'high')];
  const shift = 32 - Math.min(32, bits);
  const wordsIn = (size: bigint): bigint => (size - (size % BigInt(width / 8))) / BigInt(4 * step);

  async function* read(start: bigint, count: number): AsyncGenerator<Uint32Array> {
    let buffer = new Uint32Array(0);
    const most = bytes.size === undefined ? count : Math.max(0, Math.min(count, Number(wordsIn(bytes.size) - start)));
    for await (const piece of wholeValues(bytes.read(start * BigInt(4 * step), 4 * step * most), 4 * step)) {
      const halves = new Uint32Array(piece.buffer, piece.byteOffset, piece.length / 4);
      if (step === 1 && shift === 0 && !reverseBits) {
        yield halves;
        continue;
      }
      if (buffer.length < halves.length) buffer = new Uint32Array(halves.length);
      for (let i = 0; i * step < halves.length; i++) {
        const value = halves[i * step + first];
        if (shift > 0 && value >>> bits !== 0)
          throw new InputError(`the value ${value} does not fit in --bits ${bits}`);
        buffer[i] = reverseBits ? reverse(value << shift) : value << shift;
      }
      yield buffer.subarray(0, halves.length / step);
    }
  }
  const viewed: ByteInput = {
    ...{ name: bytes.name, seekable: bytes.seekable, received: () => 4n * wordsIn(bytes.received()) },
    size: bytes.size === undefined ? undefined : 4n * wordsIn(bytes.size),
    async *read(offset, count) {
      for await (const words of read(offset / 4n, Math.ceil(count / 4)))
        yield new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    },
  };
  const plain = step === 1 && !reverseBits;
  return {
    format: { ...values.format, view },
    notes: alignment === 'released' && shift > 0 ? ['narrow values are at the top of their words, as in 0.1.1'] : [],
    values: plain ? values : { bytes: viewed, width: 32, bits: 32, format: values.format },
    valueAt: (word) => (plain && width === 64 ? word / 2n : word),
    length: bytes.size === undefined ? undefined : wordsIn(bytes.size),
    read,
  };
}
