// Choosing the decoder of an input, by the user's word or by its first bytes.
import { InputError } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import { type ByteInput, firstBytes } from '../bytes/input.js';
import { binaryValues } from './binary.js';
import { isContainer, refuseContainer } from './containers.js';
import { areRawFloats, decodeRawFloats } from './floats.js';
import { type Decoder, refuseOptions, type Values } from './form.js';
import { gunzip, isGzip } from './gzip.js';
import { decodeNpy, isNpy } from './npy.js';
import { drawFromRange } from './range.js';
import { decodeText } from './text/decode.js';
import { isText } from './text/encoding.js';

/** Enough to tell binary from the other forms, and little enough not to keep a slow source waiting. */
const HEAD_BYTES = 1024;

function decodeUnpacked(input: ByteInput, head: Uint8Array, format: InputFormat): Values | Promise<Values> {
  // A table may be too short to show that it is text.
  const text = isText(head) || (format.column !== undefined && head.length < 32);
  const form = format.inputFormat ?? (isNpy(head) ? 'npy' : text ? undefined : 'binary');
  if (form === 'npy') return decodeNpy(input, format);
  if (form === 'f64' || form === 'f32') return decodeRawFloats(input, format);
  if (form !== 'binary') return decodeText(input, format);
  // Results name this form only where detection would choose another.
  const forced = isNpy(head) || text || isContainer(input, head);
  return binaryValues(input, { ...format, inputFormat: forced ? 'binary' : undefined });
}

const decodeForm: Decoder = async (input, format) => {
  const head = await firstBytes(input, HEAD_BYTES);
  const asItIs = (bytes: Uint8Array): boolean => format.inputFormat === 'binary' || areRawFloats(bytes, format);
  if (!format.gzip && (asItIs(head) || !isGzip(head))) {
    if (!asItIs(head)) refuseContainer(input, head);
    return decodeUnpacked(input, head, format);
  }
  if (!isGzip(head)) throw new InputError(`${input.name} is not gzip: drop --gzip`);
  const content = gunzip(input);
  const start = await firstBytes(content, HEAD_BYTES);
  if (!asItIs(start)) refuseContainer(input, start, 'gzip -dc');
  return { ...(await decodeUnpacked(content, start, { ...format, gzip: true })), inputBytes: undefined };
};

export const decode: Decoder = async (input, format) => {
  if (format.range === undefined) return decodeForm(input, format);
  refuseOptions(format, ['view'], 'values in a range');
  return drawFromRange(await decodeForm(input, { ...format, bits: undefined }), format.range, format.bits);
};
