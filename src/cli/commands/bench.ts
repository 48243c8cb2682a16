import type { Command } from 'commander';
import { benchmark, type BenchResult } from '../../library/benchmark.js';
import type { BackendName } from '../../backends/choose.js';
import { table } from '../../report/text.js';
import { addExamples } from '../help.js';
import { print, printJson, showStatus } from '../terminal.js';

interface BenchFlags {
  backend?: BackendName;
  threads?: string;
  json?: boolean;
}

function render(results: readonly BenchResult[]): string {
  const millions = (rate: number): string => String(Number((rate / 1e6).toPrecision(3)));
  const rows = results.map((result, i) => [
    result.generator === results[i - 1]?.generator ? '' : result.generator,
    result.backend,
    result.gigabytesPerSecond.toPrecision(3),
    millions(result.doublesPerSecond),
    millions(result.normalsPerSecond),
    ...(result.gigabytesPerSecondOnDevice === undefined ? [] : [result.gigabytesPerSecondOnDevice.toPrecision(3)]),
  ]);
  const threads = Math.max(...results.map((result) => result.threads));
  const cpu = threads === 1 ? 'on one thread, refilling a 64 KiB buffer' : `with simd on ${threads} threads`;
  const onGpu = results[0].backend.startsWith('gpu');
  const head = ['generator', 'back end', 'words', 'doubles', 'normals', ...(onGpu ? ['words on the device'] : [])];
  const method = onGpu
    ? 'read back to the host, which converts them. The last column is GB/s with nothing read back'
    : cpu;
  return (
    `${table([head, ...rows], [2, 3, 4, 5])}\n\n` +
    `GB/s of 32-bit words, and millions of doubles and normals a second, ${method}.`
  );
}

async function bench(generators: string[], { backend, threads, json }: BenchFlags): Promise<void> {
  const results: BenchResult[] = [];
  for await (const result of benchmark({ generators, backend, threads })) {
    results.push(result);
    showStatus(() => [`timed ${result.generator} on ${result.backend}`]);
  }
  if (json) printJson({ schema: 1, results });
  else print(render(results));
}

export function register(program: Command): void {
  const command = program
    .command('bench')
    .description('time words, doubles and normals of each generator on this machine')
    .argument('[generators...]', 'all of them if none is named')
    .option('--backend <name>', 'only this back end')
    .option('--threads <N>', 'cores for the simd back end (default 1)')
    .option('--json', 'print JSON')
    .action(bench);
  addExamples(command, 'prand bench', 'prand bench mrg32k3a gm55 --backend simd --threads 2');
}
