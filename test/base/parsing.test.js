// Integers, sizes and names as users type them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { openStream } from '../../dist/index.js';
import { formatInteger, parseInteger, parseSize } from '../../dist/base/integers.js';
import { refuses } from '../support/common.js';

test('integers are exact in every spelling', () => {
  const spellings = {
    42: 42n,
    '1e9': 10n ** 9n,
    '2^64': 2n ** 64n,
    '2^64-1': 2n ** 64n - 1n,
    '0xff': 255n,
    '1_000': 1000n,
    '4.8e37': 48n * 10n ** 36n,
    '9007199254740993': 2n ** 53n + 1n,
  };
  for (const [text, value] of Object.entries(spellings)) assert.equal(parseInteger(text, 'n'), value);
  for (const bad of ['', '-1', '1.5', '1e-3', '12abc', '_1', '0x', '2^2-9', '1,000', 1.5, -1, NaN, null])
    refuses(() => parseInteger(bad, 'n'), /^n must be/);
  for (const huge of ['2^99999999999', '1e999999999', '9'.repeat(1e6)])
    refuses(() => parseInteger(huge, 'n'), /too large/);
  refuses(() => parseInteger(2 ** 53, 'n'), /bigint/);
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 200n), (n) => parseInteger(formatInteger(n), 'n') === n),
    { seed: 1 },
  );
});

test('sizes follow coreutils', () => {
  const sizes = {
    '64KiB': 65536n,
    '10MB': 10n ** 7n,
    '1G': 2n ** 30n,
    '1.5k': 1536n,
    '7B': 7n,
    '1e3': 1000n,
    '0x1b': 27n,
  };
  for (const [text, value] of Object.entries(sizes)) assert.equal(parseSize(text, 'size'), value);
  for (const bad of ['0.1K', 'MB', '1X']) refuses(() => parseSize(bad, 'size'), /whole number of bytes/);
});

test('names ignore case, and a misspelling gets a suggestion', () => {
  const names = { 'GM55.4': 'gm55', 'GQ58.1': 'gq58x1', 'GM29.1': 'gm29', MRG32K3A: 'mrg32k3a', philox: 'philox4x32' };
  for (const [spelt, name] of Object.entries(names)) assert.equal(openStream(spelt).address.generator, name);
  refuses(() => openStream('mrg32ka'), /did you mean mrg32k3a/);
  refuses(() => openStream('gm55', { steam: 1 }), /"steam".*did you mean stream/);
});
