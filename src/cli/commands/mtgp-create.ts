import type { Command } from 'commander';
import { type CreateOptions, createMtgpSets } from '../../creators/mtgp/creator.js';
import { plural } from '../../report/text.js';
import { printSet, watchSearch } from '../creators.js';
import { addExamples } from '../help.js';
import { note, warn } from '../terminal.js';

async function create(flags: Pick<CreateOptions, 'mexp' | 'id' | 'text' | 'jobs'>): Promise<void> {
  const [watching, summary] = watchSearch();
  const sets = await createMtgpSets({
    ...flags,
    ...watching,
    onSet(set) {
      const { id, line, duplicateOf } = set;
      printSet(set, line);
      if (duplicateOf !== undefined) warn(`ids ${duplicateOf} and ${id} have the same SHA-1: use only one of them`);
    },
  });
  const duplicates = sets.filter((set) => set.duplicateOf !== undefined).length;
  note(`${summary(sets.length)}, with ${plural(duplicates, 'duplicate SHA-1')}`);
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
