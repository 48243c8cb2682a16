// What batteries have found in a generator, as the sentences of `prand info`.
import { BATTERY_TITLES } from '../harness/results/names.js';
import { formatTests } from '../base/test-numbers.js';
import type { BatteryFinding } from '../streams/findings.js';
import type { GeneratorInfo } from '../streams/info.js';
import type { SieveFinding } from '../streams/sieve-findings.js';
import { formatBytes } from './text.js';

const titleOf = (battery: BatteryFinding['battery']): string => BATTERY_TITLES[battery].replace('The', 'the');
const listed = (items: readonly string[]): string => items.join(', ').replace(/, (?!.*, )/, ' and ');
const lengthOf = ({ testedBytes }: SieveFinding): string => formatBytes(Number(testedBytes)).replace('.0', '');

function describeStreams(runs: readonly BatteryFinding[]): string {
  const mixes = runs.filter(({ streams }) => streams > 1).map(({ streams }) => String(streams));
  const alone = mixes.length < runs.length ? ['on stream 0'] : [];
  return [...alone, ...(mixes.length > 0 ? [`on ${listed(mixes)} interleaved streams`] : [])].join(', and ');
}

/** One sentence for the runs of a battery that ended alike. */
function describeRuns(runs: readonly BatteryFinding[]): string {
  const [{ battery, failedTests }] = runs;
  const where = `${titleOf(battery)} ${describeStreams(runs)}`;
  if (failedTests.length === 0) return `Passes ${where}.`;
  // pseudoDIEHARD runs as one test.
  if (battery === 'pseudodiehard') return `Fails ${where}.`;
  return `Fails ${where}: ${failedTests.length > 1 ? 'tests' : 'test'} ${formatTests(failedTests)}.`;
}

/** Failures come first. */
export function describeFindings({ batteries, sieve }: GeneratorInfo): string[] {
  const alike = new Map<string, BatteryFinding[]>();
  for (const run of batteries) {
    const key = [run.battery, ...run.failedTests].join();
    alike.set(key, [...(alike.get(key) ?? []), run]);
  }
  const groups = [...alike.values()];
  const failed = groups.filter(([run]) => run.failedTests.length > 0).map(describeRuns);
  const passed = groups.filter(([run]) => run.failedTests.length === 0).map(describeRuns);
  if (sieve?.failures.length)
    failed.push(`Fails the sieve on stream 0, at ${lengthOf(sieve)}: ${sieve.failures.join('; ')}.`);
  else if (sieve) passed.push(`Passes ${lengthOf(sieve)} of the sieve on stream 0.`);
  return [...failed, ...passed];
}
