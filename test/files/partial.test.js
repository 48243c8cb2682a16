// What killed writers leave behind.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { lockFolder } from '../../dist/files/lock.js';
import { prand, scratch, until } from '../support/common.js';

test("the next run removes a killed run's partial file, and leaves that of a live one", async (t) => {
  const cwd = scratch();
  const writing = async (files) => {
    const running = prand('gen gm61 --backend js --count 1e8 --format hex -o out', { cwd });
    t.after(() => running.child.kill('SIGKILL'));
    await until(() => fs.readdirSync(cwd).length === files, 'the partial file appears');
    running.child.kill('SIGSTOP');
    return { running };
  };
  await writing(1);
  const live = fs.readdirSync(cwd);
  const { running } = await writing(2);
  running.child.kill('SIGKILL');
  await running;
  await prand('gen gm55 --count 1 -o out', { cwd });
  assert.deepEqual(fs.readdirSync(cwd).sort(), [...live, 'out']);
});

test("a resumed folder loses the partial files of 0.1.1, and another machine's after a day", () => {
  const folder = scratch();
  const kept = ['.a.json.4194000-abc123-77-elsewhere.partial', '.notes.partial'];
  const [old, released] = ['.b.json.4194000-abc123-77-elsewhere.partial', '.c.json.4194000-abc123.partial'];
  for (const name of [...kept, old, released]) fs.writeFileSync(join(folder, name), '');
  fs.utimesSync(join(folder, old), 1e9, 1e9);
  lockFolder(folder)();
  assert.deepEqual(fs.readdirSync(folder).sort(), kept);
});
