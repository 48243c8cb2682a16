// Outside sources, and what people report against other harnesses.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openStream, runBattery } from '../../../dist/index.js';
import { bytesOf, essentials, PRAND, prand, scratch, shell, until, wordsOf } from '../../support/common.js';

const cwd = scratch();
const words = wordsOf('gm55', {}, 900000);
const QUICK = { battery: 'rabbit', nb: 2 ** 20, tests: '11..21' };
const QUICK_FLAGS = '--battery rabbit --nb 2^20 --tests 11..21 --json';

function saved(name, content) {
  fs.writeFileSync(join(cwd, name), content);
  return join(cwd, name);
}

const isAlive = (pid) => fs.existsSync(`/proc/${pid}`) && !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));

test('a file, a pipe, a command and an iterable give the result of the stream itself', async () => {
  const expected = essentials((await runBattery(openStream('gm55'), QUICK)).results);
  saved('words', words);
  const commands = [
    `${PRAND} crush --file words --jobs 3`,
    `cat words | ${PRAND} crush --stdin`,
    `${PRAND} crush --file <(cat words)`,
    `${PRAND} crush --exec 'dd if=words of=/dev/stdout bs=4093'`,
    `${PRAND} crush gm55 --backend js`,
  ];
  for (const command of commands) {
    assert.deepEqual(essentials((await shell(`${command} ${QUICK_FLAGS}`, { cwd })).json().results), expected, command);
  }
  async function* slowly() {
    for (let at = 0; at < words.length; at += 5000) yield words.subarray(at, at + 5000);
  }
  for (const source of [words, [...words], slowly()])
    assert.deepEqual(essentials((await runBattery(source, QUICK)).results), expected);
});

test('a good 64-bit generator passes in every view', async () => {
  for (const flags of ['--view both', '--view high', '--view low', '--view low --reverse-bits']) {
    const run = await shell(
      `${PRAND} gen threefry --type u64 | ${PRAND} crush --stdin --width 64 ${flags} --tests 1,8,10 --json`,
    );
    assert.deepEqual([run.status, run.json().verdict], [0, 'pass'], flags);
  }
});

test('input that ends early is status 3, says what was needed, and keeps the finished tests', async () => {
  saved('short', words.subarray(0, 80000));
  for (const [i, source] of ['--file short', '--stdin < short', '--exec "cat short"'].entries()) {
    const run = await shell(`${PRAND} crush ${source} --battery alphabit --nb 2^20 --out early${i} --json`, { cwd });
    assert.deepEqual([run.status, run.json().verdict], [3, 'error']);
    assert.match(run.stderr, /ended after 320000 bytes, and this run needs 1179\d{3} bytes/);
    assert.deepEqual(
      run.json().results.map(({ p }) => p !== null),
      [true, true, ...Array(7).fill(false)],
    );
    assert.deepEqual((await prand(`report early${i} --json`, { cwd })).json().results, run.json().results);
  }
  for (const battery of ['smallcrush', 'fips', 'dieharder --tests 8']) {
    assert.equal(
      (await prand(`crush --stdin --battery ${battery}`, { cwd, input: bytesOf(words).subarray(0, 2499) })).status,
      3,
    );
  }
});

test('a constant stream never passes and never hangs', async () => {
  const run = async (flags, source = '--file /dev/zero') =>
    (await shell(`${PRAND} crush ${source} ${flags} --json`, { cwd })).json();
  const small = await run('--tests 1..3,6,8,10');
  assert.deepEqual(new Set(small.results.map(({ verdict }) => verdict)), new Set(['fail']));
  assert.equal((await run('--battery alphabit --nb 2^20', '--exec "yes A"')).verdict, 'fail');
  assert.equal((await run('--battery fips')).verdict, 'fail');
  // GCD has no way out on zeros, and Run of bits gives -1.
  const crush = await run('--battery crush --tests 64,91');
  assert.deepEqual([crush.verdict, crush.results.map(({ p }) => p)], ['error', [null, null, null]]);
  assert.match(crush.results[0].message, /degenerate/);
  assert.equal((await run('--battery dieharder --tests 100')).verdict, 'fail');
});

test('a producer that crashes is reported in its own words', async () => {
  const crashed = await prand(['crush', '--exec', 'head -c 5000 /dev/urandom; echo table overflow >&2; exit 7']);
  assert.equal(crashed.status, 3);
  assert.match(crashed.stderr, /exited with status 7: table overflow/);
  assert.match((await prand(['crush', '--exec', 'kill -SEGV $$'])).stderr, /SIGSEGV/);
  assert.match((await prand(['crush', '--exec', 'no-such-program'])).stderr, /not found/);
});

for (const [victim, signal, status] of [
  ['prand', 'SIGINT', 130],
  ['prand', 'SIGTERM', 143],
  ['prand', 'SIGKILL', null],
  ['worker', 'SIGSEGV', 3],
]) {
  test(`no process is left behind after ${signal} to ${victim}`, async (t) => {
    const folder = scratch();
    const producer = 'sleep 600 & echo $! $$ > pids; head -c 2000000 /dev/urandom; wait';
    const running = prand(['crush', '--exec', producer], { cwd: folder });
    t.after(() => running.child.kill('SIGKILL'));
    const { pid } = running.child;
    const workers = () =>
      fs
        .readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
        .split(' ')
        .filter((child) => {
          try {
            return fs.readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('\0BirthdaySpacings\0');
          } catch {
            return false;
          }
        });
    await until(
      () => workers().length > 0 && fs.existsSync(join(folder, 'pids')) && fs.statSync(join(folder, 'pids')).size > 0,
      'a test runs',
    );
    const started = [...workers(), ...fs.readFileSync(join(folder, 'pids'), 'utf8').trim().split(' ')];
    process.kill(victim === 'prand' ? pid : Number(started[0]), signal);
    const ended = await running;
    assert.equal(ended.status, status);
    if (victim === 'worker') assert.match(ended.stderr, /test 1 \(BirthdaySpacings\) could not finish.*SIGSEGV/);
    await until(() => !started.some(isAlive), 'all have ended', 10);
  });
}
