// Bytes from a path. Only a regular file is seekable.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { PrandError, quote } from '../../../base/errors.js';
import { runChild } from '../../../executors/child.js';
import { readFailure } from '../../../files/failure.js';
import type { Launcher, OpenInput } from '../source.js';
import { openDevice } from './device.js';
import { type ByteInput, PIECE_BYTES } from './input.js';
import { inputOf, openFifo } from './pipe.js';

function fileBytes(name: string, file: FileHandle, size: bigint): ByteInput {
  async function* read(offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    const end = Math.min(Number(size), Number(offset) + count);
    const buffer = new Uint8Array(Math.min(count, PIECE_BYTES));
    for (let position = Number(offset); position < end;) {
      const { bytesRead } = await file.read(buffer, 0, Math.min(buffer.length, end - position), position);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }
  return { name, seekable: true, size, read, received: () => size };
}

const OUTLINE = { pieces: 64, bytes: 1 << 16 };

/** A digest of the size and of pieces spread over the file. What each saved test read is checked whole when it is resumed. */
async function outline(file: FileHandle, size: number): Promise<string> {
  const [hash, buffer] = [createHash('sha256').update(`${size} `), new Uint8Array(OUTLINE.bytes)];
  for (let at = 0; at < size; at += Math.max(OUTLINE.bytes, Math.ceil(size / OUTLINE.pieces))) {
    hash.update(buffer.subarray(0, (await file.read(buffer, 0, buffer.length, at)).bytesRead));
  }
  return hash.digest('hex');
}

/** `shown` is the path as the user gave it. */
export async function openFile(path: string, shown: string): Promise<OpenInput> {
  const name = `the file ${quote(shown, 400)}`;
  let file: FileHandle | undefined;
  try {
    const stats = fs.statSync(path);
    if (stats.isFIFO()) return inputOf(openFifo(name, path));
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (!stats.isFile()) return openDevice(name, path);
    const handle = (file = await fs.promises.open(path));
    const launcher = (offset: bigint): Launcher => {
      return (program, args, options) =>
        runChild(program, [...args, 'file', String(offset)], { ...options, lend: handle.fd });
    };
    return {
      bytes: { ...fileBytes(name, handle, BigInt(stats.size)), path: shown },
      fingerprint: await outline(handle, stats.size),
      direct: (offset) => Promise.resolve(launcher(offset)),
      close: () => handle.close(),
    };
  } catch (error) {
    await file?.close();
    throw error instanceof PrandError ? error : readFailure(path, error);
  }
}
