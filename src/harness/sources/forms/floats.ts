// Floats in [0, 1): their top bits as integers, and their raw forms f64 and f32.
import { InputError } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import { firstBytes } from '../bytes/input.js';
import { convertValues, type Elements, elementsOf, swapBytes } from './fixed.js';
import { type Decoder, refuseOptions, sizeOf, type Values } from './form.js';
import { findScale, SAMPLE_FLOATS, type Scale, topBits, varyingBits, withBits } from './precision.js';

export type Floats = Float64Array | Float32Array;

/** Writes the integer in each float, and gives the index of the first that is out of range, or else their number. */
export function scaleFloats(floats: Floats, target: Elements, { bits, scale, shift, closed, single }: Scale): number {
  const largest = 2 ** bits - 1;
  for (let i = 0; i < floats.length; i++) {
    const value = floats[i];
    if (!(value >= 0 && value < 1) && !(closed && value === 1)) return i;
    const scaled = (single ? Math.fround(value) : value) * scale + shift;
    // A typed array drops the fraction, and keeps the low bits.
    if (bits <= 32) {
      target[i] = scaled < largest ? scaled : largest;
    } else {
      target[2 * i] = scaled;
      target[2 * i + 1] = scaled / 2 ** 32;
    }
  }
  return floats.length;
}

export const NOT_UNIFORM =
  'is not in [0, 1): only floats that are uniform there can be tested, so scale or transform them first';

export function checkFloatOptions(format: InputFormat, significand: number): void {
  refuseOptions(format, ['view', 'range'], 'floats');
  if ((format.bits ?? 0) > significand) {
    throw new InputError(`these floats hold at most ${significand} bits: give a smaller --bits, or none`);
  }
}

/** The size of the integers that floats give. */
export const floatSize = (bits: number): ReturnType<typeof sizeOf> => sizeOf(bits > 32 ? 64 : 32, bits);

function floatsOf({ buffer, byteOffset, length }: Uint8Array, size: number): Floats {
  return new (size === 8 ? Float64Array : Float32Array)(buffer as ArrayBuffer, byteOffset, Math.floor(length / size));
}

/** Whether the bytes are floats of the form that the user named, which no other form is. */
export function areRawFloats(head: Uint8Array, { inputFormat, endian }: InputFormat): boolean {
  if (inputFormat !== 'f64' && inputFormat !== 'f32') return false;
  const [view, size] = [new DataView(head.buffer, head.byteOffset, head.length), inputFormat === 'f64' ? 8 : 4];
  return Array.from({ length: Math.floor(head.length / size) }, (_, i) =>
    view[size === 8 ? 'getFloat64' : 'getFloat32'](i * size, endian !== 'big'),
  ).every((value) => value >= 0 && value <= 1);
}

export const decodeRawFloats: Decoder = async (input, format): Promise<Values> => {
  const [size, significand] = format.inputFormat === 'f64' ? [8, 53] : [4, 24];
  checkFloatOptions(format, significand);
  refuseOptions(format, format.width === 8 * size ? ['column'] : ['column', 'width'], `${8 * size}-bit floats`);
  const ordered = format.endian === 'big' ? swapBytes(input, size) : input;
  const head = floatsOf(await firstBytes(ordered, SAMPLE_FLOATS * size), size);
  const samples = Array.from(head, (value) => ({ value, error: 0 }));
  const most = Math.min(32, significand);
  const scale = withBits(findScale(samples, Math.min(31, most)) ?? topBits(varyingBits(samples, most)), format.bits);
  const integers = floatSize(scale.bits);
  const bytes = convertValues(ordered, size, integers.width / 8, (source, target, first) => {
    const floats = floatsOf(source, size);
    const done = scaleFloats(floats, elementsOf(target, integers.width), scale);
    if (done === floats.length) return;
    throw new InputError(
      `value ${first + BigInt(done + 1)} of the input, ${floats[done]}, ${NOT_UNIFORM}; ` +
        'or check their size (f64 or f32) and byte order',
    );
  });
  return { ...integers, bytes, format: { ...format, width: undefined }, inputBytes: (values) => values * BigInt(size) };
};
