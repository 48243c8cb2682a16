// What a gross failure looks like, and that the option which its note names does cure it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runBattery } from '../../../dist/index.js';
import { bytesOf, wordsOf } from '../../support/common.js';
import { inPieces, lines } from '../../support/forms.js';
import { withTestable } from '../../support/sources.js';

const words = wordsOf('philox', {}, 20000);
const [bytes, list] = [bytesOf(words), [...words]];
const uniform = list.map((word) => (word + 0.37) / 2 ** 32);
const dice = uniform.map((value) => 1 + Math.floor(6 * value));
const latin = bytes.toString('latin1');

const notesOn = (content, options = {}) =>
  withTestable(inPieces(ArrayBuffer.isView(content) ? bytesOf(content) : content), options, async (source) => {
    for await (const chunk of source.read(0n, Infinity)) assert.ok(chunk);
    return (await source.diagnose()).join('\n');
  });

test('data in another form gets the options that read it, and then no note', async () => {
  const cases = [
    [words.map((word) => word >>> 1), /high bit of every 32-bit value is 0/, '--bits 31'],
    [BigUint64Array.from(list, BigInt), /high 32 bits of every 64-bit value are 0/, '--width 64 --bits 32'],
    [bytes.map((byte) => byte & 1), /one bit a byte/, '--width 8 --bits 1'],
    [
      bytesOf(Uint16Array.from(list, (word) => word >>> 20)).swap16(),
      /big-endian/,
      '--width 16 --endian big --bits 12',
    ],
    [Float64Array.from(uniform), /doubles in \[0, 1\)/, '--input-format f64'],
    [bytesOf(Float64Array.from(uniform)).swap64(), /big-endian doubles/, '--input-format f64 --endian big'],
    [Float32Array.from(uniform), /single-precision/, '--input-format f32'],
    [Uint8Array.from(dice), /small alphabet, as of dice/, '--width 8 --range 1..6'],
    [lines(dice), /dice/, '--range 1..6'],
    [lines(uniform.map((value) => Math.floor(100 * value))), /100 values 0 to 99/, '--range 0..99'],
    [lines(bytes), /high 24 bits/, '--bits 8'],
    [lines(new Int16Array(words.buffer)), /signed values of 16 bits/, '--bits 16'],
  ];
  for (const [content, finding, flags] of cases) {
    const note = await notesOn(content);
    assert.match(note, finding);
    assert.ok(note.endsWith(`ry ${flags}`), note);
    const options = [...flags.replace('input-f', 'inputF').matchAll(/--(\S+) (\S+)/g)].map(([, key, value]) => [
      key,
      value,
    ]);
    assert.equal(await notesOn(content, Object.fromEntries(options)), '', flags);
  }
});

test('damage, repeats and bad bits are named', async () => {
  const codePage = latin.replace(/[\x80-\xff]/g, (character) => String.fromCharCode(0x2480 + character.charCodeAt(0)));
  const cases = [
    [Buffer.from(latin.replaceAll('\n', '\r\n'), 'latin1'), /CRLF/],
    [Buffer.from(`\ufeff${latin}`, 'utf16le'), /UTF-16/],
    [Buffer.from(codePage, 'utf16le'), /UTF-16/],
    [Buffer.from(latin), /UTF-8/],
    [bytes.filter((byte) => byte !== 0x11 && byte !== 0x13), /0x11, 0x13 never occur/],
    [words.map((word) => word | 3), /low 2 bits of every 32-bit value are constant/],
    [words.map((word, i) => (word & ~1) | (i % 2)), /low bit of the 32-bit values has the period 2/],
    [words.map((word) => word & ~512), /\.{22}0\.{9}$/],
    [words.map((word, i) => (i % 4 ? word : word | 128)), /bit 7 \(62\.\d% ones\)/],
    [words.map((_, i) => words[i % 1000]), /period of 4000 bytes \(1000 words\)/],
    [lines(list.map((_, i) => list[i < 500 ? i : 500 + (i % 77)])), /from value 500 on, .*period of 77 values/],
    [
      Buffer.concat([bytes.subarray(0, 50000), bytes.subarray(1001, 1101), bytes.subarray(50000)]),
      /block of 100 bytes at byte 1001 is repeated at byte 50000/,
    ],
    [Buffer.concat([bytes.subarray(0, 2500), Buffer.alloc(9000)]), /from byte 2500 on, every byte is the same/],
    [lines(list.map((word) => word % 1e6)), /lies from \d+ to 999\d{3}.*--range/],
  ];
  for (const [content, finding] of cases) assert.match(await notesOn(content), finding);
  assert.match(await notesOn(lines(list), { inputFormat: 'binary' }), /looks like text.*drop --input-format binary/);
});

test('sound data of any length and width gets no note', async () => {
  for (let stream = 0; stream < 60; stream++) {
    const sound = wordsOf('philox', { stream }, 128 << (stream % 8));
    const bits = 1 + (stream % 31);
    assert.equal(await notesOn(sound, { width: 8 << (stream % 4) }), '', `stream ${stream}`);
    assert.equal(
      await notesOn(
        sound.map((word) => word >>> (32 - bits)),
        { bits },
      ),
      '',
      `${bits} bits`,
    );
  }
});

test('the verdict stands, with the note beside it', async () => {
  const { verdict, notes } = await runBattery([bytesOf(Float64Array.from(uniform))], {
    battery: 'alphabit',
    nb: 2 ** 16,
  });
  assert.equal(verdict, 'fail');
  assert.match(notes.join('\n'), /--input-format f64/);
});
