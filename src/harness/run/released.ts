// How version 0.1.1 recognised a file and named its folder, so that its runs still resume.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { resolve } from 'node:path';
import type { Identified } from './folder-name.js';
import type { RunRequest } from './request.js';

/** What 0.1.1 would have put in the manifest of this run, if it is of a regular file, and when the file last changed. */
export function asReleased({ source, setting }: RunRequest): (Identified & { changedAt: number }) | undefined {
  const { origin, format, skip } = source;
  if (origin.kind !== 'file') return undefined;
  const [path, head] = [resolve(origin.cwd, origin.path), Buffer.alloc(1024)];
  let stats: fs.Stats, length: number;
  try {
    if (!(stats = fs.statSync(path)).isFile()) return undefined;
    const fd = fs.openSync(path, 'r');
    length = fs.readSync(fd, head);
    fs.closeSync(fd);
  } catch {
    // Opening the source will say what is wrong.
    return undefined;
  }
  const hash = createHash('sha256').update(`${stats.size} ${stats.mtimeMs} `).update(head.subarray(0, length));
  return {
    ...setting,
    // The order of these keys is part of the folder's name.
    source: {
      file: origin.path,
      ...(format.width === 64 && { width: 64, view: format.view ?? 'both' }),
      ...(format.inputFormat === 'text' && { inputFormat: 'text' }),
      ...{ bits: format.bits, skip: String(skip), reverseBits: format.reverseBits },
    },
    fingerprint: hash.digest('hex'),
    changedAt: stats.ctimeMs,
  };
}
