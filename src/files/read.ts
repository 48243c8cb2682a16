// Reading the files that users give.
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../base/encoding.js';
import { readFailure } from './failure.js';

const MEBIBYTE = 1 << 20;

/** Reads a whole file, and refuses one of more than `mebibytes`, or a device with no end. */
export function readBytes(path: string, mebibytes: number): Buffer {
  const pieces: Buffer[] = [];
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    for (let total = 0, got = 1; got > 0; total += got) {
      if (total > mebibytes * MEBIBYTE) throw new Error(`it is larger than the limit of ${mebibytes} MiB`);
      const piece = Buffer.allocUnsafe(total === 0 ? 1 << 16 : MEBIBYTE);
      got = readSync(fd, piece);
      pieces.push(piece.subarray(0, got));
    }
  } catch (error) {
    throw readFailure(path, error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
  return Buffer.concat(pieces);
}

/** The same, as text in any common encoding. */
export function readText(path: string, mebibytes: number): string {
  return decodeText(readBytes(path, mebibytes));
}
