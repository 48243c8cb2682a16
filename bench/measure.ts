// Timing whole commands, and printing ratios.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { dirname } from 'node:path';
import { shellWord } from '../dist/executors/shell.js';
import { requireTestU01 } from '../dist/harness/batteries/testu01/locate.js';
import { table } from '../dist/report/text.js';

export const NODE = shellWord(process.execPath);
export const PRAND = `${NODE} bin/prand.js`;

/** Runs a shell command, and gives its output. The extra certificates would add 100 ms to every start of Node. */
export function run(command: string, allowed = [0]): string {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: '' };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (!allowed.includes(status ?? -1)) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

/** The least of several wall times, because other work on the machine can only add to one. */
export async function seconds(work: string | (() => unknown), rounds = 3): Promise<number> {
  let least = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await (typeof work === 'string' ? run(work) : work());
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}

/** Its CPU time, which on a quiet machine is its wall time too. */
export async function stockSeconds(battery: string, generator: string): Promise<number> {
  const { library } = await requireTestU01();
  const output = run(
    `LD_LIBRARY_PATH=${shellWord(dirname(library))}:"$LD_LIBRARY_PATH" .work/stock-battery ${shellWord(library)} ${battery} ${generator}`,
  );
  return Number(output.trim().split('\n').at(-1));
}

export const figure = (value: number): string => String(Number(value.toPrecision(3)));

/** A figure with its target, and whether it is met. */
export function judged(value: number, relation: '>=' | '<=', target: number): string[] {
  return [
    figure(value),
    `${relation} ${target}`,
    (relation === '>=' ? value >= target : value <= target) ? '' : 'MISSED',
  ];
}

export function printTable(head: readonly string[], rows: readonly (readonly string[])[]): void {
  console.log(`${table([head, ...rows])}\n`);
}

export function printMachine(): void {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}\n`);
}
