// A folder with a config for `prand check`.
import fs from 'node:fs';
import { join } from 'node:path';
import { prand, scratch } from './common.js';

export function project(...cases) {
  const cwd = scratch();
  const configure = (...now) => fs.writeFileSync(join(cwd, 'prand.config.json'), JSON.stringify({ cases: now }));
  configure(...cases);
  return { cwd, configure, run: (flags = '') => prand(`check ${flags}`.trim(), { cwd }) };
}
