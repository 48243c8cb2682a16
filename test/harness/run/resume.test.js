// A resumed run reports only what was earned, and refuses no work that is plainly the same.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadRun, openStream, renderJUnit, runBattery } from '../../../dist/index.js';
import { bytesOf, essentials, PRAND, prand, scratch, shell, until, wordsOf } from '../../support/common.js';
import { QUICK } from '../../support/sources.js';

const edit = (path, change) =>
  fs.writeFileSync(path, JSON.stringify(change(JSON.parse(fs.readFileSync(path, 'utf8')))));

test('a file is known by the words that the saved tests read, not by its name, time or size', async () => {
  const cwd = scratch();
  const [file, copy, out] = ['words', 'copy', 'run'].map((name) => join(cwd, name));
  // Long enough that the fingerprint covers only pieces of it.
  const words = wordsOf('gm55', {}, 4e6);
  fs.writeFileSync(file, words.subarray(0, 20000));
  assert.match((await runBattery({ file }, { ...QUICK, out })).incomplete, /ended after 80000 bytes/);
  fs.writeFileSync(file, words);
  const whole = await runBattery({ file }, { ...QUICK, out });
  assert.deepEqual(essentials(whole.results), essentials((await runBattery(openStream('gm55'), QUICK)).results));
  assert.equal(whole.timings.resumedTests, 1);

  fs.copyFileSync(file, copy);
  assert.equal((await runBattery({ file: copy }, { ...QUICK, out })).timings.resumedTests, 3);
  const { atime, mtime } = fs.statSync(copy);
  words[30000] ^= 1;
  fs.writeFileSync(copy, words);
  fs.utimesSync(copy, atime, mtime);
  await assert.rejects(runBattery({ file: copy }, { ...QUICK, out }), /content of the input differs/);
  assert.deepEqual(loadRun(out).results, whole.results);
});

test('so is a text, and a pipe cannot resume', async () => {
  const cwd = scratch();
  const run = (source, out) => shell(`${PRAND} crush ${source} --battery fips --out ${out} --json`, { cwd });
  const words = wordsOf('gm55', {}, 700);
  fs.writeFileSync(join(cwd, 'text'), words.join('\n'));
  for (const resumed of [0, 1])
    assert.equal((await run('--file text --input-format text', 'a')).json().timings.resumedTests, resumed);
  words[600]++;
  fs.writeFileSync(join(cwd, 'text'), words.join('\n'));
  assert.match((await run('--file text --input-format text', 'a')).stderr, /content of the input differs/);
  fs.writeFileSync(join(cwd, 'words'), words);
  assert.equal((await run('--stdin < words', 'b')).status, 0);
  assert.match((await run('--stdin < words', 'b')).stderr, /cannot resume/);
});

test('a new folder takes its report and its log, and one with nothing saved takes another run', async () => {
  const cwd = scratch();
  const run = (rest) => shell(`${PRAND} crush --battery fips ${rest}`, { cwd });
  assert.equal((await run('gm55 --out a/b --html a/b/report.html')).status, 0);
  assert.match(fs.readFileSync(join(cwd, 'a/b/report.html'), 'utf8'), /PASS/);
  fs.mkdirSync(join(cwd, 'c'));
  assert.equal((await run('gm55 --out c > c/printed.txt')).status, 0);
  assert.equal((await run('--exec no-such-program --out d')).status, 3);
  assert.equal((await run(`--exec "${PRAND} gen gm55" --out d`)).status, 0);
});

test('a torn result is rebuilt, a verdict follows its p-value, and each version answers for its own tests', async () => {
  const out = join(scratch(), 'run');
  const run = () => runBattery(openStream('gm55'), { ...QUICK, out });
  const first = await run();
  fs.truncateSync(join(out, 'result.json'), 100);
  assert.deepEqual(loadRun(out).results, first.results);

  edit(join(out, 'test-011.json'), (saved) => ({
    ...saved,
    statistics: [{ ...saved.statistics[0], p: 0 }],
    versions: { ...saved.versions, testu01: '1.2.2' },
  }));
  for (const result of [loadRun(out), await run()]) {
    assert.deepEqual([result.verdict, result.versions.testu01], ['fail', '1.2.2 and 1.2.3']);
    assert.match(result.notes.join('\n'), /^test 11 ran with .*1\.2\.2\ntest 20\.\.21 ran with .*1\.2\.3$/);
    assert.match(renderJUnit(result), /<failure [^>]*>fail: p = 0\nprand crush/);
  }
  edit(join(out, 'result.json'), (saved) => ({
    ...saved,
    verdict: 'pass',
    results: saved.results.map((row) => ({ ...row, verdict: 'pass' })),
  }));
  assert.deepEqual([loadRun(out).verdict, loadRun(out).summary.counts.fail], ['fail', 1]);
});

test('Ctrl-C says what was finished and how to go on', async () => {
  const cwd = scratch();
  const stalling = 'head -c 70000 words; sleep 600 # {seed}';
  fs.writeFileSync(join(cwd, 'words'), bytesOf(wordsOf('gm55', {}, 20000)));
  const running = prand(
    ['crush', '--exec', stalling, ...'--seed 1 --battery rabbit --nb 2^19 --tests 11,21 --out run'.split(' ')],
    { cwd },
  );
  await until(() => fs.existsSync(join(cwd, 'run/test-011.json')), 'a test is saved');
  await until(() => fs.readdirSync(join(cwd, 'run')).every((name) => !name.endsWith('.partial')), 'it is whole');
  await new Promise((done) => setTimeout(done, 300));
  running.child.kill('SIGINT');
  const { status, stderr } = await running;
  assert.equal(status, 130);
  assert.match(stderr, /stopped with 1 of 2 tests finished.*the same command resumes/);
});

test('a saved test counts only at the word where it started', async () => {
  const out = join(scratch(), 'run');
  const run = () => runBattery(openStream('gm55'), { ...QUICK, out });
  const first = await run();
  edit(join(out, 'test-021.json'), (saved) => ({ ...saved, startWord: '1' }));
  const again = await run();
  assert.deepEqual([essentials(again.results), again.timings.resumedTests], [essentials(first.results), 2]);
});
