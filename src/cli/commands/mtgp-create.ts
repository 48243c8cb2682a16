import type { Command } from 'commander';
import { secondsLeft } from '../../harness/run/progress.js';
import { type CreateOptions, createMtgpSets } from '../../creators/mtgp/creator.js';
import { formatDuration, plural } from '../../report/text.js';
import { interruptSignal } from '../interrupt.js';
import { addExamples } from '../help.js';
import { note, print, progressBar, say, showsProgress, showStatus, warn } from '../terminal.js';

async function create(flags: Pick<CreateOptions, 'mexp' | 'id' | 'text' | 'jobs'>): Promise<void> {
  const began = performance.now();
  const sets = await createMtgpSets({
    ...flags,
    signal: interruptSignal(),
    onSet({ id, line, candidates, duplicateOf }) {
      print(line);
      if (!showsProgress()) say(`id ${id}: made from candidate ${candidates}`);
      if (duplicateOf !== undefined) warn(`ids ${duplicateOf} and ${id} have the same SHA-1: use only one of them`);
    },
    onProgress(made, total, stages) {
      const left = secondsLeft(began, made, total - made);
      showStatus(() => [
        `${progressBar(made / total)}  ${made}/${total} sets${left ? `, about ${formatDuration(left)} left` : ''}`,
        ...[...stages].slice(0, 8).map(([id, stage]) => `  id ${id}: ${stage}`),
      ]);
    },
  });
  const duplicates = sets.filter((set) => set.duplicateOf !== undefined).length;
  const time = formatDuration((performance.now() - began) / 1000);
  note(`made ${plural(sets.length, 'set')} in ${time}, with ${plural(duplicates, 'duplicate SHA-1')}`);
}

export function register(program: Command): void {
  const command = program
    .command('mtgp-create')
    .description('make MTGP32 parameter sets with the Dynamic Creator')
    .requiredOption('--mexp <P>', 'the Mersenne exponent: 3217, 4423, 11213, 23209, 44497, ...')
    .requiredOption('--id <N|A..B>', 'the ids, each of which gives one set')
    .option('--text <T>', 'seeds the search (default prand)')
    .option('--jobs <N>', 'ids at once (default: the cores)')
    .action(create);
  addExamples(
    command,
    'prand mtgp-create --mexp 3217 --id 0..3 > sets.csv',
    'prand gen mtgp32 --params sets.csv --stream 2 --count 5',
  );
}
