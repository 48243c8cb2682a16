// Words as decimal text.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { encoder } from '../../dist/output/formats.js';
import { wordsOf } from '../support/common.js';

test('words of every length are written as JavaScript writes them', () => {
  const round = [...Array.from({ length: 10 }, (_, i) => 10 ** i), ...Array.from({ length: 43 }, (_, i) => i * 1e8)];
  const words = Uint32Array.from([
    ...[...round, 2 ** 31].flatMap((word) => [word - 1, word, word + 1]),
    ...wordsOf('philox', {}, 100000).map((word, i) => word >>> (i % 2 ? 0 : i / 2)),
  ]);
  for (const some of [words, words.subarray(0, 0), new Uint32Array(3).fill(-1)]) {
    const text = Buffer.from(encoder('text', 'u32', 1, some.length)(some)).toString('latin1');
    assert.equal(text, Array.from(some, (word) => `${word}\n`).join(''));
  }
});
