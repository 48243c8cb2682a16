// gzip (RFC 1952), and zlib's format (RFC 1950), which wraps the same data.
import { Readable } from 'node:stream';
import { constants, createGunzip, gunzipSync, inflateSync } from 'node:zlib';
import { errorCode, errorText, InputError } from '../../../base/errors.js';
import { InOrder } from '../bytes/in-order.js';
import { type ByteInput, PIECE_BYTES } from '../bytes/input.js';

function unpacks(unpack: typeof gunzipSync, head: Uint8Array): boolean {
  try {
    return unpack(head, { finishFlush: constants.Z_SYNC_FLUSH }).length > 0;
  } catch {
    return false;
  }
}

/**
 * The magic number is not enough: one sound input in 65,536 starts with it. The method, flags, level and system of a
 * usual header are together met by one in 10^11. Any other header counts only if what follows it unpacks.
 */
export function isGzip(head: Uint8Array): boolean {
  if (head.length < 10 || head[0] !== 0x1f || head[1] !== 0x8b || head[2] !== 8 || head[3] >= 32) return false;
  return ([0, 2, 4].includes(head[8]) && (head[9] <= 19 || head[9] === 255)) || unpacks(gunzipSync, head);
}

/** Random bytes after zlib's header break the rules of deflate within a few dozen bytes, so a short head proves nothing. */
export function isZlib(head: Uint8Array): boolean {
  return (
    head.length >= 512 && head[0] === 0x78 && [0x01, 0x5e, 0x9c, 0xda].includes(head[1]) && unpacks(inflateSync, head)
  );
}

async function* unpacked(input: ByteInput): AsyncGenerator<Uint8Array> {
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const piece of input.read(0n, Infinity)) yield Buffer.from(piece);
  }
  const gunzip = createGunzip({ chunkSize: PIECE_BYTES });
  const packed = Readable.from(copies(), { objectMode: false }).on('error', (error) => gunzip.destroy(error));
  try {
    yield* packed.pipe(gunzip);
  } catch (error) {
    if (!errorCode(error)?.startsWith('Z_')) throw error;
    throw new InputError(`${input.name} is gzip that is damaged or cut short (${errorText(error)}): get a whole copy`);
  } finally {
    packed.destroy();
  }
}

export const gunzip = (input: ByteInput): ByteInput => InOrder.of(input.name, unpacked(input));
