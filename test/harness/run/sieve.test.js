// The sieve as users run it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { check, instructionSets, loadRun, openStream, renderJUnit, runBattery, sweep } from '../../../dist/index.js';
import { sieveSuggestion } from '../../../dist/report/sieve.js';
import { rowsToReproduce } from '../../../dist/report/wording.js';
import { bytesOf, launcher, prand, scratch, until, wordsOf } from '../../support/common.js';

const cwd = scratch();
const words = wordsOf('philox4x32', { seed: 5 }, 25000);
const file = join(cwd, 'sound.bin');
writeFileSync(file, bytesOf(words));
const sieve = (args, options) => prand(`crush --battery sieve ${args}`, { cwd, ...options });
const run = (target, options) => runBattery(target, { battery: 'sieve', ...options });
const values = ({ results, looks }) => [results.map(({ name, p, rawP }) => [name, p, rawP]), looks];

test('all of a short input is tested, with a line at each doubling and a word on what it was too short for', async () => {
  const { status, text: report, stderr } = await sieve('--file sound.bin');
  assert.equal(status, 0);
  assert.deepEqual(stderr.match(/^\S+ bytes(?=.*: pass)/gm), [
    '2^14 bytes',
    '2^15 bytes',
    '2^16 bytes',
    '100000 bytes',
  ]);
  assert.match(report(), /PASS: no test found a flaw in 100000 bytes[^]*too short.*Pieces/);
});

test('the same values give the same p-values from any source, form and instruction set', async () => {
  const expected = values(await run(openStream('philox4x32', { seed: 5 }), { bytes: 100000 }));
  writeFileSync(join(cwd, 'sound.txt'), `${words.join('\n')}\n`);
  assert.deepEqual(values(await run({ file }, { jobs: 2 })), expected);
  assert.deepEqual(values(await run({ file: join(cwd, 'sound.txt') }, { inputFormat: 'text' })), expected);
  for (const isa of instructionSets()) {
    const piped = await sieve('--stdin --json', { input: bytesOf(words), env: { PRAND_ISA: isa } });
    assert.deepEqual(values(piped.json()), expected, isa);
  }
});

