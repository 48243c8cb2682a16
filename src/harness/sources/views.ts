// The third step from an outside source to words: the choice of half, reversal, and the place of narrow values.
import { InputError } from '../../base/errors.js';
import type { InputFormat } from '../results/result.js';
import { type ByteInput, wholeValues } from './bytes/input.js';
import { convertValues, elementsOf, wordsOf } from './forms/fixed.js';
import type { Values } from './forms/form.js';
import { Packer } from './forms/packer.js';
import type { Source } from './source.js';

/**
 * What becomes of narrow values unless the user says. `crush` is for the three Crush batteries, which read only the top
 * 30 bits of a word. The `released` ones are for a baseline or a run folder that version 0.1.1 wrote.
 */
export type Alignment = 'packed' | 'crush' | 'released' | 'released-crush';

/** The alignment that reads as version 0.1.1 did, and knows whether today's would differ. */
export const releasedAlignment = (today: Alignment): Alignment =>
  today.endsWith('crush') ? 'released-crush' : 'released';

export interface Words extends Pick<Source, 'values' | 'valueAt' | 'length' | 'read'> {
  /** The values' format, completed by the view. */
  readonly format: InputFormat;
  readonly notes: readonly string[];
  /** How many of the input's values it takes to make so many words. */
  valuesFor(words: bigint): bigint;
  /** How many whole words so many of the input's values make. */
  wordsIn(values: bigint): bigint;
}

/** A way to make words, in which each value of the input gives `wordBits` bits of them. */
interface View extends Pick<Words, 'values' | 'read'> {
  readonly wordBits: number;
}

