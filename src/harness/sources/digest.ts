// Telling later whether a stretch of words is still the same.
import { createHash } from 'node:crypto';
import type { Source } from './source.js';

/** The SHA-256 of the words as little-endian bytes. Every word counts, so one changed word in a billion is seen. */
export async function digestWords(
  source: Source,
  { startWord, words }: { startWord: string; words: string | number },
  signal?: AbortSignal,
): Promise<string> {
  const hash = createHash('sha256');
  let chunks = 0;
  for await (const chunk of source.read(BigInt(startWord), Number(words))) {
    hash.update(chunk);
    // A built-in stream never waits, and a signal is heard only between turns of the event loop.
    if (++chunks % 64 === 0) await new Promise(setImmediate);
    signal?.throwIfAborted();
  }
  signal?.throwIfAborted();
  return hash.digest('hex');
}
