import assert from 'node:assert/strict';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { launcher, root, scratch, shell } from '../support/common.js';

const cwd = scratch();
symlinkSync(launcher, join(cwd, 'prand'));
symlinkSync(join(root, 'examples'), join(cwd, 'examples'));

async function run(command) {
  const { status, text, stderr } = await shell(command, { cwd, env: { PATH: `${cwd}:${process.env.PATH}` } });
  assert.equal(status, 0, stderr);
  return text();
}

test("the Ising model has Onsager's energy", async () => {
  // At T = 2 Onsager's energy is −1.7456.
  const [, energy, exact] = /energy (\S+), exact (\S+)/.exec(await run('node examples/ising.js 2'));
  assert.deepEqual([exact, Math.abs(energy - exact) < 0.003], ['-1.7456', true], energy);
});

test('aggregation grows a fractal and draws it', async () => {
  const dimension = Number((await run('node examples/aggregation.js cluster.svg')).split(' ')[1]);
  assert.ok(dimension > 1.55 && dimension < 1.85, String(dimension));
  assert.equal(new Set(readFileSync(join(cwd, 'cluster.svg'), 'utf8').match(/<rect x="\S+" y="\S+"/g)).size, 4000);
});

test('the Gaussian study has the published behaviour', async () => {
  const [grid, ...rows] = (await run('node examples/gaussian-study.js plot.svg'))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t').map(Number));
  for (const moment of [1, 2]) assert.ok(Math.abs(rows[3][moment] / grid[moment] - 1) < 0.01);
  rows.slice(1).forEach((row, i) => assert.ok(rows[i][3] / row[3] > 5 && rows[i][3] / row[3] < 20));
  assert.ok(existsSync(join(cwd, 'plot.svg')));
});

test('numpy loads the npy output', async () => {
  // The distribution's numpy belongs to the distribution's Python.
  assert.equal(
    await run(`${existsSync('/usr/bin/python3') ? '/usr/bin/' : ''}python3 examples/load.py`),
    'float64 (100000,) True\n',
  );
});
