// The flags that choose a battery and its tests.
import type { Command } from 'commander';
import type { BatteryChoice } from '../../harness/batteries/catalog.js';
import { BATTERIES } from '../../harness/results/result.js';

export function addBatteryOptions(command: Command): Command {
  return command
    .optionsGroup('The tests:')
    .option('--battery <name>', `${BATTERIES.join(', ')} (default smallcrush)`)
    .option('--tests <list>', 'only these, such as 3,35,70..71')
    .option('--ntuple <N>', "only this -n of dieharder's tests 200 to 203")
    .option('--nb <N>', 'bits for Rabbit and the Alphabits (default 2^25)')
    .option('--bytes <SIZE>', 'how much the sieve tests (default 1GiB, or all of less)')
    .option('--jobs <N>', 'tests at once (default: what cores and memory allow)')
    .option('--stock', "use TestU01's own counting loops; slower, with the same p-values");
}

export function batteryChoice({ battery, tests, ntuple, nb, bytes, stock }: BatteryChoice): BatteryChoice {
  return { battery, tests, ntuple, nb, bytes, stock };
}
