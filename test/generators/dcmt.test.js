// dcmt's words, and its three forms of parameter file.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { exportLibrary, generatorInfo, openStream, planStreams, runBattery } from '../../dist/index.js';
import * as common from '../support/common.js';

const { bytesOf, CPU_BACKENDS, dcmtLines, essentials, fixture, parameterLines, prand, refuses, scratch, wordsOf } =
  common;
const folder = scratch();
let files = 0;

function saved(content) {
  const path = join(folder, `sets-${files++}`);
  writeFileSync(path, content);
  return path;
}

const params = saved(dcmtLines().join('\n'));
const records = (...words) => bytesOf(Uint32Array.from(words.flat()));
/** The library's record at exponent 607, field by field. */
const raw = ([a, b, c]) => [a, 9, 19, 1, 32, 0xffffffff, 0xfffffffe, 1, 12, 18, 7, 15, b, c, 0, 0];
/** The first record of the MersenneTwister.dat in NVIDIA's SDK, and two sets of the authors' library. */
const SETS = [
  [0xd7ab0000, 0xa9766b80, 0xefd38000],
  [0xe98e0000, 0xddee7380, 0x6f7a8000],
  [0x9f840fff, 0x6454bb80, 0xf7578000],
];
const text = SETS.map((set, id) => `607,${id},${set.map((word) => `0x${word.toString(16)}`)}\n`).join('');

test("each set gives the words of the authors' library, read through and after a jump", () => {
  for (const [stream, { seed, first, word1000 }] of fixture('mt-dc').cases.entries()) {
    for (const backend of CPU_BACKENDS) {
      const choice = { params, stream, seed: seed === 3241 ? undefined : seed, ...backend };
      const words = wordsOf('dcmt', choice, 1000);
      assert.deepEqual([...words.subarray(0, 4), words[999]], [...first, word1000]);
      const period = 2n ** BigInt(fixture('mt-dc').cases[stream].mexp) - 1n;
      assert.equal(wordsOf('dcmt', { ...choice, skip: period + 999n, allowOverlap: true }, 1)[0], word1000);
    }
  }
});

test("every form of a file gives NVIDIA's words, and the same address", () => {
  const forms = {
    text,
    dat: records(...SETS.map((set) => [...set, 0])),
    'dat with seeds in its slots': records(...SETS.map((set) => [...set, 0x41424344])),
    raw: records(...SETS.map(raw)),
    'raw with a position and a pointer': records(...SETS.map((set) => raw(set).fill(0xdeadbeef, 14))),
    comments: `# made here\n\n${text}# end`,
    'crlf with a byte-order mark': `\ufeff${text.replaceAll('\n', '\r\n')}`,
    'utf-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'utf-16, unmarked': Buffer.from(text, 'utf16le').swap16(),
    'a legacy code page': Buffer.from(`Paramètres 2026\n${text}`, 'latin1'),
    spreadsheet: `sep=;\nTwisters of 607 bits;;\np;id;a;B;C\n${text.replaceAll(',', ';').toUpperCase()};;;;\n`,
    'no 0x': text.replaceAll('0x', ''),
  };
  for (const [name, content] of Object.entries(forms)) {
    const stream = openStream('dcmt', { params: saved(content), seed: 777, interleave: '0..2' });
    assert.deepEqual(stream.address.sets, text.trim().split('\n'), name);
    const words = openStream(JSON.parse(JSON.stringify(stream.address))).fill(new Uint32Array(12));
    assert.deepEqual([words[0], words[3], words[6], words[9]], [266438323, 3738112288, 410106672, 3516699363], name);
  }
  for (const one of [records([...SETS[0], 0]), records(raw(SETS[0]))])
    assert.equal(wordsOf('dcmt', { params: saved(one), seed: 777 }, 1)[0], 266438323);
});