function reverse(word: number): number {
  let bits = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

/** Reads the bytes as words. A last part of a value of `size` bytes is dropped, even if it holds a word. */
function wordReader(bytes: ByteInput, size = 4): Words['read'] {
  const each = size / 4;
  return async function* (start, count) {
    let [before, left] = [Number(start % BigInt(each)), count];
    const pieces = bytes.read(4n * (start - BigInt(before)), size * Math.ceil((before + count) / each));
    for await (const piece of wholeValues(pieces, size)) {
      const words = wordsOf(piece).subarray(before, before + left);
      [before, left] = [0, left - words.length];
      yield words;
    }
  };
}

/** Values that fill their width. */
function wholeView(values: Values, view: InputFormat['view']): View {
  const { reverseBits } = values.format;
  const [step, first] = [view === 'high' || view === 'low' ? 2 : 1, Number(view === 'high')];
  const width = step === 2 ? 32 : values.width;
  const size = Math.max(4, width / 8);
  if (step === 1 && !reverseBits) return { values, wordBits: width, read: wordReader(values.bytes, size) };
  const bytes = convertValues(values.bytes, size * step, size, (source, target) => {
    const [from, to] = [wordsOf(source), wordsOf(target)];
    for (let i = 0; i < to.length; i++) to[i] = reverseBits ? reverse(from[i * step + first]) : from[i * step + first];
  });
  return {
    values: { bytes, width, bits: width, format: values.format },
    wordBits: width,
    read: wordReader(bytes, size),
  };
}

/** Each narrow value reversed within its own bits. */
function reversed({ bytes, width, bits }: Values): ByteInput {
  return convertValues(bytes, width / 8, width / 8, (source, target) => {
    const [from, to] = [elementsOf(source, width), elementsOf(target, width)];
    if (width < 64) {
      for (let i = 0; i < to.length; i++) to[i] = reverse(from[i]) >>> (32 - bits);
      return;
    }
    for (let i = 0; i < to.length; i += 2) {
      const high = reverse(from[i]);
      to[i] = (reverse(from[i + 1]) >>> (64 - bits)) | (high << (bits - 32));
      to[i + 1] = high >>> (64 - bits);
    }
  });
}

function packedReader({ bytes, width, bits }: Values): Words['read'] {
  return async function* (start, count) {
    // Every 32 values fill exactly `bits` words, so packing can start at any multiple of them.
    let [before, left] = [Number(start % BigInt(bits)), count];
    const offset = (start / BigInt(bits)) * BigInt(4 * width);
    const packer = new Packer(bits);
    const pieces = bytes.read(offset, Math.ceil((32 * (before + count)) / bits) * (width / 8));
    for await (const piece of wholeValues(pieces, width / 8)) {
      const all = packer.pack(elementsOf(piece, width));
      const words = all.subarray(before, before + left);
      [before, left] = [Math.max(0, before - all.length), left - words.length];
      if (words.length > 0) yield words;
    }
  };
}

function narrowView(given: Values, align: InputFormat['align']): View {
  const { width, bits, format } = given;
  const values = format.reverseBits ? { ...given, bytes: reversed(given) } : given;
  if (align === 'packed') return { values, wordBits: bits, read: packedReader(values) };
  if (bits > 32) throw new InputError(`a value of ${bits} bits does not fit at the top of a word: drop --align top`);
  // The whole word is reversed, which leaves the reversed value at its bottom.
  const shift = format.reverseBits ? 0 : 32 - bits;
  const words = convertValues(values.bytes, width / 8, 4, (source, target) => {
    const [from, to] = [elementsOf(source, width), wordsOf(target)];
    for (let i = 0; i < to.length; i++) to[i] = from[i] << shift;
  });
  return { values, wordBits: 32, read: wordReader(words) };
}

type Choice = [view: View, resolved: InputFormat, notes: string[]];

function chooseWhole(values: Values): Choice {
  const { view = values.width === 64 ? 'both' : undefined, align, inputFormat } = values.format;
  if (view && values.width !== 64) throw new InputError('--view chooses among halves of 64-bit values: add --width 64');
  // Whoever reads a text may not know whether its header makes the values narrow.
  if (align && inputFormat !== 'text') throw new InputError('--align is for narrow values: add --bits, or drop it');
  return [wholeView(values, view), { view, align: undefined }, []];
}

function chooseNarrow(values: Values, alignment: Alignment): Choice {
  const { bits, format } = values;
  if (format.view === 'high' || format.view === 'low') {
    throw new InputError(`values of ${bits} bits are taken whole: drop --view ${format.view}`);
  }
  const today = alignment.endsWith('crush') && (bits === 30 || bits === 31) && !format.reverseBits ? 'top' : 'packed';
  const released = alignment.startsWith('released') && format.align === undefined && bits < 32;
  const align = format.align ?? (released ? 'top' : today);
  const note =
    `the ${bits}-bit values stay at the top of their words, as prand 0.1.1 recorded them, so tests see their padding; ` +
    'check --update, or a new run folder, packs them end to end';
  // Version 0.1.1 did not store the bits that a header gave, and its folders must still match.
  const resolved = { view: undefined, bits: released ? format.bits : bits, align };
  return [narrowView(values, align), resolved, released && today !== align ? [note] : []];
}

export function viewOf(input: Values, alignment: Alignment): Words {
  const [{ values, wordBits, read }, resolved, notes] = input.narrow
    ? chooseNarrow(input, alignment)
    : chooseWhole(input);
  const entries = Object.entries({ ...input.format, ...resolved }) as [string, unknown][];
  const wordsIn = (count: bigint): bigint => (count * BigInt(wordBits)) / 32n;
  const { size } = input.bytes;
  return {
    ...{ values, read, wordsIn },
    format: Object.fromEntries(entries.filter(([, value]) => value !== undefined)),
    notes: [...(input.notes ?? []), ...notes],
    valueAt: (word) => (32n * word) / BigInt(wordBits),
    valuesFor: (words) => (32n * words + BigInt(wordBits - 1)) / BigInt(wordBits),
    length: size === undefined ? undefined : wordsIn(size / BigInt(input.width / 8)),
  };
}
