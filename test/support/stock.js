import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { shellWord } from '../../dist/executors/shell.js';
import { requireTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import { root, scratch, shell } from './common.js';

const program = shellWord(join(scratch(), 'stock'));
const built = shell(`cc -O2 -Wall -Wextra -Werror ${shellWord(join(root, 'test/support/stock.c'))} -o ${program} -ldl`);

/** Runs a stock battery on a command's output. */
export async function stock(producer, battery, nb = 0) {
  assert.equal((await built).stderr, '');
  const { library } = await requireTestU01();
  const run = await shell(`${program} ${shellWord(library)} ${battery} ${nb} 3>&2 < <(${producer} 2>/dev/null)`, {
    env: { LD_LIBRARY_PATH: dirname(library) },
  });
  assert.equal(run.status, 0);
  return { values: run.stderr.split('\n').filter(Boolean).map(Number), text: run.text() };
}
