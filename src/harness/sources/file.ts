// A file as a source. A binary one is seekable; anything else is read in order.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { PrandError, quote } from '../../base/errors.js';
import { readFailure } from '../../files/failure.js';
import type { SourceInfo } from '../results/result.js';
import { applyView, bytesPerValue, bytesPerWord, bytesShortage, HEAD_BYTES, refuseText } from './binary.js';
import { fifoBytes, readableBytes } from './pipes.js';
import { byteSource } from './sequential.js';
import { CHUNK_WORDS, type Source } from './source.js';

function binaryFile(file: FileHandle, name: string, size: number, info: SourceInfo): Source {
  const valueBytes = bytesPerValue(info);
  const wordsPerValue = valueBytes / bytesPerWord(info);
  const length = Math.floor(size / valueBytes) * wordsPerValue;
  return {
    info,
    seekable: true,
    length: BigInt(length),
    async *read(start, count) {
      const buffer = new Uint32Array(CHUNK_WORDS);
      const end = Math.min(length, Number(start) + count);
      for (let position = Number(start); position < end;) {
        const value = Math.floor(position / wordsPerValue);
        const { bytesRead } = await file.read(buffer, 0, buffer.byteLength, value * valueBytes);
        if (bytesRead < valueBytes) return;
        const halves = buffer.subarray(0, (bytesRead - (bytesRead % valueBytes)) / 4);
        const words = applyView(halves, info).subarray(position % wordsPerValue, end - value * wordsPerValue);
        position += words.length;
        yield words;
      }
    },
    shortage: (end, exact) => Promise.resolve(bytesShortage(name, BigInt(size), end, exact, info)),
    close: () => file.close(),
  };
}

export async function fileSource(path: string, info: SourceInfo): Promise<Source> {
  const name = `the file ${quote(info.file, 400)}`;
  let file: FileHandle | undefined;
  try {
    const stats = fs.statSync(path);
    if (stats.isFIFO()) return byteSource(fifoBytes(name, path), info);
    if (stats.isDirectory()) throw new Error('it is a folder');
    file = await fs.promises.open(path);
    if (!stats.isFile()) return byteSource(readableBytes(name, file.createReadStream()), info);

    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    const head = buffer.subarray(0, bytesRead);
    const fingerprint = createHash('sha256').update(`${stats.size} ${stats.mtimeMs} `).update(head).digest('hex');
    if (info.inputFormat === 'text') {
      return { ...byteSource(readableBytes(name, file.createReadStream({ start: 0 })), info), fingerprint };
    }
    refuseText(head);
    return { ...binaryFile(file, name, stats.size, info), fingerprint };
  } catch (error) {
    await file?.close();
    throw error instanceof PrandError ? error : readFailure(path, error);
  }
}
