// Every generator, with what it needs to open.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listGenerators } from '../../dist/index.js';
import { parameterLines, scratch } from './common.js';

const params = join(scratch(), 'sets.csv');
// Two sets of exponent 521, whose window is too short for the widest vectors, and then larger ones.
writeFileSync(params, parameterLines().join('\n'));

export const SUBJECTS = listGenerators().map(({ name, period }) => ({
  name,
  base: { allowOverlap: true, ...(period === '0' && { params }) },
}));
