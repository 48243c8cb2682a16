// Binary values of 8 to 64 bits, in either byte order, whole or narrow.
import { InputError } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import type { ByteInput } from '../bytes/input.js';
import { convertValues, elementsOf, swapBytes } from './fixed.js';
import { refuseOptions, sizeOf, storedWidth, type Values, type Width, widthFor } from './form.js';

/** The values in the least width that holds them. One with a bit set above its `bits` is refused. */
function narrowed(input: ByteInput, width: Width, bits: number): ByteInput {
  const least = widthFor(bits);
  return convertValues(input, width / 8, least / 8, (source, target, first) => {
    const [from, to] = [elementsOf(source, width), elementsOf(target, least)];
    const lowSpare = bits < 32 ? -1 << bits : 0;
    const highSpare = bits > 32 ? -1 << (bits - 32) : -1;
    const count = source.length / (width / 8);
    let i = 0;
    if (width < 64) {
      for (; i < count && (from[i] & lowSpare) === 0; i++) to[i] = from[i];
    } else if (least < 64) {
      for (; i < count && ((from[2 * i] & lowSpare) | from[2 * i + 1]) === 0; i++) to[i] = from[2 * i];
    } else {
      while (i < count && (from[2 * i + 1] & highSpare) === 0) i++;
      to.set(from);
    }
    if (i === count) return;
    const value = width < 64 ? from[i] : (BigInt(from[2 * i + 1]) << 32n) + BigInt(from[2 * i]);
    throw new InputError(
      `the value ${value} does not fit in --bits ${bits} (it is value ${first + BigInt(i + 1)} of the input, read in ` +
        `${width} bits): check --width and --endian, or drop --bits if the input is already packed`,
    );
  });
}

/** `format.inputFormat` is kept as it is, because hex, base64 and npy also end in binary values. */
export function binaryValues(input: ByteInput, format: InputFormat): Values {
  refuseOptions(format, ['column'], 'binary values');
  const width = format.width ?? 32;
  const size = sizeOf(width, format.bits);
  const ordered = format.endian === 'big' ? swapBytes(input, width / 8) : input;
  return {
    ...size,
    bytes: size.bits < width ? narrowed(ordered, width, size.bits) : ordered,
    format: { ...format, width: storedWidth(width) },
    inputBytes: (values) => values * BigInt(width / 8),
  };
}
