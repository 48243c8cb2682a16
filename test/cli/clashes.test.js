// Commands whose outputs would replace an input or each other.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { prand, scratch } from '../support/common.js';

test('no command replaces its own input, under any name, or writes one file twice', async () => {
  const cwd = scratch();
  fs.writeFileSync(join(cwd, 'in'), '1\n2\n');
  fs.symlinkSync('in', join(cwd, 'link'));
  const commands = [
    'sample --weights in --count 1 -o link',
    'crush --file in --html ./in',
    'report in --junit in',
    'crush gm55 --junit new --html new',
  ];
  for (const command of commands) {
    const { status, stderr } = await prand(command, { cwd });
    assert.deepEqual([status, /would replace/.test(stderr)], [2, true], command);
  }
  assert.equal(fs.readFileSync(join(cwd, 'in'), 'utf8'), '1\n2\n');
});

test("check's report replaces neither its config, nor its baseline, nor a case's file", async () => {
  const cwd = scratch();
  const files = {
    'prand.config.json': JSON.stringify({ cases: [{ name: 'capture', file: 'in', battery: 'fips' }] }),
    'prand.baseline.json': '{}',
    in: 'data',
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(cwd, name), content);
  for (const [name, content] of Object.entries(files)) {
    const { status, stderr } = await prand(`check --junit ${name}`, { cwd });
    assert.deepEqual(
      [status, /would replace/.test(stderr), fs.readFileSync(join(cwd, name), 'utf8')],
      [2, true, content],
    );
  }
});
