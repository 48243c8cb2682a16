// Values to bytes.
import { decimalLines } from './decimal.js';
import { VALUE_SIZES, type ValueArray, type ValueType } from '../streams/values.js';

export const FORMATS = ['raw', 'text', 'hex', 'npy'] as const;
/** `raw` is little-endian bytes, `text` and `hex` have a sample on each line, and `npy` is NumPy's file of one array. */
export type Format = 'raw' | 'text' | 'hex' | 'npy';

export function isBinary(format: Format): boolean {
  return format === 'raw' || format === 'npy';
}

/** The longest lines: ten or twenty digits, or a double such as -0.0000012345678901234567. */
const TEXT_WIDTH: Record<ValueType, number> = { u32: 11, u64: 21, f32: 26, f64: 26, f53: 26 };

/** The most bytes that one value takes. */
export function widestValue(format: Format, type: ValueType): number {
  const { bytes } = VALUE_SIZES[type];
  if (isBinary(format)) return bytes;
  return format === 'hex' ? 2 * bytes + 1 : TEXT_WIDTH[type];
}

const NUMPY_TYPES: Record<ValueType, string> = { u32: '<u4', u64: '<u8', f32: '<f4', f64: '<f8', f53: '<f8' };

/** The header of NumPy's format 1.0, padded so that the data start at a multiple of 64 bytes. */
export function npyHeader(type: ValueType, count: bigint, columns: number): Uint8Array {
  const fields = `{'descr': '${NUMPY_TYPES[type]}', 'fortran_order': False, 'shape': (${count},${columns > 1 ? ` ${columns}` : ''}), }`;
  const length = Math.ceil((10 + fields.length + 1) / 64) * 64 - 10;
  const header = Buffer.from(`\x93NUMPY\x01\x00\0\0${fields.padEnd(length - 1)}\n`, 'latin1');
  header.writeUInt16LE(length, 8);
  return header;
}

const HEX_DIGITS = Buffer.from('0123456789abcdef');
const NEWLINE = 10;
const SPACE = 32;

function hexLines(bytes: Uint8Array, size: number, columns: number, out: Buffer): number {
  let at = 0;
  for (let value = 0; value < bytes.length; value += size) {
    for (let i = value + size - 1; i >= value; i--) {
      out[at++] = HEX_DIGITS[bytes[i] >>> 4];
      out[at++] = HEX_DIGITS[bytes[i] & 15];
    }
    out[at++] = (value / size + 1) % columns === 0 ? NEWLINE : SPACE;
  }
  return at;
}

/** Returns a function that encodes up to `most` values. Its result is valid until the values or the next call change it. */
export function encoder(
  format: Format,
  type: ValueType,
  columns: number,
  most: number,
): (values: ValueArray) => Uint8Array {
  const bytesOf = (values: ValueArray): Uint8Array =>
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  if (isBinary(format)) return bytesOf;
  const lines = Buffer.allocUnsafe(most * widestValue(format, type));
  if (format === 'text' && type === 'u32') {
    return (values) => lines.subarray(0, decimalLines(values as Uint32Array, columns, lines));
  }
  if (format === 'hex')
    return (values) => lines.subarray(0, hexLines(bytesOf(values), VALUE_SIZES[type].bytes, columns, lines));
  // JavaScript prints the shortest text that reads back as the same double, which for an f32 is also the same float.
  return (values) => {
    const text = lines.subarray(0, lines.write(`${values.join('\n')}\n`, 'latin1'));
    for (let at = 0, ends = 0; columns > 1 && at < text.length; at++) {
      if (text[at] === NEWLINE && ++ends % columns !== 0) text[at] = SPACE;
    }
    return text;
  };
}
