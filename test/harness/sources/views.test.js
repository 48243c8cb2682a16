// Halves, reversal, and the packing and alignment of narrow values.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatFlags } from '../../../dist/harness/results/format.js';
import { runBattery } from '../../../dist/index.js';
import { scratch, wordsOf } from '../../support/common.js';
import { binary, bitString, bytes, inPieces, lines, list, narrow, packed, read, wordsIn } from '../../support/forms.js';
import { withTestable } from '../../support/sources.js';

const file = join(scratch(), 'input');
const mirror = (value, bits) => BigInt(`0b${[...bitString([value], bits)].reverse().join('')}`);
const mirrored = (word) => Number(mirror(word, 32));

/** The content as a file and as a pipe. */
function* sources(content) {
  fs.writeFileSync(file, content);
  yield { file };
  yield inPieces(content, [1021, 3]);
}

test('views and reversal, without a trailing part of a value', async () => {
  const content = Buffer.concat([bytes, Buffer.from([1, 2, 3, 4, 5])]);
  const views = { both: list, low: list.filter((_, i) => i % 2 === 0), high: list.filter((_, i) => i % 2 === 1) };
  for (const [view, expected] of Object.entries(views)) {
    for (const reverseBits of [false, true]) {
      for (const source of sources(content)) {
        const found = await wordsIn(source, { width: 64, view, reverseBits }, { start: 3n });
        assert.deepEqual(
          found,
          expected.slice(3).map((word) => (reverseBits ? mirrored(word) : word)),
        );
      }
    }
  }
  assert.deepEqual(await wordsIn(bytes, { width: 8, reverseBits: true }), list.map(mirrored));
});

test('values of every size are packed end to end, from any word', async () => {
  for (let bits = 1; bits < 64; bits++) {
    const values = narrow(bits).slice(0, 700);
    const widths = fc.constantFrom(...[8, 16, 32, 64].filter((width) => width >= bits));
    const property = fc.asyncProperty(
      widths,
      fc.boolean(),
      fc.nat(30 * bits),
      fc.nat(300),
      async (width, reverseBits, start, count) => {
        const expected = packed(reverseBits ? values.map((value) => mirror(value, bits)) : values, bits);
        for (const source of sources(binary(values, width))) {
          const found = await wordsIn(source, { width, bits, reverseBits }, { start: BigInt(start), count });
          assert.deepEqual(found, expected.slice(start, start + count));
        }
      },
    );
    await fc.assert(property, { seed: bits, numRuns: 3 });
  }
});

test('narrow values stay at the top only for the Crush batteries, for 0.1.1, or when asked', async () => {
  const cases = [
    [31, {}, 'crush', 'top'],
    [30, {}, 'crush', 'top'],
    [29, {}, 'crush', 'packed'],
    [31, {}, 'packed', 'packed'],
    [31, { reverseBits: true }, 'crush', 'packed'],
    [31, { align: 'packed' }, 'crush', 'packed'],
    [8, { align: 'top' }, 'packed', 'top'],
    [31, {}, 'released-crush', 'top'],
    [31, {}, 'released', 'top', true],
    [24, { reverseBits: true }, 'released-crush', 'top', true],
    [24, { align: 'packed' }, 'released', 'packed'],
  ];
  for (const [bits, options, alignment, align, noted = false] of cases) {
    const values = list.map((word) => word >>> (32 - bits));
    const atTop = values
      .map((value) => (value << (32 - bits)) >>> 0)
      .map((word) => (options.reverseBits ? mirrored(word) : word));
    const expected =
      align === 'top' ? atTop : packed(options.reverseBits ? values.map((value) => mirror(value, bits)) : values, bits);
    const found = await read(binary(values, 32), { bits, ...options }, { alignment });
    assert.deepEqual([found.format.align, found.notes.length > 0, found.words], [align, noted, expected]);
    assert.deepEqual(await wordsIn(binary(values, 32), found.format), expected);
  }
  const old = await read('type: d\nnumbit: 31\n1', { inputFormat: 'text' }, { alignment: 'released' });
  assert.deepEqual([old.words, old.format], [[2], { inputFormat: 'text', align: 'top' }]);
  assert.deepEqual((await read(bytes, { bits: 32 })).format, { bits: 32 });
  assert.deepEqual(
    [{ bits: 24 }, { bits: 32 }, { bits: 24, align: 'packed' }].map((format) => formatFlags(format).align),
    ['top', undefined, 'packed'],
  );
});

test('sound narrow values do not fail on padding', async () => {
  const sound = wordsOf('philox', {}, 30000);
  for (const [bits, reverseBits] of [
    [24, false],
    [31, true],
  ]) {
    const options = { battery: 'alphabit', nb: 2 ** 16, bits, reverseBits };
    assert.equal(
      (
        await runBattery(
          sound.map((word) => word >>> (32 - bits)),
          options,
        )
      ).verdict,
      'pass',
    );
  }
});

test('a shortage counts the bytes of the input, or else its words', async () => {
  const shortage = (source, options) =>
    withTestable(source, options, async (opened) => {
      for await (const chunk of opened.read(0n, 5000)) assert.ok(chunk.length <= 5000);
      return opened.shortage(5000n, true);
    });
  for (const source of sources(binary(narrow(12), 16))) {
    assert.match(
      await shortage(source, { width: 16, bits: 12 }),
      /ended after 16384 bytes, and this run needs 26668 bytes/,
    );
  }
  assert.match(
    await shortage(inPieces(lines(narrow(12))), { bits: 12 }),
    /ended after 3072 words, and this run needs 5000 /,
  );
});
