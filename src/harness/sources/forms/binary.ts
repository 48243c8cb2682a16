// Plain little-endian values, and input that is not binary at all.
import { decodeText, LINE_END } from '../../../base/encoding.js';
import { InputError } from '../../../base/errors.js';
import { firstBytes } from '../bytes/input.js';
import type { Decoder } from './form.js';

const HEAD_BYTES = 1024;

/** Text tested as binary would fail every test, and the user would blame the generator. */
function refuseText(head: Uint8Array): void {
  if (Buffer.from(head.subarray(0, 6)).toString('latin1') === '\x93NUMPY') {
    throw new InputError(
      'the input is a NumPy file, whose header is not random: save the bare values, as with tofile()',
    );
  }
  const text = decodeText(head.subarray(0, HEAD_BYTES & ~1));
  const lines = text.split(LINE_END).filter((line) => !/^\s*(#|type:|count:|numbit:)/.test(line));
  // The first line may be a column's title.
  const body = lines.slice(lines.length > 3 ? 1 : 0).join('\n');
  if (/^[\s\da-fx.,;+"-]*$/i.test(body) && (/\d[\s,;]+\S+[\s,;]/.test(body) || /^numbit: *\d+\s/m.test(text))) {
    throw new InputError('the input is a text of numbers, not binary words: give --input-format text to read it');
  }
}

export const decodeBinary: Decoder = async (input, format) => {
  refuseText(await firstBytes(input, HEAD_BYTES));
  const width = format.width ?? 32;
  return {
    ...{ bytes: input, width, bits: format.bits ?? width },
    format: { ...format, width: width === 32 ? undefined : width, inputFormat: undefined },
    inputBytes: (values) => values * BigInt(width / 8),
  };
};
