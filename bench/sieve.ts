// The sieve's CPU time beside stock SmallCrush's, and its memory.
import { dirname } from 'node:path';
import { shellWord } from '../dist/executors/shell.js';
import { requireTestU01 } from '../dist/harness/batteries/testu01/locate.js';
import { instructionSets } from '../dist/index.js';
import { figure, judged, PRAND, printMachine, printTable, run } from './measure.js';

/** The least CPU seconds of several runs of a whole command, and its peak memory. */
function cost(command: string, rounds: number): { seconds: number; mebibytes: number } {
  const runs = Array.from({ length: rounds }, () => {
    const output = run(`/usr/bin/time -f '%U %S %M' env ${command} 2>&1 > /dev/null | tail -n 1`);
    const [user, system, kibibytes] = output.split(' ').map(Number);
    return { seconds: user + system, mebibytes: kibibytes / 1024 };
  });
  return runs.reduce((best, each) => (each.seconds < best.seconds ? each : best));
}

const sieve = (bytes: string): string => `${PRAND} crush philox4x32 --battery sieve --bytes ${bytes}`;

printMachine();
const { library } = await requireTestU01();
const libraries = `LD_LIBRARY_PATH=${shellWord(dirname(library))}:"$LD_LIBRARY_PATH"`;
const stock = cost(`${libraries} .work/stock-battery ${shellWord(library)} SmallCrush mt19937`, 3).seconds;
printTable(
  ['1 GiB of philox4x32', 'CPU seconds', 'peak MiB', `over stock SmallCrush (${figure(stock)} s)`, 'target', ''],
  instructionSets().map((isa) => {
    const { seconds, mebibytes } = cost(`PRAND_ISA=${isa} ${sieve('1GiB')}`, 3);
    return [isa, figure(seconds), figure(mebibytes), ...judged(seconds / stock, '<=', 0.5)];
  }),
);
// The largest tables of any run are in use by 8 GiB.
const long = cost(sieve('8GiB'), 1);
printTable(
  ['8 GiB of philox4x32', 'CPU seconds', 'peak MiB', 'target', ''],
  [['', figure(long.seconds), ...judged(long.mebibytes, '<=', 1024)]],
);
