// Programs keep working: the flags, the exports and the values of released versions.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { fixture, prand, root, sha256 } from '../support/common.js';

const cwd = join(root, 'fixtures/released/0.1.1');
const { flags, exports } = fixture('released/0.1.1/interface');
const { outputs, integrals } = fixture('released/0.1.1/digests');

test('every command still has its flags', async () => {
  for (const [command, names] of Object.entries(flags)) {
    const help = await prand([command, '--help']);
    assert.match(help.text(), new RegExp(`^Usage: prand ${command}`));
    const offered = [...help.text().matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, name]) => name);
    assert.deepEqual(
      names.filter((name) => !offered.includes(name)),
      [],
      command,
    );
  }
});

test('every entry point still has its exports', async () => {
  for (const [entry, names] of Object.entries(exports)) {
    const module = await import(entry === 'browser' ? '../../dist/browser.js' : entry);
    for (const name of names) assert.equal(typeof module[name], 'function', `${name} of ${entry}`);
  }
});

test('values, distributions and samples keep their bits', async () => {
  for (const { command, sha256: expected } of outputs) {
    assert.equal(sha256((await prand(command, { cwd })).bytes), expected, command);
  }
});

test('sound integrals keep their bits', async () => {
  for (const { command, ...expected } of integrals) {
    const { value, error, chi2PerDof, evals } = (await prand(`${command} --json`)).json();
    assert.deepEqual({ value, error, chi2PerDof, evals }, expected, command);
  }
});