test('a failure stops the run, and every report says what was seen', async () => {
  const { status, json } = await sieve('mt19937 --json --junit out.xml --html out.html');
  const { verdict, testedBytes, failedAt, results } = json();
  assert.deepEqual([status, verdict, testedBytes, failedAt], [1, 'fail', '524288', '524288']);
  assert.ok(results.find((row) => row.verdict === 'fail').expected);
  const [junit, html] = ['out.xml', 'out.html'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  for (const report of [junit, html]) assert.match(report, /bit 0 follows a linear recurrence of degree 19937/);
  assert.equal(html.match(/<svg/g).length, 9);
  writeFileSync(join(cwd, 'saved.json'), JSON.stringify(json()));
  assert.match((await prand('report saved.json', { cwd })).text(), /FAIL: fails at 2\^19 bytes \(512 KiB\)/);
});

test('an input shorter than --bytes is status 3, unless it fails first', async () => {
  const short = await sieve('--file sound.bin --bytes 1MiB --json');
  assert.deepEqual([short.status, short.json().verdict, short.json().testedBytes], [3, 'error', '100000']);
  assert.match(short.stderr, /ended after 100000 bytes.*1048576/);
  const input = bytesOf(words.subarray(0, 3000).map((word) => word | 256));
  assert.equal((await sieve('--stdin --bytes 1MiB', { input })).status, 1);
  assert.equal((await run({ file }, { skip: 24900 })).verdict, 'error');
});

test('options that do not apply are refused', async () => {
  for (const [options, message] of [
    [{ bytes: 1023 }, /from 1KiB to 16TiB/],
    [{ bytes: '17TiB' }, /from 1KiB to 16TiB/],
    [{ bytes: 'much' }, /bytes/],
    [{ battery: 'fips', bytes: '1MiB' }, /only for --battery sieve/],
    [{ tests: [10] }, /has no test 10/],
    [{ shard: '0/2', out: join(cwd, 'shard') }, /cannot be split/],
  ]) {
    await assert.rejects(run({ file }, options), { name: 'InputError', message });
  }
});

test('Ctrl-C gives the verdict so far, even while the input is stalled', async () => {
  const child = spawn(process.execPath, [launcher, 'crush', '--battery', 'sieve', '--stdin', '--json']);
  const [output, closed] = [text(child.stdout), once(child, 'close')];
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdin.on('error', () => {}).write(bytesOf(wordsOf('philox4x32', {}, 2 ** 16 + 100)));
  await until(() => stderr.includes('2^18 bytes'), 'the look at 2^18 bytes');
  child.kill('SIGINT');
  assert.deepEqual(await closed, [130, null]);
  const { verdict, testedBytes, incomplete } = JSON.parse(await output);
  assert.deepEqual([verdict, Number(testedBytes) >= 2 ** 18], ['pass', true]);
  assert.match(incomplete, /interrupted/);
  assert.match(renderJUnit(JSON.parse(await output)), /<error message="interrupted/);
});

test('a suspect statistic is retested on fresh words', async () => {
  const spoilt = wordsOf('philox4x32', {}, 8192).map((word, i) => (i < 4096 && i % 12 === 0 ? word | 32 : word));
  writeFileSync(join(cwd, 'suspect.bin'), bytesOf(spoilt));
  const { verdict, retests } = await run({ file: join(cwd, 'suspect.bin') }, { bytes: '16KiB', retest: true });
  assert.equal(verdict, 'suspect');
  assert.deepEqual([retests[0].name, retests[0].startWord, retests[0].held], ['Bits', '4096', false]);
});

test('check holds a case to its baseline and its expected failures', async () => {
  const config = join(cwd, 'prand.config.json');
  const save = (...cases) =>
    writeFileSync(config, JSON.stringify({ cases: cases.map((each) => ({ battery: 'sieve', ...each })) }));
  const linear = { name: 'linear', generator: 'xorwow', bytes: '1MiB' };
  save({ name: 'file', file: 'sound.bin', bytes: '32KiB' }, { ...linear, expectedFailures: [6] });
  assert.equal((await check({ config, update: true })).updated, true);
  const checked = await check({ config });
  assert.equal(checked.verdict, 'pass');
  assert.match(checked.cases[1].remarks[0], /stopped at an expected failure.*leave test 6 out/);
  save(linear);
  assert.match((await check({ config })).cases[0].problems[0], /Linear complexity.*degree 16[01]/);
  save({ ...linear, bytes: '2MiB' });
  assert.match((await check({ config })).cases[0].problems[0], /another "bytes"/);
});

test('each run of a sweep is that of its stream', async () => {
  const swept = await sweep('threefry4x32', {
    battery: 'sieve',
    bytes: '32KiB',
    streams: '0..2',
    jobs: 3,
    out: join(cwd, 'sweep'),
  });
  assert.deepEqual([swept.counts.pass, swept.bytes], [3, '32768']);
  const alone = await run(openStream('threefry4x32', { stream: 2 }), { bytes: '32KiB' });
  assert.deepEqual(values([...swept.runs()][2]), values(alone));
});

test('a folder keeps its result, and refuses another run', async () => {
  const out = join(cwd, 'run');
  const result = await run({ file }, { bytes: '16KiB', out });
  await assert.rejects(run({ file }, { bytes: '32KiB', out }), /bytes/);
  const stop = new AbortController();
  await assert.rejects(run({ file }, { bytes: '16KiB', out, signal: stop.signal, onNote: () => stop.abort() }));
  assert.deepEqual(loadRun(out), JSON.parse(JSON.stringify(result)));
});

test('a command that crashes does not pass for a short input', async () => {
  const { verdict, incomplete } = await run({ exec: `cat '${file}'; exit 7` });
  assert.equal(verdict, 'error');
  assert.match(incomplete, /status 7/);
});

test('a pass of SmallCrush suggests the sieve, for an outside source only', () => {
  const result = { battery: 'smallcrush', verdict: 'pass', source: { file: 'my data.bin', width: 64, skip: '0' } };
  assert.match(sieveSuggestion(result)[0], /prand crush --file 'my data.bin' --width 64 --battery sieve$/);
  const named = { code: 'gen.c', function: 'draw', skip: '0' };
  assert.match(sieveSuggestion({ ...result, source: named })[0], /--function draw --battery sieve$/);
  assert.deepEqual(sieveSuggestion({ ...result, verdict: 'fail' }), []);
  assert.deepEqual(sieveSuggestion({ ...result, source: { address: {}, skip: '0' } }), []);
});

test('values at the top of their words count as a word each', async () => {
  const { results, notes } = await run({ file }, { width: 8, bits: 8, align: 'top', bytes: '16KiB' });
  assert.deepEqual([results[0].words, notes], ['16384', []]);
  assert.equal((await run({ file }, { width: 8, bits: 8, bytes: '16KiB' })).results[0].words, '4096');
});

test('each test that fails has a command that runs it again', async () => {
  const result = await run([new Uint32Array(8192).map((_, i) => i)]);
  const failed = new Set(result.results.flatMap((row) => (row.verdict === 'pass' ? [] : row.test)));
  assert.ok(failed.size > 1);
  assert.deepEqual(
    rowsToReproduce(result).map((row) => row.test),
    [...failed],
  );
});

/** 64-bit values whose low halves are biased. */
const halfBad = (count) => bytesOf(wordsOf('philox4x32', {}, count).map((word, i) => (i % 2 ? word : word | 1)));

test('a view that fails is status 1, though the input is too short for another', async () => {
  writeFileSync(join(cwd, 'half.bin'), halfBad(2 ** 14));
  const { status, json } = await sieve('--file half.bin --width 64 --view all --bytes 1MiB --json');
  assert.deepEqual([status, json().verdict, json().runs[2].verdict], [1, 'fail', 'error']);
});

test('Ctrl-C keeps the failures of the views before', async () => {
  writeFileSync(join(cwd, 'half.bin'), halfBad(2 ** 22));
  const flags = ['--width', '64', '--view', 'all', '--json', '--junit', 'views.xml'];
  const running = prand(['crush', '--battery', 'sieve', '--exec', 'cat half.bin; exec sleep 600', ...flags], { cwd });
  let stderr = '';
  running.child.stderr.on('data', (chunk) => (stderr += chunk));
  await until(() => /view: high\n[^]*: pass/.test(stderr), 'a look at the high halves');
  running.child.kill('SIGINT');
  const { status, json } = await running;
  assert.deepEqual(
    [status, json().verdict, json().runs.map((each) => each.verdict)],
    [130, 'fail', ['fail', 'fail', 'pass']],
  );
  assert.match(json().incomplete, /interrupted[^]*the view low is missing/);
  assert.match(readFileSync(join(cwd, 'views.xml'), 'utf8'), /<failure[^]*<error/);
});
