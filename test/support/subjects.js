// Every generator, with what it needs to open.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listGenerators } from '../../dist/index.js';
import { dcmtLines, parameterLines, scratch } from './common.js';

function saved(lines) {
  const path = join(scratch(), 'sets.csv');
  writeFileSync(path, lines.join('\n'));
  return path;
}

// Each has sets of exponent 521, whose window is too short for the widest vectors, and then larger ones.
const [mtgp, dcmt] = [
  saved(parameterLines()),
  saved(
    dcmtLines()
      .filter((line) => !/^(1279|2203)/.test(line))
      .toSpliced(2, 1),
  ),
];

export const SUBJECTS = listGenerators().map(({ name, period }) => ({
  name,
  base: { allowOverlap: true, ...(period === '0' && { params: name === 'dcmt' ? dcmt : mtgp }) },
}));