test('a damaged file is refused with its place and field', () => {
  const damaged = [
    [text.replace('607,1', '608,1'), /line 2, field p: .*one of 521/],
    [text.replace('607,0', '60 7,0'), /line 1, field p/],
    [text.replace('0xe98e', '0x698e'), /line 2, field a: its top bit/],
    [text.slice(0, -3), /line 3, field C: .*eight hexadecimal/],
    [text.replace(',0xefd38000', ''), /line 1, field C: it is missing/],
    [text.replace('0xefd38000', '$&,0'), /line 1, field 6/],
    [text.replace('0xd7ab', '0xd7aa'), /line 1, field a: 0xd7aa0000 does not give the period 2\^607 - 1/],
    [text.replace('607,0', '521,0'), /line 1, field a: .* period 2\^521 - 1/],
    [text.replace('607,1', '#N/A,1'), /line 2, field p/],
    [`p,id,a,C,B\n${text}`, /line 1: the columns must be in the order p, id, a, B, C/],
    ['', /holds no dcmt parameter set; "prand mt-create"/],
    [records([...SETS[0], 0], SETS[1]), /28 bytes are not whole records of a MersenneTwister.dat/],
    [records(raw(SETS[0]), raw(SETS[1]).slice(0, 8)), /not whole records of a MersenneTwister.raw/],
    [records([...SETS[0], 0], [0x698e0000, 0xddee7380, 0x6f7a8000, 0]), /dat, record 1, field a/],
    [records([...SETS[0], 0]).swap32(), /dat, record 0, field a/],
    [records(raw(SETS[0]).with(3, 2)), /record 0, field nn: .*not 606/],
    ...['mm', '', '', 'ww', 'wmask', 'umask', 'lmask', 'shift0', 'shift1', 'shiftB', 'shiftC'].flatMap((field, i) =>
      field ? [[records(raw(SETS[0]), raw(SETS[1]).with(i + 1, 31)), RegExp(`raw, record 1, field ${field}:`)]] : [],
    ),
  ];
  for (const [content, message] of damaged) refuses(() => openStream('dcmt', { params: saved(content) }), message);
  const late = saved(text.replace('0x9f84', '0x9f85'));
  refuses(() => generatorInfo('dcmt', { params: late }), /line 3, field a/);
  refuses(() => openStream('dcmt', { params, seed: 2 ** 32 }), /below 2\^32/);
  refuses(() => openStream('dcmt', { params, interleave: '2..3' }), /one exponent/);
  refuses(() => openStream('dcmt'), /--params FILE, which "prand mt-create" makes/);
});

test('a file of the other Creator names the generator that takes it', async () => {
  const other = saved(parameterLines().join('\n'));
  refuses(() => openStream('dcmt', { params: other }), /MTGP32 sets, which are for mtgp32 and mtgp32-curand, not dcmt/);
  refuses(() => openStream('mtgp32', { params }), /dcmt sets, which are for dcmt, not mtgp32/);
  refuses(() => openStream('mt19937', { params }), /takes no --params; dcmt does/);
  await assert.rejects(exportLibrary(join(folder, 'lib'), { generators: ['dcmt', 'mtgp32'], params }), /not mtgp32/);
});

test('two sets with one twist are one sequence, whatever their tempering', () => {
  const twins = saved(`${text}607,3,0xe98e0000,0x00000000,0x00000000`);
  assert.match(generatorInfo('dcmt', { params: twins }).weaknesses[0], /streams 1 and 3/);
  assert.deepEqual(
    [3, 4].map((streams) => planStreams('dcmt', { params: twins, streams, length: '1e30' }).canOverlap),
    [false, true],
  );
});

test('such twins are named wherever they are used together, and only there', async () => {
  const twins = saved(`${text}607,3,0xe98e0000,0x00000000,0x00000000`);
  const named = /streams 1 and 3 of this table have the same polynomial/;
  const stderrOf = async (command) => (await prand(`${command} --params ${twins}`, { cwd: folder })).stderr;
  assert.match(await stderrOf('gen dcmt --interleave 1..3 --count 1'), named);
  assert.match(await stderrOf('sweep dcmt --streams 1..3 --battery fips --out twins'), named);
  assert.match(await stderrOf('export twins-lib dcmt'), named);
  assert.deepEqual(openStream('dcmt', { params: twins, interleave: '2..3' }).warnings, []);
  const plan = (await prand(`info dcmt --params ${twins} --streams 4 --length 1`)).text();
  assert.match(plan, named);
  assert.match(plan, /It fits in: philox4x32/);
});

test('an address says that it lacks the set of another stream, on either side', () => {
  const { address } = openStream('dcmt', { params: saved(text), stream: 1 });
  for (const stream of [0, 2]) refuses(() => openStream(address).sibling(stream), /does not carry .* stream [02];/);
});

test('a sweep of a binary file runs each set, and keeps the passing ones as lines', async () => {
  const [file, kept] = [saved(records(...SETS.map(raw))), join(folder, 'kept.csv')];
  const { status, json } = await prand(
    `sweep dcmt --params ${file} --streams 0..2 --tests 3 --out ${folder}/sweep --keep-passing ${kept} --json`,
  );
  assert.deepEqual([status, readFileSync(kept, 'utf8')], [0, text]);
  const alone = await runBattery(openStream('dcmt', { params: kept, stream: 2, backend: 'js' }), { tests: [3] });
  assert.deepEqual(essentials(json().runs[2].results), essentials(alone.results));
});
