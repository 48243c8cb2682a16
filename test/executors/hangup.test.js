// SIGHUP, which a shell sends to each job's process group when its terminal closes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { launcher, scratch, start, until } from '../support/common.js';

test('under nohup a sweep and its workers go on', async () => {
  const out = join(scratch(), 'out');
  const command = 'sweep philox --streams 0..1 --tests 1 --stock --jobs 1 --out'.split(' ');
  const running = start('nohup', [process.execPath, launcher, ...command, out], { detached: true });
  const { pid } = running.child;
  const workers = async () => (await start('pgrep', ['-P', String(pid)])).text();
  await until(() => fs.existsSync(join(out, 'runs')) && workers(), 'a worker runs');
  // A child leaves the process group a moment after it is born.
  await sleep(200);
  process.kill(-pid, 'SIGHUP');
  const { status, stderr } = await running;
  assert.equal(status, 0, stderr);
});

test('a job that writes to a terminal ends with 129, and leaves no file', async () => {
  const cwd = scratch();
  const onTerminal = `import os, pty, signal, subprocess, sys, time
child = subprocess.Popen(sys.argv[1:], stderr=pty.openpty()[1])
while not os.listdir(): time.sleep(0.02)
child.send_signal(signal.SIGHUP)
sys.exit(child.wait())`;
  const command = 'gen gm61 --backend js --count 1e8 --format hex -o out'.split(' ');
  const { status } = await start('python3', ['-c', onTerminal, process.execPath, launcher, ...command], { cwd });
  assert.deepEqual([status, fs.readdirSync(cwd)], [129, []]);
});
