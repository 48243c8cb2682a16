// Input that is in doubt, damaged or compressed is refused with its cure, and sound binary never is.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { deflateSync, gzipSync } from 'node:zlib';
import { bytesOf, prand, scratch, wordsOf } from '../../../support/common.js';
import { bitString, bytes, cut, hex, lines, list, npy, read, refused, words, wordsIn } from '../../../support/forms.js';
import { withTestable } from '../../../support/sources.js';

const cwd = scratch();
const changed = (values, index, value) => lines(values.with(index, value));

test('compressed data is never tested, and the command in the refusal works', async () => {
  fs.writeFileSync(join(cwd, 'plain'), bytes);
  const packers = {
    'a b.xz': 'xz < plain',
    'a.lzma': 'xz --format=lzma < plain',
    'a.bz2': 'bzip2 < plain',
    'a.zst': 'zstd < plain',
    'a.tar': 'tar -c plain',
    'a.tgz': 'tar -cz plain',
    'a.tar.xz': 'tar -cJ plain',
    '-twice.gz': 'gzip < plain | gzip',
    'a.npz': 'python3 -m zipfile -c z.zip plain && cat z.zip',
  };
  for (const [file, packer] of Object.entries(packers)) {
    fs.writeFileSync(join(cwd, file), execFileSync('sh', ['-c', packer], { cwd }));
    const { message } = await read({ file, cwd }).then(
      () => assert.fail(file),
      (error) => error,
    );
    const exec = execFileSync('sh', ['-c', `printf %s ${/--exec (.*) \(/.exec(message)[1]}`], { encoding: 'utf8' });
    assert.deepEqual(await wordsIn({ exec, cwd }), list, exec);
  }
  await refused(deflateSync(bytes), {}, /zlib data/);
  await refused(gzipSync(bytes).toString('base64'), {}, /gzip data as base64.*base64 -d \| gzip -dc/);
  await refused(gzipSync(bytes).subarray(0, 5000), {}, /damaged or cut short/);
  await refused(bytes, { gzip: true }, /not gzip/);
});

test('biased bits that gzip makes look random fail, and only --input-format binary tests the packed bytes', async () => {
  const coins = wordsOf('philox', {}, 400000).map((word) => Number(word < 0.3 * 2 ** 32));
  const input = gzipSync(Buffer.from(cut(coins.join(''), 8).map((byte) => parseInt(byte, 2))));
  const run = await prand('crush --stdin --battery alphabit --nb 2^14', { input });
  assert.equal(run.status, 1);
  assert.match(run.text().replace(/\s+/g, ' '), /unpacked from gzip.*30(\.\d)?% of its bits are ones/);
  const forced = await read(input, { inputFormat: 'binary' });
  assert.deepEqual([forced.words[0], forced.format], [input.readUInt32LE(0), { inputFormat: 'binary' }]);
  assert.deepEqual((await read(bytes, { inputFormat: 'binary', width: 32 })).format, {});
  assert.deepEqual(
    await wordsIn(gzipSync('1234'.repeat(2)), { inputFormat: 'binary', gzip: true }),
    [0x34333231, 0x34333231],
  );
});

test('sound binary stays binary, whatever its first few bytes', async () => {
  const starts = [
    '1f8b',
    '1f8b08',
    '1f8b0800',
    '1f9d90',
    '789c',
    '7801',
    'fffe',
    'feff',
    'efbbbf',
    '3100',
    '0031',
    '425a68',
    '504b',
    '5d0000',
  ];
  const sound = bytesOf(wordsOf('philox', {}, 256 * 20));
  for (const start of starts) {
    for (let i = 0; i < 20; i++) {
      const content = Buffer.concat([
        Buffer.from(start, 'hex'),
        sound.subarray(1024 * i, 1024 * i + (i % 2 ? 1024 : 64)),
      ]);
      assert.deepEqual((await read(content)).format, {}, start);
    }
  }
  for (const stuck of ['U', 'A\n', '\0', '\xff'])
    assert.deepEqual((await read(Buffer.from(stuck.repeat(2000), 'latin1'))).format, {});
});

test('a form in doubt names the options that settle it', async () => {
  await refused(`draw,value\n${lines(list.map((word, i) => `${i},${word}`))}`, {}, /--column .*"value"/);
  await refused(lines(list.map((word, i) => `${i} ${word}`)), {}, /looks like an index: give --column/);
  await refused(lines(list.map((word) => `Random number: ${word}`)), {}, /--column 3/);
  await refused(
    `draw,value\n${lines(list.map((word, i) => `${i},${word}`))}`,
    { column: 'valeu' },
    /did you mean value/,
  );
  await refused(lines(list.map((word) => word.toLocaleString('en'))), {}, /one number with separators or several/);
  await refused(lines(list.map((word) => word.toExponential(5))), {}, /lost its last digits/);
  await refused(lines(list.map((word) => word.toString(2))), {}, /without their leading zeros/);
  await refused(list.join(''), {}, /long string of decimal digits/);
  await refused(bytes.toString('base64').replace(/[+/]/g, ''), {}, /--input-format base64/);
  await refused(
    'Usage: generate [options] SEED\nWrites random numbers.\n',
    {},
    /line 1 .*"Usage.*--input-format binary/,
  );
});

