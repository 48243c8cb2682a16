// Sources that can only be read in order: pipes, commands, functions, text.
import { RunError } from '../../base/errors.js';
import type { InputFormat, SourceInfo } from '../results/result.js';
import { binaryWords, bytesShortage, refuseText, withWholeHead } from './binary.js';
import type { Source } from './source.js';
import { textWords } from './text.js';

/**
 * A worker is sent more words than it turns out to need: what fits in its pipe and its block. The next test starts
 * among those, so this many are kept. No word is ever tested twice.
 */
const KEPT_WORDS = 1 << 22;

/** Gives `Source.read` over chunks that come once. The chunks must not be reused by their maker. */
function inOrder(chunks: AsyncIterator<Uint32Array>): { read: Source['read']; total(): bigint } {
  const kept: { start: bigint; words: Uint32Array }[] = [];
  let total = 0n;
  let ended = false;
  let pending: Promise<void> | undefined;
  let reader = 0;

  async function pull(): Promise<void> {
    const next = await chunks.next();
    if (next.done) {
      ended = true;
    } else if (next.value.length > 0) {
      while (kept.length > 1 && total - kept[1].start > KEPT_WORDS) kept.shift();
      kept.push({ start: total, words: next.value });
      total += BigInt(next.value.length);
    }
    // After a failure the promise stays, so that every later reader gets the same error.
    pending = undefined;
  }

  async function* read(start: bigint, count: number): AsyncGenerator<Uint32Array> {
    const turn = ++reader;
    // An earlier reader may still be waiting for words that its test no longer needs.
    for (let position = start, left = count; left > 0 && turn === reader;) {
      if (position >= total) {
        if (ended) return;
        await (pending ??= pull());
        continue;
      }
      const chunk = kept.findLast((each) => each.start <= position);
      if (!chunk) throw new RunError('the input cannot go back to words that have passed');
      const words = chunk.words.subarray(Number(position - chunk.start)).subarray(0, left);
      position += BigInt(words.length);
      left -= words.length;
      yield words;
    }
  }
  return { read, total: () => total };
}

export interface ByteStream {
  /** For messages, such as `standard input`. */
  readonly name: string;
  readonly pieces: AsyncIterable<Uint8Array>;
  /** After the end: what went wrong with the producer, if anything. */
  failure?(): Promise<string | undefined>;
  close(): Promise<void>;
}

export function byteSource(bytes: ByteStream, info: SourceInfo & InputFormat): Source {
  const text = info.inputFormat === 'text';
  let received = 0n;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const piece of bytes.pieces) {
      received += BigInt(piece.length);
      yield piece;
    }
  }
  const pieces = withWholeHead(counted(), text ? () => undefined : refuseText);
  const words = inOrder(text ? textWords(pieces, info) : binaryWords(pieces, info));
  return {
    info,
    seekable: false,
    read: words.read,
    async shortage(end, exact) {
      const failure = await bytes.failure?.();
      const short = text
        ? wordsShortage(bytes.name, words.total(), end, exact)
        : bytesShortage(bytes.name, received, end, exact, info);
      return failure ? `${failure}\n${short}` : short;
    },
    close: () => bytes.close(),
  };
}

function wordsShortage(what: string, has: bigint, end: bigint, exact: boolean): string {
  const needed = `${exact ? '' : 'about '}${end} (${4n * end} bytes as binary)`;
  return `${what} ended after ${has} words, and this run needs ${needed}; input is never rewound`;
}
