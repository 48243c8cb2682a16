// The Slurm folders of integrals that 0.1.1 wrote still finish.
import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { prand, root, scratch } from '../support/common.js';

/** Stand-ins for Slurm's commands, which run each task at once. */
const commands = scratch();
const scripts = {
  scontrol: 'echo "MaxArraySize = 1001"',
  squeue: '',
  sbatch: `for each; do case $each in --array=*) last=\${each##*-};; esac; done
    for task in $(seq 0 "$last"); do SLURM_ARRAY_TASK_ID=$task sh "$each"; done; echo 1`,
};
for (const [name, script] of Object.entries(scripts))
  writeFileSync(join(commands, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });

function copyOf(name) {
  const folder = join(scratch(), name);
  cpSync(join(root, 'fixtures/released/0.1.1', name), folder, { recursive: true });
  return folder;
}

const onSlurm = (command, folder) =>
  prand([...`integrate ${command} --json --executor slurm --pack 0 --out`.split(' '), folder], {
    env: { PATH: `${commands}:${process.env.PATH}` },
  });
const submissions = ({ stderr }) =>
  [...stderr.matchAll(/submitted .* with (\d+) task/g)].map(([, tasks]) => Number(tasks));

test('an unfinished integral keeps its work, and ends as it would have in 0.1.1', async () => {
  const [command, folder] = ['exp(x1*x2) --dim 2 --evals 1e5 --warmup 1 --iterations 2', copyOf('integral-unfinished')];
  for (const tasks of [[1], []]) {
    const finished = await onSlurm(command, folder);
    const { value, error } = finished.json();
    assert.deepEqual([value, error, submissions(finished)], [1.3179074828112407, 0.000008338157832112608, tasks]);
    assert.match(finished.stderr, /saved by prand 0\.1\.1/);
  }
});

test('an iteration whose grid had followed noise is done again', async () => {
  const finished = await onSlurm('1 --dim 3 --evals 2000 --warmup 1 --iterations 1', copyOf('integral-noisy'));
  assert.deepEqual([finished.json().value, submissions(finished)], [1, [1]]);
});

test("a new folder gives the local run's result and warnings, at any scale", async () => {
  const command = '1e-200/x^0.9 --dim 2 --evals 1e5 --warmup 1 --iterations 1';
  const local = (await prand(`integrate ${command} --json`)).json();
  assert.match(local.warnings.join(), /infinite/);
  assert.deepEqual((await onSlurm(command, join(scratch(), 'new'))).json(), local);
});
