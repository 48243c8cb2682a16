// Choosing the decoder of an input.
import { decodeBinary } from './binary.js';
import type { Decoder } from './form.js';
import { decodeIntegers } from './text.js';

export const decode: Decoder = (input, format) =>
  format.inputFormat === 'text' ? decodeIntegers(input, format) : decodeBinary(input, format);
