// Equal data gives equal words, in any form and from any kind of source.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { openStream, runBattery, writeStream } from '../../../../dist/index.js';
import { essentials, PRAND, scratch, shell, wordsOf } from '../../../support/common.js';
import { bytes, inPieces, lines, list, RAW, read, refused, TEXTS, words, wordsIn } from '../../../support/forms.js';

const cwd = scratch();
const file = join(cwd, 'input');

function saved(content) {
  fs.writeFileSync(file, content);
  return { file };
}

test('every spelling gives the words, and so does the format that is stored for it', async () => {
  for (const [name, [content, form, options]] of [...Object.entries(TEXTS), ...Object.entries(RAW)]) {
    const found = await read(content, options).catch((error) => assert.fail(`${name}: ${error.stack}`));
    assert.deepEqual([found.words, found.format.inputFormat], [list, form], name);
    const again = await read(saved(content), found.format, { start: 1001n, count: 777 });
    assert.deepEqual([again.words, again.format], [list.slice(1001, 1778), found.format], name);
    assert.equal(again.seekable, Buffer.isBuffer(content), name);
  }
});

test('a text reads the same with other line ends and encodings, and inside gzip', async () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const ways = [
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => text.replaceAll('\n', '\r'),
    (text) => utf16(`\ufeff${text}`),
    (text) => utf16(text).swap16(),
    (text) => gzipSync(text, { level: 1 }),
  ];
  for (const [name, [content, , options]] of Object.entries(TEXTS)) {
    for (const [i, way] of ways.entries())
      assert.deepEqual(await wordsIn(way(content), options), list, `${name}, ${i}`);
  }
  assert.deepEqual(await wordsIn(Buffer.from(`Zufallszahlen für März\n${lines(list)}`, 'latin1')), list);
});

test('the dumps of xxd, hexdump and od are undone, or refused', async () => {
  // The zeros become a `*`, and the last group is padded.
  const content = Buffer.concat([bytes.subarray(0, 4096), Buffer.alloc(1e6), bytes.subarray(4096, 8198)]);
  const dump = (command, input = content) => execFileSync('sh', ['-c', command], { input, maxBuffer: 1e8 });
  const expected = await wordsIn(content);
  for (const command of [
    'xxd -a',
    'xxd -a -e',
    'xxd -a -u -g1 -c 20',
    'hexdump',
    'hexdump -C',
    'od -x',
    'od -Ad -tx8',
    'od -Ax -tx1z',
  ]) {
    const found = await wordsIn(dump(command));
    assert.ok(
      Buffer.from(Uint32Array.from(found).buffer).equals(Buffer.from(Uint32Array.from(expected).buffer)),
      command,
    );
  }
  for (const command of ['xxd -p', 'xxd -i', 'od -An -tx1', 'od -An -tx2', 'od -An -tx4', 'od -An -td4']) {
    assert.deepEqual(await wordsIn(dump(command, bytes)), list, command);
  }
  assert.deepEqual(await wordsIn(inPieces(dump('hexdump -C', Buffer.alloc(4096)), [1])), Array(1024).fill(0));
  for (const command of ['xxd -b', 'hexdump -d', 'hexdump -c', 'od', 'od -tu4', 'od -tu1']) {
    await refused(dump(command, bytes), {}, /line 1 .*dump .*cannot be undone/);
  }
  await refused(dump('od -An', bytes), {}, /octal/);
  await refused(dump('xxd | sed 700d', bytes), {}, /line 700 .*a row is damaged or lost/);
});

test('what prand gen writes reads back as the stream', async () => {
  const expected = [...wordsOf('gm55', {}, 2000)];
  for (const [type, count] of [
    ['u32', 2000],
    ['u64', 1000],
  ]) {
    for (const format of ['raw', 'text', 'hex', 'npy']) {
      await writeStream(openStream('gm55'), { type, count, format, output: file });
      assert.deepEqual(await wordsIn({ file }), expected, `${type} ${format}`);
    }
  }
});

test('a report says how the input was read, and its command reproduces a row', async () => {
  // Every fourth value is even, which fails.
  const values = Array.from(wordsOf('gm55', {}, 60000), (word, i) => (word >>> 20) & (i % 4 ? ~0 : ~1));
  fs.writeFileSync(
    join(cwd, 'a b.csv.gz'),
    gzipSync(`i,my value\n${lines(values.map((value, i) => `${i},${value}`))}`),
  );
  const run = `${PRAND} crush --file 'a b.csv.gz' --column 'my value' --bits 12 --battery alphabit --nb 2^17 --tests 1,2`;
  const [report, result] = [(await shell(run, { cwd })).text(), (await shell(`${run} --json`, { cwd })).json()];
  assert.match(
    report.replace(/\s+/g, ' '),
    /unpacked from gzip, read as a text of integers, column my value, 12-bit values packed end to end/,
  );
  const command = report.match(/prand crush .*--tests 2.*/)[0];
  const again = await shell(`${command.replace('prand', PRAND)} --json`, { cwd });
  assert.deepEqual(essentials(again.json().results), essentials(result.results.filter((row) => row.test === 2)));
});

test("the library's functions and arrays give integers, bigints or floats", async () => {
  const floats = list.map((word) => (word + 0.5) / 2 ** 32);
  const longs = new BigUint64Array(words.buffer);
  const sources = [
    words,
    list,
    new Int32Array(words.buffer).values(),
    longs,
    [...longs],
    floats,
    Float64Array.from(floats),
  ];
  for (const source of sources) assert.deepEqual(await wordsIn(source), list);
  let next = 0;
  assert.deepEqual(
    await wordsIn(
      () => [0, ...floats.slice(0, 1)][next++] ?? floats[(next - 2) % 3072],
      {},
      { start: 1n, count: 3072 },
    ),
    list,
  );
  const top = await wordsIn(
    list.map((word) => word >>> 8),
    { bits: 24 },
  );
  assert.deepEqual(await wordsIn(Float32Array.from(list, (word) => (word >>> 8) / 2 ** 24)), top);
  assert.deepEqual(await wordsIn(Uint16Array.of(0xabc, 0xdef, 0x123), { bits: 12 }), [0xabcdef12]);
  assert.deepEqual(await wordsIn([2 ** 53 - 1, 0], { bits: 53 }), [0xffffffff, 0xfffff800, 0]);
  assert.deepEqual(await wordsIn([1, 2, 3, -1], { width: 8 }), [0xff030201]);
  // Values are never taken for the text or the gzip that their bytes may spell.
  for (const content of [Buffer.from(lines(list)), gzipSync(bytes)]) {
    const array = new Uint32Array(Uint8Array.from(content.subarray(0, 4000)).buffer);
    assert.deepEqual(await wordsIn(array), [...array]);
  }
  await refused([...list, 0.5], {}, /0\.5.*not a 32-bit integer/);
  await refused([...floats, 1], {}, /value 3073 .*not in \[0, 1\)/);
  await refused([words, Float64Array.from(floats)], {}, /one kind only/);
  await refused(['12'], {}, /not a 32-bit integer/);
  await assert.rejects(
    wordsIn(() => assert.fail('its own message')),
    /its own message/,
  );
  const silent = { [Symbol.asyncIterator]: () => ({ next: () => sleep(1000, { value: 1 }) }) };
  await assert.rejects(runBattery(silent, { battery: 'fips', signal: AbortSignal.timeout(50) }), {
    name: 'TimeoutError',
  });
  assert.notEqual((await runBattery(() => floats[next++ % 3072], { battery: 'fips' })).verdict, 'error');
});
