// Small, slow and unread sources.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runBattery } from '../../../dist/index.js';
import { bytesOf, PRAND, prand, scratch, shell, start, until, wordsOf } from '../../support/common.js';

const cwd = scratch();
const words = wordsOf('gm55', {}, 50000);
fs.writeFileSync(join(cwd, 'capture'), words);

/** Stops the command once it has said all of these. */
async function says(args, ...patterns) {
  const running = prand(args, { cwd });
  let said = '';
  running.child.stderr.on('data', (chunk) => (said += chunk));
  await until(() => patterns.every((pattern) => pattern.test(said)), `it says ${patterns}`, 60).finally(() =>
    running.child.kill(),
  );
  await running;
}

test('a short file is told which batteries fit, and they do', async () => {
  const { status, stderr } = await prand('crush --file capture', { cwd });
  const advice = stderr.match(/--battery \w+ --nb 2\^\d+/g);
  assert.deepEqual([status, advice.length], [3, 2]);
  for (const options of advice) {
    const { incomplete, results } = (await prand(`crush --file capture --json ${options}`, { cwd })).json();
    assert.equal(incomplete, undefined);
    assert.ok(Number(results.at(-1).startWord) > words.length / 3, options);
  }
});

test('a battery that leaves most of a file unread says so', async () => {
  const file = join(cwd, 'mostly zeros');
  fs.writeFileSync(file, Buffer.concat([bytesOf(words).subarray(0, 2500), Buffer.alloc(1e6)]));
  const { verdict, notes } = await runBattery({ file }, { battery: 'fips' });
  assert.equal(verdict, 'pass');
  assert.match(notes[0], /only 2500 of the input's 1002500 bytes were tested; --skip 625 .*--battery/);
});

test('a slow source is told what is needed and its rate, and a stalled one that prand waits', () =>
  Promise.all([
    says(
      ['crush', '--exec', 'while head -c 5000 /dev/urandom; do sleep 0.2; done'],
      /SmallCrush needs about 8\d\d\.\d MiB/,
      /gives \d+\.\d KiB\/s, so about \d+ h \d+ min are left/,
      /ten minutes of it are enough for --battery/,
    ),
    says(
      ['crush', '--battery', 'sieve', '--exec', 'while head -c 5000 /dev/urandom; do sleep 0.2; done'],
      /the sieve reads up to 1(\.0)? GiB/,
      /gives \d+\.\d KiB\/s, so about \d+ h \d+ min are left/,
      /--bytes SIZE ends the run sooner/,
    ),
    says(
      ['crush', '--exec', 'sleep 600'],
      /waiting for the command's output: nothing has come for \d+ s, after 0 bytes/,
    ),
    says(
      ['crush', '--exec', 'head -c 9000000 /dev/urandom; sleep 600'],
      /nothing has come for \d+ s, after 9000000 bytes/,
    ),
  ]));

test('a pipe that is not read gets a note', async () => {
  const run = (before, after) => shell(`${before} ${PRAND} crush gm55 --battery fips ${after}`, { cwd });
  assert.match((await run('echo |', '')).stderr, /standard input is not read/);
  assert.doesNotMatch((await run('', '< /dev/null')).stderr, /not read/);
});

test('a serial device is refused with the stty command, and then read whole', async () => {
  const script = `import os, pty, sys
master, slave = pty.openpty()
print(os.ttyname(slave), flush=True)
open('go').read()
os.write(master, open('capture', 'rb').read(3000))
open('go').read()`;
  await shell('mkfifo go', { cwd });
  const device = start('python3', ['-c', script], { cwd });
  const path = String(await new Promise((done) => device.child.stdout.once('data', done))).trim();
  try {
    const refused = await prand(`crush --file ${path} --battery fips`);
    assert.equal(refused.status, 2);
    assert.equal((await shell(`${/stty .*/.exec(refused.stderr)[0]} && echo > go`, { cwd })).status, 0);
    const read = await prand(`crush --file ${path} --battery fips --json`);
    assert.deepEqual(read.json().results, (await runBattery([words], { battery: 'fips' })).results);
  } finally {
    device.child.kill();
  }
});
