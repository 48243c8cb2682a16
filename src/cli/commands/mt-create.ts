import type { Command } from 'commander';
import { RunError } from '../../base/errors.js';
import { type CreateMtOptions, createMtSets, DEFAULT_SEARCH_SEED } from '../../creators/mt/creator.js';
import { plural } from '../../report/text.js';
import { printSet, watchSearch } from '../creators.js';
import { addExamples } from '../help.js';
import { note, warn } from '../terminal.js';

async function create(flags: Pick<CreateMtOptions, 'mexp' | 'id' | 'searchSeed' | 'jobs'>): Promise<void> {
  const [watching, summary] = watchSearch();
  const sets = await createMtSets({
    ...flags,
    ...watching,
    onSet(set) {
      if (set.line !== undefined) printSet(set, set.line);
      else warn(`id ${set.id} has no set: none of its ${set.candidates} candidates has the full period`);
    },
  });
  const missing = sets.filter(({ line }) => line === undefined).length;
  note(summary(sets.length - missing));
  if (missing > 0) {
    throw new RunError(
      `there is no set for ${plural(missing, 'id')}, so later sets are in earlier rows; another --search-seed may find one`,
    );
  }
}

export function register(program: Command): void {
  const command = program
    .command('mt-create')
    .description("make Mersenne Twisters for the generator dcmt, with their authors' Dynamic Creator")
    .requiredOption('--mexp <P>', 'the Mersenne exponent: 521, 607, 1279, 2203, ..., 19937, ..., 44497')
    .requiredOption('--id <N|A..B>', 'the ids, below 65536, each of which gives one set')
    .option('--search-seed <X>', `a word that seeds the search (default ${DEFAULT_SEARCH_SEED})`)
    .option('--jobs <N>', 'threads (default: the cores)')
    .action(create);
  addExamples(
    command,
    'prand mt-create --mexp 607 --id 0..15 > twisters.csv',
    'prand gen dcmt --params twisters.csv --stream 2 --count 5',
  );
}
