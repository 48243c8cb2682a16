// Crush on the user's own generator, by each way in, beside a built-in one. The arguments are passed to `prand crush`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { shellWord } from '../dist/executors/shell.js';
import type { BatteryResult } from '../dist/index.js';
import { figure, judged, PRAND, printMachine, printTable, run, seconds } from './measure.js';

const WRITER = `#include <stdio.h>
int main(void) {
  static uint64_t block[8192];
  seed(1);
  do for (int i = 0; i < 8192; i++) block[i] = next();
  while (fwrite(block, sizeof block, 1, stdout));
}`;

const folder = mkdtempSync(join(tmpdir(), 'prand-bench-'));
const writer = shellWord(join(folder, 'writer'));
writeFileSync(join(folder, 'writer.c'), WRITER);
run(`cc -O3 -march=native -include ${shellWord(resolve('examples/mygen.c'))} ${writer}.c -o ${writer}`);

let runs = 0;
async function crush(source: string): Promise<{ wall: number; result: BatteryResult }> {
  const rest = [...process.argv.slice(2), '--out', join(folder, String(runs++))].map(shellWord).join(' ');
  let json = '';
  const wall = await seconds(() => (json = run(`${PRAND} crush ${source} --battery crush --json ${rest}`, [0, 1])), 1);
  return { wall, result: JSON.parse(json) as BatteryResult };
}

printMachine();
const builtIn = await crush('philox4x32 --jobs 2');
const two = await crush('--code examples/mygen.c --jobs 2');
const one = await crush('--code examples/mygen.c --jobs 1');
const piped = await crush(`--exec ${shellWord(writer)} --width 64`);
const values = [two, one, piped].map(({ result }) => JSON.stringify(result.results.map(({ p }) => p)));
if (new Set(values).size !== 1) throw new Error('the three runs of one generator have different p-values');
const { startWord, words } = one.result.results[one.result.results.length - 1];
const bytes = 4n * (BigInt(startWord) + BigInt(words));
const pipe = await seconds(`${writer} | dd of=/dev/null bs=1M iflag=fullblock count=${bytes >> 20n}`, 1);
rmSync(folder, { recursive: true });

const times = {
  'philox4x32, two jobs': builtIn.wall,
  '--code, two jobs': two.wall,
  '--code, one job': one.wall,
  '--exec': piped.wall,
  'the pipe alone': pipe,
};
printTable(
  ['source', 'seconds'],
  Object.entries(times).map(([name, wall]) => [name, figure(wall)]),
);
printTable(
  ['wall time', 'ratio', 'target', ''],
  [
    ['--code over philox4x32', ...judged(two.wall / builtIn.wall, '<=', 1.5)],
    ['--code, one job over two', ...judged(one.wall / two.wall, '>=', 1.7)],
    ['--exec over the larger of the pipe and one job', ...judged(piped.wall / Math.max(pipe, one.wall), '<=', 1.3)],
  ],
);
