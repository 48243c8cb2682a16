// Words to typed values. Each type takes a fixed number of words a value, so skipping works for all of them.

export const VALUE_TYPES = ['u32', 'u64', 'f32', 'f64', 'f53'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];
export type ValueArray = Uint32Array | BigUint64Array | Float32Array | Float64Array;

export const VALUE_SIZES: Readonly<Record<ValueType, { readonly words: number; readonly bytes: number }>> = {
  u32: { words: 1, bytes: 4 },
  u64: { words: 2, bytes: 8 },
  f32: { words: 1, bytes: 4 },
  f64: { words: 1, bytes: 8 },
  f53: { words: 2, bytes: 8 },
};

export const DEFAULT_UNIT = 2 ** -32;
const BELOW_ONE = 1 - 2 ** -24;

export function toFloat32(word: number, unit: number): number {
  const value = Math.fround(word * unit);
  return value < 1 ? value : BELOW_ONE;
}

export function toFloat53(first: number, second: number): number {
  return ((first >>> 5) * 2 ** 26 + (second >>> 6)) * 2 ** -53;
}

export function allocateValues(type: ValueType, count: number): ValueArray {
  if (type === 'u32') return new Uint32Array(count);
  if (type === 'u64') return new BigUint64Array(count);
  return type === 'f32' ? new Float32Array(count) : new Float64Array(count);
}

/**
 * The memory of `values` into which their words must be written before `convertInPlace`: the end of it, so that
 * converting from the front never overwrites a word that is still needed.
 */
export function wordsWithin(values: ValueArray, type: ValueType): Uint32Array {
  if (type === 'u32') return values as Uint32Array;
  const count = values.length * VALUE_SIZES[type].words;
  return new Uint32Array(values.buffer, values.byteOffset + values.byteLength - 4 * count, count);
}

function convertFloat32(values: Float32Array, words: Uint32Array, unit: number): void {
  for (let i = 0; i < values.length; i++) values[i] = toFloat32(words[i], unit);
}

function convertFloat64(values: Float64Array, words: Uint32Array, unit: number): void {
  for (let i = 0; i < values.length; i++) values[i] = words[i] * unit;
}

function convertFloat53(values: Float64Array, words: Uint32Array): void {
  for (let i = 0; i < values.length; i++) values[i] = toFloat53(words[2 * i], words[2 * i + 1]);
}

/** Integers need no conversion: on a little-endian machine two words, low half first, are a u64. */
export function convertInPlace(values: ValueArray, words: Uint32Array, type: ValueType, unit: number): void {
  if (type === 'f32') convertFloat32(values as Float32Array, words, unit);
  if (type === 'f64') convertFloat64(values as Float64Array, words, unit);
  if (type === 'f53') convertFloat53(values as Float64Array, words);
}
