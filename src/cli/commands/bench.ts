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
  const backends = [...new Set(results.map(({ backend }) => backend))];
  const rows = [...new Set(results.map(({ generator }) => generator))].map((name) => [
    name,
    ...results.filter(({ generator }) => generator === name).map((each) => each.gigabytesPerSecond.toPrecision(3)),
  ]);
  const threads = Math.max(...results.map((result) => result.threads));
  const columns = backends.map((_, i) => i + 1);
  const cpu = threads === 1 ? 'on one thread, refilling a 64 KiB buffer' : `with simd on ${threads} threads`;
  const method = backends[0].startsWith('gpu') ? 'read back to the host' : cpu;
  return `${table([['generator', ...backends], ...rows], columns)}\n\nGB/s of 32-bit words ${method}.`;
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
    .description('time each generator and back end on this machine')
    .argument('[generators...]', 'all of them if none is named')
    .option('--backend <name>', 'only this back end')
    .option('--threads <N>', 'cores for the simd back end (default 1)')
    .option('--json', 'print JSON')
    .action(bench);
  addExamples(command, 'prand bench', 'prand bench mrg32k3a gm55 --backend simd --threads 2');
}
