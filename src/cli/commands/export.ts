import type { Command } from 'commander';
import { shellWord } from '../../executors/shell.js';
import { exportLibrary, type ExportOptions } from '../../export/export.js';
import { plural } from '../../report/text.js';
import { addExamples } from '../help.js';
import { interruptSignal } from '../interrupt.js';
import { note, printJson, progressBar, showStatus, warn } from '../terminal.js';

type ExportFlags = Pick<ExportOptions, 'params' | 'skipBits'> & { json?: boolean };

async function run(folder: string, generators: string[], { params, skipBits, json }: ExportFlags): Promise<void> {
  const result = await exportLibrary(folder, {
    generators,
    params,
    skipBits,
    signal: interruptSignal(),
    onProgress(done, total) {
      showStatus(() => [`${progressBar(done / total)}  ${done}/${total} tables of jumps`]);
    },
  });
  for (const warning of result.warnings) warn(warning);
  if (json) printJson({ schema: 1, ...result });
  const [source, build] = [folder, `${folder.replace(/\/+$/, '')}/build`].map(shellWord);
  const outcome = result.changed.length === 0 ? 'already has' : 'now has';
  note(`${source} ${outcome} the library, with ${plural(result.generators.length, 'generator')}`);
  note(`build it with: cmake -S ${source} -B ${build} && cmake --build ${build}`);
}

export function register(program: Command): void {
  const command = program
    .command('export')
    .summary('write the generators as a library for C, C++, Fortran, CUDA and numpy')
    .description(
      "Write the generators as the source of a library for C, C++, Fortran, GSL, numpy, CUDA and HIP, with PRAND's own " +
        'interface too. It needs no Node. Exporting again updates the folder.',
    )
    .argument('<folder>', 'new, empty, or an earlier export')
    .argument('[generators...]', 'see "prand list" (default: all that are built in)')
    .option('--params <FILE>', 'parameter sets to compile in, for the generators that take them')
    .option('--skip-bits <N>', 'positions go up to 2^N words, for N from 64 to 576 (default 256; 128 with --params)')
    .option('--json', 'print JSON')
    .action(run);
  addExamples(
    command,
    'prand export lib && cmake -S lib -B lib/build && cmake --build lib/build',
    'prand export lib gm55 philox4x32',
    'prand export lib mtgp32 --params sets.csv',
  );
}
