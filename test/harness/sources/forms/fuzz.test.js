// Seeded properties of the decoders: the right words or an InputError, never a crash or a silent misread.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { InputError } from '../../../../dist/index.js';
import { bytes, inPieces, lines, list, packed, RAW, read, TEXTS, wordsIn } from '../../../support/forms.js';

const check = (numRuns, ...args) => fc.assert(fc.asyncProperty(...args), { seed: 2026, numRuns });
const ALL = {
  ...TEXTS,
  ...Object.fromEntries(Object.entries(RAW).map(([name, form]) => [`raw ${name}`, form])),
  gzip: [gzipSync(bytes)],
};
const anyForm = fc.constantFrom(...Object.keys(ALL));

const orRefusal = (promise) =>
  promise.catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });

test('the words do not depend on how the input is cut into pieces', async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 4 });
  for (const [name, [content, , options]] of Object.entries(ALL)) {
    await check(2, sizes, fc.integer({ min: 300, max: 3000 }), async (small, large) => {
      assert.deepEqual(await wordsIn(inPieces(content, [...small, large]), options), list, name);
    });
  }
});

test('an input that is cut short gives its first words', () =>
  check(200, anyForm, fc.double({ min: 0.1, max: 1, noNaN: true }), async (name, share) => {
    const [content, , options] = ALL[name];
    const found = (await orRefusal(wordsIn(Buffer.from(content).subarray(0, share * content.length), options))) ?? [];
    // A number that is cut is a smaller number.
    const sure = Math.max(0, found.length - (name in TEXTS ? 2 : 0));
    assert.deepEqual(found.slice(0, sure), list.slice(0, sure));
  }));

test('a character that belongs to no number is refused, wherever it is among the values', () =>
  check(
    300,
    fc.constantFrom(...Object.keys(TEXTS)),
    fc.nat(),
    fc.constantFrom(...'?@$~é\0'),
    async (name, place, stray) => {
      const [content, , options] = TEXTS[name];
      const at = 300 + (place % (content.length - 700));
      // A NUL among the first bytes makes the input binary.
      fc.pre(stray !== '\0' || at > 1024);
      const found = await orRefusal(wordsIn(content.slice(0, at) + stray + content.slice(at), options));
      // It may also fall in a comment, in another column or after the last digits of a dump's row.
      if (found) assert.deepEqual(found, list);
    },
  ));

test('no damage and no options crash a decoder', () => {
  const options = fc.record(
    {
      inputFormat: fc.constantFrom('text', 'bits', 'hex', 'base64', 'float', 'f64', 'f32', 'npy'),
      width: fc.constantFrom(8, 16, 32, 64),
      bits: fc.integer({ min: 1, max: 63 }),
      column: fc.constantFrom(1, 2, 'x', 'all'),
      range: fc.constantFrom('0..1', '0..4294967295', '0..3999999999'),
      endian: fc.constant('big'),
      reverseBits: fc.constant(true),
    },
    { requiredKeys: [] },
  );
  const one = fc.tuple(options, fc.nat(6)).map(([all, i]) => Object.fromEntries(Object.entries(all).slice(i, i + 2)));
  const character = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n\r ,;"#[]*-.0xe=:')));
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(130), fc.nat(5000)), character), { maxLength: 6 });
  return check(1000, anyForm, fc.oneof(fc.nat(200), fc.nat(5000)), edits, one, async (name, length, changes, given) => {
    const content = Buffer.from(ALL[name][0].slice(0, length));
    for (const [at, byte] of changes) content[at] = byte;
    const found = await orRefusal(read(content, { ...ALL[name][2], ...given }));
    if (found) assert.deepEqual(await wordsIn(content, found.format), found.words);
  });
});

test('integers of any size, sign and radix are exact', () => {
  const sized = fc.integer({ min: 2, max: 64 }).chain((bits) => {
    const value = fc.bigInt({ min: -(2n ** BigInt(bits - 1)), max: 2n ** BigInt(bits) - 1n });
    return fc.tuple(fc.constant(bits), fc.array(value, { minLength: 32, maxLength: 32 }));
  });
  return check(300, sized, fc.boolean(), async ([bits, values], prefixed) => {
    const spell = (value) =>
      prefixed ? `${value < 0 ? '-' : ''}0x${(value < 0 ? -value : value).toString(16)}` : value;
    const text = (all) => `type: d\n${lines(all.map(spell))}`;
    const options = bits === 64 ? { width: 64 } : { bits };
    const expected = packed(
      values.map((value) => BigInt.asUintN(bits, value)),
      bits,
    );
    assert.deepEqual(
      await wordsIn(text(values), options),
      bits === 64 ? expected.map((_, i) => expected[i ^ 1]) : expected,
    );
    for (const beyond of [2n ** BigInt(bits), -(2n ** BigInt(bits - 1)) - 1n, 2n ** 64n + 5n]) {
      await assert.rejects(wordsIn(text([...values, beyond]), options), /line 34 .*does not fit/);
    }
  });
});
