// Bytes from a path. Only a regular file is seekable.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { PrandError, quote } from '../../../base/errors.js';
import { readFailure } from '../../../files/failure.js';
import type { OpenInput } from '../source.js';
import { type ByteInput, firstBytes, PIECE_BYTES } from './input.js';
import { openFifo, readableInput } from './pipe.js';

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

/** `shown` is the path as the user gave it. */
export async function openFile(path: string, shown: string): Promise<OpenInput> {
  const name = `the file ${quote(shown, 400)}`;
  let file: FileHandle | undefined;
  try {
    const stats = fs.statSync(path);
    if (stats.isFIFO()) return openFifo(name, path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    const handle = (file = await fs.promises.open(path));
    if (!stats.isFile()) return readableInput(name, file.createReadStream());
    const bytes = fileBytes(name, file, BigInt(stats.size));
    const head = await firstBytes(bytes, 1024);
    const fingerprint = createHash('sha256').update(`${stats.size} ${stats.mtimeMs} `).update(head).digest('hex');
    return { bytes, fingerprint, close: () => handle.close() };
  } catch (error) {
    await file?.close();
    throw error instanceof PrandError ? error : readFailure(path, error);
  }
}
