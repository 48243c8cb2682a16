// Decoding in which every value has a fixed size, so that a seekable input stays seekable.
import { PrandError } from '../../../base/errors.js';
import { InOrder } from '../bytes/in-order.js';
import { type ByteInput, wholeValues } from '../bytes/input.js';
import type { Width } from './form.js';

/** Values of a width. One of 64 bits takes two elements, the low half first. */
export type Elements = Uint8Array | Uint16Array | Uint32Array;

export function elementsOf({ buffer, byteOffset, length }: Uint8Array, width: Width): Elements {
  if (width === 8) return new Uint8Array(buffer, byteOffset, length);
  return width === 16
    ? new Uint16Array(buffer, byteOffset, length / 2)
    : new Uint32Array(buffer, byteOffset, length / 4);
}

export const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): Uint32Array =>
  new Uint32Array(buffer, byteOffset, length / 4);

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Fills `target` from the whole values of `source`, of which the first has the index `first`. Both are aligned. */
export type Conversion = (source: Uint8Array, target: Uint8Array, first: bigint) => void;

/** The input with each value of `from` bytes converted to one of `to` bytes. A last part of a value is dropped. */
export function convertValues(input: ByteInput, from: number, to: number, convert: Conversion): ByteInput {
  const converted = (bytes: bigint): bigint => (bytes / BigInt(from)) * BigInt(to);
  async function* read(offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    let [index, before, left] = [offset / BigInt(to), Number(offset % BigInt(to)), count];
    let buffer = new Uint8Array(0);
    const pieces = input.read(index * BigInt(from), Math.ceil((before + count) / to) * from);
    for await (const source of wholeValues(pieces, from)) {
      const values = source.length / from;
      if (buffer.length < values * to) buffer = new Uint8Array(values * to);
      convert(source, buffer.subarray(0, values * to), index);
      const piece = buffer.subarray(before, Math.min(values * to, before + left));
      [index, before, left] = [index + BigInt(values), 0, left - piece.length];
      yield piece;
    }
  }
  const { name, seekable, size } = input;
  const bytes: ByteInput = {
    ...{ name, seekable, size: size === undefined ? undefined : converted(size) },
    ...{ read, received: () => converted(input.received()) },
  };
  // An input that comes once can go back by a number of its own bytes, which are too few words if values shrink much.
  return seekable || from <= 2 * to ? bytes : InOrder.of(name, copies(read(0n, Infinity)));
}

async function* copies(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) yield piece.slice();
}

/** At most `length` bytes of the input, from `start`. */
export function partOf(input: ByteInput, start: bigint, length: bigint): ByteInput {
  const within = (bytes: bigint): bigint => (bytes < start ? 0n : bytes - start < length ? bytes - start : length);
  return {
    ...{ name: input.name, seekable: input.seekable, size: input.size === undefined ? undefined : within(input.size) },
    read: (offset, count) => input.read(start + offset, Math.max(0, Math.min(count, Number(length - offset)))),
    received: () => within(input.received()),
  };
}

/** The input with the bytes of each value of `size` bytes in the other order. */
export function swapBytes(input: ByteInput, size: number): ByteInput {
  if (size === 1) return input;
  return convertValues(input, size, size, (source, target) => {
    target.set(source);
    Buffer.from(target.buffer, target.byteOffset, target.length)[
      size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64'
    ]();
  });
}

/** A copy of at most `count` bytes. It ends early at a value that cannot be decoded, or that a pipe no longer has. */
export async function sampleOf(input: ByteInput, offset: bigint, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  let length = 0;
  try {
    for await (const piece of input.read(offset, count)) {
      bytes.set(piece, length);
      length += piece.length;
    }
  } catch (error) {
    if (!(error instanceof PrandError)) throw error;
  }
  return bytes.subarray(0, length);
}
