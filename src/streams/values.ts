// Words to typed values. Each type takes a fixed number of words a value, so skipping works for all of them.
import { InputError, quote } from '../base/errors.js';
import { type Conversion, type Converted, ValueKind } from './conversion.js';

export const VALUE_TYPES = ['u32', 'u64', 'f32', 'f64', 'f53'] as const;
/**
 * `u32` is a word, and `u64` two of them, low half first. `f32` and `f64` lie in [0, 1) and take one word. `f53` is a
 * double in [0, 1) with 53 random bits, from two words.
 */
export type ValueType = 'u32' | 'u64' | 'f32' | 'f64' | 'f53';
/** The arrays that a stream fills. A `Float64Array` holds `f64` or `f53` values. */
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

/** By tag and not by `instanceof`, which fails for arrays from another realm, such as a test runner's sandbox. */
export function typeOfArray(array: unknown): ValueType | undefined {
  switch (ArrayBuffer.isView(array) ? (array as ValueArray)[Symbol.toStringTag] : '') {
    case 'Uint32Array':
      return 'u32';
    case 'BigUint64Array':
      return 'u64';
    case 'Float32Array':
      return 'f32';
    case 'Float64Array':
      return 'f64';
    default:
      return undefined;
  }
}

/** The type that a caller asks for, if the array can hold it. */
export function checkedType(values: ValueArray, type: ValueType | undefined): ValueType {
  const natural = typeOfArray(values);
  if (!natural) throw new InputError('fill takes a Uint32Array, BigUint64Array, Float32Array or Float64Array');
  const wanted = type ?? natural;
  if (natural === (wanted === 'f53' ? 'f64' : wanted)) return wanted;
  throw new InputError(`a ${values[Symbol.toStringTag]} cannot hold values of type ${quote(wanted)}`);
}

/** Integers need no conversion: on a little-endian machine two words, low half first, are a u64. */
export function wordsOf(values: ValueArray): Uint32Array {
  if (values.BYTES_PER_ELEMENT === 4) return values as Uint32Array;
  return values.length === 0
    ? new Uint32Array(0)
    : new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
}

function convertFloat32(words: Uint32Array, out: Converted, unit: number): number {
  for (let i = 0; i < words.length; i++) out[i] = toFloat32(words[i], unit);
  return words.length;
}

function convertFloat64(words: Uint32Array, out: Converted, unit: number): number {
  for (let i = 0; i < words.length; i++) out[i] = words[i] * unit;
  return words.length;
}

const FLOAT53: Conversion = {
  ...{ kind: ValueKind.f53, first: 0, second: 0, words: 2 },
  convert(words, out) {
    for (let i = 0; i < words.length; i += 2) out[i >>> 1] = toFloat53(words[i], words[i + 1]);
    return words.length / 2;
  },
};

/** None for the integer types. `unit` is the factor that turns a word into a double. */
export function conversionTo(type: 'f32' | 'f64' | 'f53', unit: number): Conversion;
export function conversionTo(type: ValueType, unit: number): Conversion | undefined;
export function conversionTo(type: ValueType, unit: number): Conversion | undefined {
  if (type === 'u32' || type === 'u64') return undefined;
  if (type === 'f53') return FLOAT53;
  const [kind, convert] = type === 'f32' ? [ValueKind.f32, convertFloat32] : [ValueKind.f64, convertFloat64];
  return { kind, first: unit, second: 0, words: 1, convert: (words, out) => convert(words, out, unit) };
}