test('later data that contradicts the first is refused by its line', async () => {
  const [hexes, bits, floats] = [
    list.map((word) => hex(word)),
    cut(bitString(words, 32), 32),
    list.map((word) => (word + 0.37) / 2 ** 32),
  ];
  for (const index of [0, 5, 3000]) {
    const at = (problem) => new RegExp(`^line ${index + 1} of the input: .*${problem}`);
    await refused(changed(list, index, '12345x789'), {}, at('not an integer'));
    await refused(changed(list, index, '1234abcd'), {}, at('--input-format hex'));
    await refused(changed(list, index, 2 ** 32), {}, at('--width 64'));
    await refused(changed(list, index, -(2 ** 31) - 1), {}, at('does not fit'));
    await refused(changed(list, index, 0.5).replaceAll('\n', '\r\n'), {}, at('"0.5"'));
    await refused(changed(hexes, index, '123456789').replaceAll('\n', '\r'), {}, at('does not fit'));
    await refused(changed(bits, index, '0120'), {}, at('0 and 1'));
    await refused(changed(floats, index, 1), {}, at('not in \\[0, 1\\)'));
    await refused(changed(floats, index, 'nan'), {}, at('not a float'));
  }
  const table = list.map((word, i) => `${i},${word}`);
  await refused(changed(table, 2000, '2000,'), { column: 2 }, /line 2001 .*column 2 is empty/);
  await refused(changed(table, 2000, '1,2,3'), { column: 2 }, /line 2001 .*this one has 3/);
  await refused(changed(table, 2000, '#N/A,#N/A'), { column: 2 }, /line 2001 .*"N\/A"/);
  await refused(JSON.stringify([null, ...list]), {}, /line 1 .*"null"/);
  await refused(
    lines(floats.map((value, i) => (i < 2000 ? value : value.toFixed(4)))),
    {},
    /line 2064 .*fewer decimals/,
  );
  await refused(changed(cut(bytes.toString('hex'), 64), 300, 'abc'), {}, /line 302 .*odd number of digits/);
  await refused(`[${list.slice(0, 500)}, ..., ${list.slice(-3)}]`, {}, /left out/);
  // A run that ends before the fault never meets it.
  assert.deepEqual(await wordsIn(`${lines(list)}Done.\n`, {}, { count: 3072 }), list);
});

test('options that do not fit the form are refused', async () => {
  await refused(bytes, { bits: 31 }, /does not fit in --bits 31/);
  await refused(bytes, { bits: 48 }, /--width 64/);
  await refused(bytes, { bits: 64, width: 64 }, /from 1 to 63/);
  await refused(bytes, { bits: 48, width: 64, view: 'high' }, /--bits .*--view high/);
  await refused(bytes, { view: 'low' }, /--width 64/);
  await refused(bytes, { column: 1 }, /--column does not apply/);
  await refused(bytes, { align: 'top' }, /--align is for narrow/);
  await refused(bytes, { inputFormat: 'f64' }, /not in \[0, 1\)/);
  await refused(bytes, { inputFormat: 'npy' }, /not a NumPy array/);
  await refused(lines(list), { endian: 'big' }, /--endian does not apply/);
  await refused(npy('<c8', bytes), {}, /dtype "<c8"/);
  await refused(npy('<u4', bytes), { width: 64 }, /has 32-bit values/);
  assert.match((await read(npy('<u4', bytes, '(3, 1024)', 'True'))).notes[0], /Fortran order/);
});

function endless(start, piece) {
  const source = { given: 0 };
  source[Symbol.iterator] = function* () {
    for (let next = Buffer.from(start); ; next = Buffer.from(piece)) {
      source.given += next.length;
      yield next;
    }
  };
  return source;
}

test('an endless token or header is refused quickly', async () => {
  const cases = [
    [endless(lines(list), '7'.repeat(1000)), {}, /line 3073 .*token is over 4096/],
    [endless('', '# a comment that is one of very many lines\n'), {}, /limit of a header/],
    [endless(`i,x\n${lines(list.map((word) => `1,${word}`))}`, '1,'.repeat(500)), { column: 'x' }, /row is over 65536/],
    [endless(Buffer.from('\x93NUMPY\x02\0\xff\xff\xff\x7f', 'latin1'), ' '.repeat(1000)), {}, /limit is 65536/],
  ];
  for (const [source, options, message] of cases) {
    await refused(source, options, message);
    assert.ok(source.given < 2e5, String(message));
  }
});

test('a slow source is not asked for more than a few kilobytes before its first word', async () => {
  for (const [content, most] of [
    [bytes, 1024],
    [lines(list), 4096],
    [bytes.toString('base64'), 4096],
    [bitString(words, 32), 4096],
  ]) {
    async function* stalling() {
      yield Buffer.from(content).subarray(0, most);
      await new Promise(() => {});
    }
    const first = await withTestable(stalling(), {}, (source) => source.read(0n, 1)[Symbol.asyncIterator]().next());
    assert.deepEqual([...first.value], [list[0]]);
  }
});
